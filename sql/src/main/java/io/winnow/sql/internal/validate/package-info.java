/** Resolves a statement's names and types, and turns it into relational algebra. */
@NullMarked
package io.winnow.sql.internal.validate;

import org.jspecify.annotations.NullMarked;
