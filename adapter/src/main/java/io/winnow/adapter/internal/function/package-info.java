/** Functions as Calcite's operators, and what each means in the engine. */
@NullMarked
package io.winnow.adapter.internal.function;

import org.jspecify.annotations.NullMarked;
