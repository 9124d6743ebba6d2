/** The built-in scalar functions, each over many rows at once. */
@NullMarked
package io.winnow.engine.internal.function.scalar;

import org.jspecify.annotations.NullMarked;
