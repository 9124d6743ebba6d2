/** Translates Spark's filters to the engine's conditions. */
@NullMarked
package io.winnow.spark.internal.filter;

import org.jspecify.annotations.NullMarked;
