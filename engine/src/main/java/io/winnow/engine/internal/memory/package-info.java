/** Counts what operators hold against a query's memory limit. */
@NullMarked
package io.winnow.engine.internal.memory;

import org.jspecify.annotations.NullMarked;
