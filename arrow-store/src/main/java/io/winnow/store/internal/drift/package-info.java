/** Finds one type for a column whose files differ, and brings each file's values to it. */
@NullMarked
package io.winnow.store.internal.drift;

import org.jspecify.annotations.NullMarked;
