/** Gathers the bounds and NULL counts of blocks, which Arrow files do not hold. */
@NullMarked
package io.winnow.store.internal.statistics;

import org.jspecify.annotations.NullMarked;
