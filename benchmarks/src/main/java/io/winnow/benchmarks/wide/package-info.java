/** Filters of many thousand predicates. */
@NullMarked
package io.winnow.benchmarks.wide;

import org.jspecify.annotations.NullMarked;
