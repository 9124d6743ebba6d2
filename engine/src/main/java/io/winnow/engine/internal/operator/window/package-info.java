/** Window functions over sorted rows. */
@NullMarked
package io.winnow.engine.internal.operator.window;

import org.jspecify.annotations.NullMarked;
