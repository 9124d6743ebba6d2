/** The paper's numeric filters. */
@NullMarked
package io.winnow.benchmarks.forest;

import org.jspecify.annotations.NullMarked;
