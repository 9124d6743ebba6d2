/** {@code information_schema} and {@code pg_catalog}: their tables, types and functions. */
@NullMarked
package io.winnow.sql.internal.catalog;

import org.jspecify.annotations.NullMarked;
