/** TPC-H and the CH-benchmark's Q19. */
@NullMarked
package io.winnow.benchmarks.tpch;

import org.jspecify.annotations.NullMarked;
