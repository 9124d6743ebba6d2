/** The forms in which a cached column block is held, and the choice among them. */
@NullMarked
package io.winnow.store.internal.compact;

import org.jspecify.annotations.NullMarked;
