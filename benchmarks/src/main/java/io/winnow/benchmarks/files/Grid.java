package io.winnow.benchmarks.files;

import io.winnow.benchmarks.data.ArrowJavaWriter;
import io.winnow.benchmarks.data.FileStyle;
import io.winnow.benchmarks.data.TableData;
import io.winnow.core.internal.column.LongVector;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Field;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Rows of int64 columns whose values look random, and a query that must read them all. */
final class Grid {
  private static final int COLUMNS = 10;

  private static final int VALUES = 1000;
  private static final int SOUGHT = 500;
  private static final List<Field> FIELDS =
      IntStream.range(0, COLUMNS)
          .mapToObj(c -> new Field("c" + c, DataType.BIGINT, false))
          .toList();

  static final String QUERY =
      FIELDS.stream()
          .map(field -> field.name() + " = " + SOUGHT)
          .collect(Collectors.joining(" OR ", "SELECT count(*) FROM t WHERE ", ""));

  private final long seed;

  Grid(long seed) {
    this.seed = seed;
  }

  void write(Path file, long firstRow, long rowCount, FileStyle style) throws IOException {
    ArrowJavaWriter.write(
        TableData.of("t", FIELDS, rowCount, (first, count) -> batch(firstRow + first, count)),
        file,
        style);
  }

  /** The answer to the query over this many rows, worked out without Winnow. */
  long answer(long rowCount) {
    long matches = 0;
    for (long row = 0; row < rowCount; row++) {
      int column = 0;
      while (column < COLUMNS && value(row, column) != SOUGHT) {
        column++;
      }
      matches += column < COLUMNS ? 1 : 0;
    }
    return matches;
  }

  private List<Vector> batch(long firstRow, int rowCount) {
    List<Vector> vectors = new ArrayList<>();
    while (vectors.size() < COLUMNS) {
      long[] values = new long[rowCount];
      Arrays.setAll(values, row -> value(firstRow + row, vectors.size()));
      vectors.add(new LongVector(DataType.BIGINT, rowCount, values, null));
    }
    return vectors;
  }

  private long value(long row, int column) {
    return new SplittableRandom(seed + row * COLUMNS + column).nextInt(VALUES);
  }
}
