/** The tables and queries that several suites share. */
@NullMarked
package io.winnow.benchmarks.workload;

import org.jspecify.annotations.NullMarked;
