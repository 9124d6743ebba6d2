package io.winnow.benchmarks.planners;

import io.winnow.benchmarks.data.Dataset;
import io.winnow.benchmarks.data.TableData;
import io.winnow.benchmarks.harness.Bench;
import io.winnow.benchmarks.harness.Query;
import io.winnow.benchmarks.workload.RandomTrees;
import io.winnow.core.internal.column.LongVector;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.column.VectorBuilder;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Field;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Tables of columns with values below {@link #RANGE}, and filters that suit each. */
enum Scenario {
  /** Uniform columns under the paper's random trees. */
  INDEPENDENT("independent leaves"),
  /** Columns in groups of four that nearly agree, as the measures of one thing do. */
  CORRELATED("correlated leaves"),
  /** Even columns are mostly low in the first half of the file, and odd ones in the second. */
  FLIPPING("selectivities that flip half-way"),
  /** Such values as text of four digits, whose leaves cost more and have no SIMD pass. */
  FLIPPING_TEXT("selectivities that flip half-way, on text");

  private static final int COLUMNS = 12;
  private static final int GROUP_COLUMNS = 4;
  private static final int RANGE = 10_000;
  private static final int NOISE = RANGE / 100;

  private final String title;

  Scenario(String title) {
    this.title = title;
  }

  String title() {
    return title;
  }

  Dataset dataset(Bench bench, int rowCount) {
    String name = name().toLowerCase(Locale.ROOT);
    List<Field> fields =
        IntStream.range(0, COLUMNS)
            .mapToObj(
                c ->
                    new Field(
                        "c" + c, this == FLIPPING_TEXT ? DataType.TEXT : DataType.INTEGER, false))
            .toList();
    TableData.BatchMaker maker =
        (first, count) -> {
          SplittableRandom random = bench.random(name + first);
          List<Vector> vectors = new ArrayList<>();
          long[] shared = {};
          for (int column = 0; column < COLUMNS; column++) {
            shared =
                column % GROUP_COLUMNS == 0
                    ? random.longs(count, 0, RANGE - NOISE).toArray()
                    : shared;
            long[] values = new long[count];
            for (int row = 0; row < count; row++) {
              boolean mostlyLow = (first + row < rowCount / 2) == (column % 2 == 0);
              values[row] = value(random, shared[row], mostlyLow);
            }
            vectors.add(vector(values));
          }
          return vectors;
        };
    return Dataset.of(name + "-" + rowCount, TableData.of("t", fields, rowCount, maker));
  }

  private Vector vector(long[] values) {
    return this == FLIPPING_TEXT
        ? VectorBuilder.of(DataType.TEXT, Arrays.stream(values).mapToObj(Scenario::digits).toList())
        : new LongVector(DataType.INTEGER, values.length, values, null);
  }

  private String literal(long value) {
    return this == FLIPPING_TEXT ? "'" + digits(value) + "'" : Long.toString(value);
  }

  private static String digits(long value) {
    return Long.toString(RANGE + value).substring(1);
  }

  private long value(SplittableRandom random, long shared, boolean mostlyLow) {
    return switch (this) {
      case INDEPENDENT -> random.nextInt(RANGE);
      case CORRELATED -> shared + random.nextInt(NOISE);
      case FLIPPING, FLIPPING_TEXT -> {
        // One value in ten is anywhere, so that no block's bounds decide a leaf.
        int distance = random.nextInt(random.nextInt(10) == 0 ? RANGE : NOISE);
        yield mostlyLow ? distance : RANGE - 1 - distance;
      }
    };
  }

  List<Query> queries(SplittableRandom random, int count) {
    return IntStream.range(0, count)
        .mapToObj(
            q -> Query.of("q" + (q + 1), "SELECT count(*) FROM t WHERE " + condition(random, q)))
        .toList();
  }

  private String condition(SplittableRandom random, int number) {
    int[] columns = RandomTrees.permutation(random, COLUMNS);
    if (this != CORRELATED) {
      return RandomTrees.toSql(
          RandomTrees.shape(random, 2 + number % 3, COLUMNS),
          leaf ->
              "c"
                  + columns[leaf]
                  + " < "
                  + literal(random.nextInt(RANGE / 10, RANGE - RANGE / 10)));
    }
    // Rows that are extreme on every column, or the opposite, with a bound for each group.
    int[] bounds = random.ints(COLUMNS / GROUP_COLUMNS, RANGE / 50, RANGE / 5).toArray();
    boolean and = number % 2 == 0;
    return Arrays.stream(columns, 0, random.nextInt(COLUMNS / 2, COLUMNS + 1))
        .mapToObj(c -> "c" + c + (and ? " < " : " >= ") + bounds[c / GROUP_COLUMNS])
        .collect(Collectors.joining(and ? " AND " : " OR "));
  }
}
