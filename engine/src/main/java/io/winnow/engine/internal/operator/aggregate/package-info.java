/** GROUP BY: each thread aggregates apart, and the groups are then merged. */
@NullMarked
package io.winnow.engine.internal.operator.aggregate;

import org.jspecify.annotations.NullMarked;
