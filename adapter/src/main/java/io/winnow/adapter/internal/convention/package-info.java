/** The engine's operators as Calcite's RelNodes, in a calling convention of their own. */
@NullMarked
package io.winnow.adapter.internal.convention;

import org.jspecify.annotations.NullMarked;
