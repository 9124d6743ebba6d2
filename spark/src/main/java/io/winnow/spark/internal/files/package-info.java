/** Lists and reads files through Hadoop's file systems. */
@NullMarked
package io.winnow.spark.internal.files;

import org.jspecify.annotations.NullMarked;
