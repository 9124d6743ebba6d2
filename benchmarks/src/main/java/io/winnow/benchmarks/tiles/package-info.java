/** A dashboard that is refreshed as its user changes a filter. */
@NullMarked
package io.winnow.benchmarks.tiles;

import org.jspecify.annotations.NullMarked;
