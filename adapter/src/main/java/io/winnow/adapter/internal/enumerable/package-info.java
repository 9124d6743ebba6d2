/** Passes rows between the engine and Calcite's own runtime, in both directions. */
@NullMarked
package io.winnow.adapter.internal.enumerable;

import org.jspecify.annotations.NullMarked;
