/** Blocks of rows, the forms that their columns take, and vectors of values. */
@NullMarked
package io.winnow.core.internal.column;

import org.jspecify.annotations.NullMarked;
