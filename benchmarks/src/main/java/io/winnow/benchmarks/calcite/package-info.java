/** Winnow's tables under Calcite's own driver. */
@NullMarked
package io.winnow.benchmarks.calcite;

import org.jspecify.annotations.NullMarked;
