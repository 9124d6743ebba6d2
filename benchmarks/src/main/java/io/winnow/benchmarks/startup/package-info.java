/** The time from starting the command line to its answer. */
@NullMarked
package io.winnow.benchmarks.startup;

import org.jspecify.annotations.NullMarked;
