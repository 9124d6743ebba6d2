/** Who may log in, and the server's own certificate. */
@NullMarked
package io.winnow.server.internal.auth;

import org.jspecify.annotations.NullMarked;
