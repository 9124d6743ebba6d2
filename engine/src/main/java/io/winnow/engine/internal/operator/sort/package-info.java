/** ORDER BY, with or without a limit. */
@NullMarked
package io.winnow.engine.internal.operator.sort;

import org.jspecify.annotations.NullMarked;
