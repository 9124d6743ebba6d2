/**
 * The planner rules that move Calcite's operators into the engine, and the driver's planner for
 * them.
 */
@NullMarked
package io.winnow.adapter.internal.rule;

import org.jspecify.annotations.NullMarked;
