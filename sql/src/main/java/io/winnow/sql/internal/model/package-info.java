/** Loads Calcite model files. */
@NullMarked
package io.winnow.sql.internal.model;

import org.jspecify.annotations.NullMarked;
