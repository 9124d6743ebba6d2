/** Filters under groups and top-N. */
@NullMarked
package io.winnow.benchmarks.dashboard;

import org.jspecify.annotations.NullMarked;
