/** Starts the engines, races them on queries, compares their answers and reports. */
@NullMarked
package io.winnow.benchmarks.harness;

import org.jspecify.annotations.NullMarked;
