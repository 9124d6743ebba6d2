/** TPC-DS. */
@NullMarked
package io.winnow.benchmarks.tpcds;

import org.jspecify.annotations.NullMarked;
