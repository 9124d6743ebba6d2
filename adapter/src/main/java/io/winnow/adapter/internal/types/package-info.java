/** Translates types and values between Calcite and the engine. */
@NullMarked
package io.winnow.adapter.internal.types;

import org.jspecify.annotations.NullMarked;
