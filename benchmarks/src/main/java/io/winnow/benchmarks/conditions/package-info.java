/** Conditions in other places than one table's WHERE. */
@NullMarked
package io.winnow.benchmarks.conditions;

import org.jspecify.annotations.NullMarked;
