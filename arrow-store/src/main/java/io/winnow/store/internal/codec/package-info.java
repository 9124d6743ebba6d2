/** Decompresses Arrow's buffers. */
@NullMarked
package io.winnow.store.internal.codec;

import org.jspecify.annotations.NullMarked;
