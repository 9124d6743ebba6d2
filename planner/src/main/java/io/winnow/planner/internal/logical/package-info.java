/** A query as relational operators, before filters are placed and joins ordered. */
@NullMarked
package io.winnow.planner.internal.logical;

import org.jspecify.annotations.NullMarked;
