/** The messages of PostgreSQL's protocol, version 3.0, to and from bytes. */
@NullMarked
package io.winnow.server.internal.protocol;

import org.jspecify.annotations.NullMarked;
