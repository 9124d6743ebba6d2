/** Matches LIKE patterns, regular expressions and JSON paths on UTF-8 bytes. */
@NullMarked
package io.winnow.engine.internal.text;

import org.jspecify.annotations.NullMarked;
