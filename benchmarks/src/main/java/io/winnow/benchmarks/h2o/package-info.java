/** The questions of the H2O db-benchmark. */
@NullMarked
package io.winnow.benchmarks.h2o;

import org.jspecify.annotations.NullMarked;
