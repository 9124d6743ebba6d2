/** Generated tables, and the copies of them that other programs write and that are kept on disk. */
@NullMarked
package io.winnow.benchmarks.data;

import org.jspecify.annotations.NullMarked;
