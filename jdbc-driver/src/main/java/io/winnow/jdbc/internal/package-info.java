/** What the parts of the driver share: URLs, errors and JDBC's types. */
@NullMarked
package io.winnow.jdbc.internal;

import org.jspecify.annotations.NullMarked;
