/** The paper's experiments. */
@NullMarked
package io.winnow.benchmarks.paper;

import org.jspecify.annotations.NullMarked;
