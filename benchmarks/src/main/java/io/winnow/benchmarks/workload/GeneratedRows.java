package io.winnow.benchmarks.workload;

import io.winnow.benchmarks.data.TableData;
import io.winnow.benchmarks.harness.Bench;
import io.winnow.core.internal.column.VectorBuilder;
import io.winnow.core.internal.type.Field;
import java.util.List;
import java.util.SplittableRandom;

/** Tables that are made a row at a time from random numbers. */
public final class GeneratedRows {
  /** Appends one value to each column. */
  public interface RowMaker {
    void append(List<VectorBuilder> columns, SplittableRandom random, long row);
  }

  private GeneratedRows() {}

  /** Each batch has random numbers of its own, so the table has the same rows each time. */
  public static TableData table(
      Bench bench, String name, List<Field> fields, long rowCount, RowMaker maker) {
    return TableData.of(
        name,
        fields,
        rowCount,
        (firstRow, count) -> {
          SplittableRandom random = bench.random(name + firstRow);
          List<VectorBuilder> columns =
              fields.stream().map(field -> new VectorBuilder(field.type(), count)).toList();
          for (long row = firstRow; row < firstRow + count; row++) {
            maker.append(columns, random, row);
          }
          return columns.stream().map(VectorBuilder::build).toList();
        });
  }
}
