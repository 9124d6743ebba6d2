/** Presents Winnow's types and vectors to Spark. */
@NullMarked
package io.winnow.spark.internal.column;

import org.jspecify.annotations.NullMarked;
