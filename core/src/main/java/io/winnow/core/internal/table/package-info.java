/** What a table is to the engine: numbered blocks, their statistics, and a catalog of names. */
@NullMarked
package io.winnow.core.internal.table;

import org.jspecify.annotations.NullMarked;
