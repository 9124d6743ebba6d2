package io.winnow.spark.internal.read;

import static java.util.Objects.requireNonNull;

import io.winnow.core.internal.column.Bits;
import io.winnow.core.internal.column.Block;
import io.winnow.core.internal.column.Column;
import io.winnow.core.internal.column.LongVector;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.type.DataType;
import io.winnow.spark.internal.column.SparkVectors;
import io.winnow.store.internal.io.Place;
import org.apache.spark.sql.connector.metric.CustomTaskMetric;
import org.apache.spark.sql.connector.read.PartitionReader;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.vectorized.ColumnVector;
import org.apache.spark.sql.vectorized.ColumnarBatch;
import org.jspecify.annotations.Nullable;

/** Gives Spark a batch for each block that has matches, or one batch with their count. */
final class BatchReader implements PartitionReader<ColumnarBatch> {
  private final ScanRequest request;
  private final StructField[] output;
  private final MatchingBlocks matches;
  private final int[] rows = new int[Block.MAX_ROWS];
  private long rowsGiven;
  private boolean counted;
  private @Nullable ColumnarBatch batch;

  BatchReader(ScanRequest request, MatchingBlocks matches) {
    this.request = request;
    this.output = request.outputSchema().fields();
    this.matches = matches;
  }

  @Override
  public boolean next() {
    batch = request.countsRows() ? nextCount() : nextRows();
    return batch != null;
  }

  private @Nullable ColumnarBatch nextCount() {
    if (counted) {
      return null;
    }
    counted = true;
    long count = 0;
    for (MatchingBlocks.Match match = matches.next(); match != null; match = matches.next()) {
      count += match.rowCount();
    }
    Vector value = new LongVector(DataType.BIGINT, 1, new long[] {count}, null);
    return new ColumnarBatch(
        new ColumnVector[] {SparkVectors.of(value, output[0].dataType(), output[0]::name)}, 1);
  }

  private @Nullable ColumnarBatch nextRows() {
    MatchingBlocks.Match match = rowsGiven < request.limit() ? matches.next() : null;
    if (match == null) {
      return null;
    }
    int count = (int) Math.min(match.rowCount(), request.limit() - rowsGiven);
    boolean whole = count == match.block().rowCount();
    if (!whole && output.length > 0) {
      Bits.toRows(match.rows(), rows);
    }
    ColumnVector[] vectors = new ColumnVector[output.length];
    for (int index = 0; index < vectors.length; index++) {
      StructField field = output[index];
      Column column = match.block().column(index);
      Place place = () -> match.file().describe() + ", column \"" + field.name() + "\"";
      vectors[index] =
          SparkVectors.of(
              whole ? column.toVector() : column.gather(rows, count), field.dataType(), place);
    }
    rowsGiven += count;
    if (rowsGiven == request.limit()) {
      // Spark need not ask again.
      matches.checkUnchanged();
    }
    return new ColumnarBatch(vectors, count);
  }

  @Override
  public ColumnarBatch get() {
    return requireNonNull(batch);
  }

  @Override
  public CustomTaskMetric[] currentMetricsValues() {
    return Metrics.ofTask(matches.profiles());
  }

  @Override
  public void close() {
    matches.close();
  }
}
