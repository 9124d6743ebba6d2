/** Converts between the engine's values and the Java classes of JDBC. */
@NullMarked
package io.winnow.jdbc.internal.value;

import org.jspecify.annotations.NullMarked;
