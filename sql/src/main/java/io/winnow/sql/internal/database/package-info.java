/** Reads the tables of a model's JDBC schemas, in their own types and a few rows at a time. */
@NullMarked
package io.winnow.sql.internal.database;

import org.jspecify.annotations.NullMarked;
