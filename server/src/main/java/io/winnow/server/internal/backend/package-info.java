/** What one client's messages mean: its statements, portals and transactions. */
@NullMarked
package io.winnow.server.internal.backend;

import org.jspecify.annotations.NullMarked;
