/** The server: its socket, its logins, and the threads that serve its connections. */
@NullMarked
package io.winnow.server.internal;

import org.jspecify.annotations.NullMarked;
