/** Filters on log text. */
@NullMarked
package io.winnow.benchmarks.text;

import org.jspecify.annotations.NullMarked;
