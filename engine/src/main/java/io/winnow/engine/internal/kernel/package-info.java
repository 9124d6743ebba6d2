/** Applies one leaf of a predicate tree to the rows of a bitmap. */
@NullMarked
package io.winnow.engine.internal.kernel;

import org.jspecify.annotations.NullMarked;
