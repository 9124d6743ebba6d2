package io.winnow.spark.internal.read;

import static java.util.Objects.requireNonNull;

import io.winnow.core.internal.column.Bits;
import io.winnow.core.internal.column.Block;
import io.winnow.core.internal.column.Column;
import io.winnow.core.internal.column.LongVector;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.error.WinnowException;
import io.winnow.core.internal.type.DataType;
import io.winnow.spark.internal.column.SparkVectors;
import io.winnow.store.internal.io.Place;
import java.util.stream.Stream;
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
  private final int[] positions;
  private final int[] rows = new int[Block.MAX_ROWS];
  private long rowsGiven;
  private long rowsCounted;
  private boolean counted;
  private @Nullable ColumnarBatch batch;

  BatchReader(ScanRequest request, MatchingBlocks matches) {
    this.request = request;
    this.output = request.outputSchema().fields();
    this.matches = matches;
    this.positions =
        Stream.of(output).mapToInt(field -> request.positionOf(field.name())).toArray();
  }

  @Override
  public boolean next() {
    while (true) {
      try {
        batch = request.countsRows() ? nextCount() : nextRows();
        return batch != null;
      } catch (WinnowException e) {
        request.failures().skipOrThrow(e);
        matches.leaveRange();
      }
    }
  }

  private @Nullable ColumnarBatch nextCount() {
    if (counted) {
      return null;
    }
    for (MatchingBlocks.Match match = matches.next(); match != null; match = matches.next()) {
      rowsCounted += match.rowCount();
    }
    counted = true;
    Vector value = new LongVector(DataType.BIGINT, 1, new long[] {rowsCounted}, null);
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
      if (positions[index] < 0) {
        vectors[index] =
            FileColumns.vector(
                field, match.range(), count, row -> match.firstRow() + (whole ? row : rows[row]));
        continue;
      }
      Column column = match.block().column(positions[index]);
      Place place = () -> match.range().file().describe() + ", column \"" + field.name() + "\"";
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
