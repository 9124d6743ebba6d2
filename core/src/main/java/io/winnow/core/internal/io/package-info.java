/** Reading and writing files by position. */
@NullMarked
package io.winnow.core.internal.io;

import org.jspecify.annotations.NullMarked;
