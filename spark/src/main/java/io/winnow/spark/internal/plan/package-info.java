/** Plans a scan on Spark's driver: pushdown, pruning and partitions. */
@NullMarked
package io.winnow.spark.internal.plan;

import org.jspecify.annotations.NullMarked;
