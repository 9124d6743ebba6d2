/** Parses a statement into Calcite's syntax tree. */
@NullMarked
package io.winnow.sql.internal.parse;

import org.jspecify.annotations.NullMarked;
