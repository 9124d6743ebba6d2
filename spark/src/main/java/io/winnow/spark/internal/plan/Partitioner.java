package io.winnow.spark.internal.plan;

import io.winnow.spark.internal.files.FileRange;
import io.winnow.spark.internal.files.ListedFile;
import io.winnow.spark.internal.read.RangePartition;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.internal.SQLConf;

/**
 * Cuts large files and packs small ones, by size alone, under the settings of Spark's own file
 * sources. Rows keep their order.
 *
 * @param openCostBytes what opening a file counts as
 */
record Partitioner(long maxBytes, long openCostBytes, int minPartitions) {
  static Partitioner of(SparkSession session) {
    SQLConf settings = session.sessionState().conf();
    var wanted = settings.filesMinPartitionNum();
    return new Partitioner(
        settings.filesMaxPartitionBytes(),
        settings.filesOpenCostInBytes(),
        wanted.isDefined() ? (Integer) wanted.get() : session.sparkContext().defaultParallelism());
  }

  /** There is always one, since even a count of no files has a row. */
  List<RangePartition> split(List<ListedFile> files, boolean keepsFilesWhole) {
    long totalBytes = files.stream().mapToLong(file -> file.sizeBytes() + openCostBytes).sum();
    long targetBytes =
        Math.max(1, Math.min(maxBytes, Math.max(openCostBytes, totalBytes / minPartitions)));
    List<RangePartition> partitions = new ArrayList<>();
    List<FileRange> packed = new ArrayList<>();
    long packedBytes = 0;
    for (ListedFile file : files) {
      // An empty file gets a range too, so that it is reported as damaged.
      long rangeCount =
          keepsFilesWhole ? 1 : Math.max(1, (file.sizeBytes() + targetBytes - 1) / targetBytes);
      long rangeBytes = (file.sizeBytes() + rangeCount - 1) / rangeCount;
      for (long range = 0; range < rangeCount; range++) {
        if (!packed.isEmpty() && packedBytes + rangeBytes > targetBytes) {
          partitions.add(new RangePartition(List.copyOf(packed)));
          packed.clear();
          packedBytes = 0;
        }
        packed.add(new FileRange(file, range * rangeBytes, (range + 1) * rangeBytes));
        packedBytes += rangeBytes + openCostBytes;
      }
    }
    partitions.add(new RangePartition(List.copyOf(packed)));
    return partitions;
  }
}
