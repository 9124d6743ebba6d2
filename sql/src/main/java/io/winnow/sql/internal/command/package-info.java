/** The statements that steer a server's session and are no queries. */
@NullMarked
package io.winnow.sql.internal.command;

import org.jspecify.annotations.NullMarked;
