/** Compiles expressions to evaluators, and writes them as SQL. */
@NullMarked
package io.winnow.engine.internal.function;

import org.jspecify.annotations.NullMarked;
