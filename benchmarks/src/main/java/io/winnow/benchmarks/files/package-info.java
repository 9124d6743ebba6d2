/** Very large files and very many files. */
@NullMarked
package io.winnow.benchmarks.files;

import org.jspecify.annotations.NullMarked;
