/** Queries that need more memory than the heap has. */
@NullMarked
package io.winnow.benchmarks.spilling;

import org.jspecify.annotations.NullMarked;
