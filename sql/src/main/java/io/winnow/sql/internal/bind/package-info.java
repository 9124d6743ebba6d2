/**
 * Resolves a parsed statement's names and types by PostgreSQL's rules, and turns it into Calcite's
 * relational algebra.
 */
@NullMarked
package io.winnow.sql.internal.bind;

import org.jspecify.annotations.NullMarked;
