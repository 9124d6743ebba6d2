/** Describes a plan and what it did, for EXPLAIN and profiles. */
@NullMarked
package io.winnow.planner.internal.explain;

import org.jspecify.annotations.NullMarked;
