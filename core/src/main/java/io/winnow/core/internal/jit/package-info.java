/** Keeps the JIT's work small. */
@NullMarked
package io.winnow.core.internal.jit;

import org.jspecify.annotations.NullMarked;
