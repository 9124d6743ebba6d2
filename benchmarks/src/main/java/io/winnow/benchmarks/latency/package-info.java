/** The fixed cost of a query. */
@NullMarked
package io.winnow.benchmarks.latency;

import org.jspecify.annotations.NullMarked;
