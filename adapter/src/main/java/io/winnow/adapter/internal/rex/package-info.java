/** Translates Calcite's RexNodes to the engine's expressions. */
@NullMarked
package io.winnow.adapter.internal.rex;

import org.jspecify.annotations.NullMarked;
