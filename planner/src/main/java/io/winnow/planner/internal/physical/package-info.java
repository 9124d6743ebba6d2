/** Places filters and orders joins, which turns a logical plan into the engine's. */
@NullMarked
package io.winnow.planner.internal.physical;

import org.jspecify.annotations.NullMarked;
