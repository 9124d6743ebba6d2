package io.winnow.spark.internal.read;

import static java.util.Objects.requireNonNull;

import java.util.function.Supplier;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.connector.read.InputPartition;
import org.apache.spark.sql.connector.read.PartitionReader;
import org.apache.spark.sql.connector.read.PartitionReaderFactory;
import org.apache.spark.sql.vectorized.ColumnarBatch;
import org.apache.spark.util.SerializableConfiguration;
import org.jspecify.annotations.Nullable;

/**
 * Travels to the executors.
 *
 * @param configuration null if all files are local
 */
public record ReaderFactory(
    ScanRequest request, @Nullable Broadcast<SerializableConfiguration> configuration)
    implements PartitionReaderFactory {
  @Override
  public boolean supportColumnarReads(InputPartition partition) {
    return true;
  }

  @Override
  public PartitionReader<InternalRow> createReader(InputPartition partition) {
    throw new UnsupportedOperationException("Winnow gives columnar batches only");
  }

  @Override
  public PartitionReader<ColumnarBatch> createColumnarReader(InputPartition partition) {
    Supplier<Configuration> hadoop = () -> requireNonNull(configuration).value().value();
    return new BatchReader(
        request, new MatchingBlocks(request, ((RangePartition) partition).ranges(), hadoop));
  }
}
