/** Reads a set of files as one table of blocks. */
@NullMarked
package io.winnow.store.internal.scan;

import org.jspecify.annotations.NullMarked;
