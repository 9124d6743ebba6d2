/** What one connection can see and run. */
@NullMarked
package io.winnow.sql.internal.session;

import org.jspecify.annotations.NullMarked;
