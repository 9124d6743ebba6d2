/** Writes results as Arrow files and streams. */
@NullMarked
package io.winnow.store.internal.write;

import org.jspecify.annotations.NullMarked;
