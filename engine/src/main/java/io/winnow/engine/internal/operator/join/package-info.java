/** The hash join. */
@NullMarked
package io.winnow.engine.internal.operator.join;

import org.jspecify.annotations.NullMarked;
