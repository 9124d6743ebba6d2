/** Values in PostgreSQL's text and binary formats: results going out, and parameters coming in. */
@NullMarked
package io.winnow.server.internal.value;

import org.jspecify.annotations.NullMarked;
