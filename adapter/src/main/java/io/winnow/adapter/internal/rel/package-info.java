/** Translates Calcite's RelNodes to logical plans. */
@NullMarked
package io.winnow.adapter.internal.rel;

import org.jspecify.annotations.NullMarked;
