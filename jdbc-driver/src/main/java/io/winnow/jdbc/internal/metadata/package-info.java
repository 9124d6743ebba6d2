/** JDBC's descriptions of the database and of parameters. */
@NullMarked
package io.winnow.jdbc.internal.metadata;

import org.jspecify.annotations.NullMarked;
