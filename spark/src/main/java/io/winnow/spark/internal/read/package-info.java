/** Reads one partition on an executor. */
@NullMarked
package io.winnow.spark.internal.read;

import org.jspecify.annotations.NullMarked;
