/** The filter strategies against each other. */
@NullMarked
package io.winnow.benchmarks.planners;

import org.jspecify.annotations.NullMarked;
