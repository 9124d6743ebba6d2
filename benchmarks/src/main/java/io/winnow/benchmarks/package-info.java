/** The command that runs the benchmark suites. */
@NullMarked
package io.winnow.benchmarks;

import org.jspecify.annotations.NullMarked;
