/** Every built-in function beside DuckDB's. */
@NullMarked
package io.winnow.benchmarks.sweep;

import org.jspecify.annotations.NullMarked;
