/** How speed changes with rows, threads and the Vector API. */
@NullMarked
package io.winnow.benchmarks.scaling;

import org.jspecify.annotations.NullMarked;
