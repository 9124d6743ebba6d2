/** Single kernels under JMH. */
@NullMarked
package io.winnow.benchmarks.kernels;

import org.jspecify.annotations.NullMarked;
