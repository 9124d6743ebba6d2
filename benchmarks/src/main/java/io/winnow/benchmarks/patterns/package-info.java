/** Filters with regular expressions and JSON. */
@NullMarked
package io.winnow.benchmarks.patterns;

import org.jspecify.annotations.NullMarked;
