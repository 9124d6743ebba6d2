/** Hashes, numbers and orders the keys of rows. */
@NullMarked
package io.winnow.engine.internal.key;

import org.jspecify.annotations.NullMarked;
