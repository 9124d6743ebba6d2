package io.winnow.benchmarks.h2o;

import com.google.common.base.Strings;
import com.google.common.base.Suppliers;
import io.winnow.benchmarks.data.Dataset;
import io.winnow.benchmarks.data.TableData;
import io.winnow.benchmarks.harness.Bench;
import io.winnow.benchmarks.workload.GeneratedRows;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Field;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;

/**
 * The table {@code g} for groupings, with keys of 100 values and of a hundredth of its rows; and
 * for joins {@code x}, with {@code small}, {@code medium} and {@code big} of a millionth, a
 * thousandth and all of its rows. Nine in ten of a join's keys are on both sides.
 */
final class H2oData {
  private H2oData() {}

  static Dataset of(Bench bench, int rowCount) {
    int[] keyCounts = {Math.max(10, rowCount / 1_000_000), rowCount / 1000, rowCount};
    return Dataset.of(
        "h2o-" + rowCount,
        groups(bench, rowCount),
        joined(bench, "x", "v1", keyCounts, false),
        joined(bench, "small", "v2", Arrays.copyOf(keyCounts, 1), true),
        joined(bench, "medium", "v2", Arrays.copyOf(keyCounts, 2), true),
        joined(bench, "big", "v2", keyCounts, true));
  }

  private static TableData groups(Bench bench, int rowCount) {
    List<Field> fields = new ArrayList<>();
    for (int id = 1; id <= 6; id++) {
      fields.add(new Field("id" + id, id <= 3 ? DataType.TEXT : DataType.INTEGER, false));
    }
    fields.add(new Field("v1", DataType.INTEGER, false));
    fields.add(new Field("v2", DataType.INTEGER, false));
    fields.add(new Field("v3", DataType.DOUBLE, false));
    int fewGroups = bench.size(100, 10);
    int manyGroups = rowCount / fewGroups;
    return GeneratedRows.table(
        bench,
        "g",
        fields,
        rowCount,
        (columns, random, row) -> {
          columns.get(0).append(padded(1 + random.nextInt(fewGroups), 3));
          columns.get(1).append(padded(1 + random.nextInt(fewGroups), 3));
          columns.get(2).append(padded(1 + random.nextInt(manyGroups), 10));
          columns.get(3).appendLong(1 + random.nextInt(fewGroups));
          columns.get(4).appendLong(1 + random.nextInt(fewGroups));
          columns.get(5).appendLong(1 + random.nextInt(manyGroups));
          columns.get(6).appendLong(1 + random.nextInt(5));
          columns.get(7).appendLong(1 + random.nextInt(15));
          columns.get(8).appendDouble(measure(random));
        });
  }

  /** Each key comes as an integer and as text. The last is unique, and so gives the row count. */
  private static TableData joined(
      Bench bench, String name, String measure, int[] keyCounts, boolean isRight) {
    List<Field> fields = new ArrayList<>();
    for (int key = 1; key <= keyCounts.length; key++) {
      fields.add(new Field("id" + key, DataType.INTEGER, false));
      fields.add(new Field("id" + (key + 3), DataType.TEXT, false));
    }
    fields.add(new Field(measure, DataType.DOUBLE, false));
    int last = keyCounts.length - 1;
    Supplier<int[]> order = Suppliers.memoize(() -> shuffled(bench.random(name), keyCounts[last]));
    return GeneratedRows.table(
        bench,
        name,
        fields,
        keyCounts[last],
        (columns, random, row) -> {
          for (int key = 0; key <= last; key++) {
            int drawn = key == last ? order.get()[(int) row] : random.nextInt(keyCounts[key]);
            // Of every eleven numbers, nine are on both sides and one on each alone.
            int value = 1 + drawn / 10 * 11 + drawn % 10 + (isRight && drawn % 10 == 9 ? 1 : 0);
            columns.get(2 * key).appendLong(value);
            columns.get(2 * key + 1).append("id" + value);
          }
          columns.get(2 * keyCounts.length).appendDouble(measure(random));
        });
  }

  private static int[] shuffled(SplittableRandom random, int count) {
    int[] values = new int[count];
    for (int next = 0; next < count; next++) {
      int place = random.nextInt(next + 1);
      values[next] = values[place];
      values[place] = next;
    }
    return values;
  }

  private static double measure(SplittableRandom random) {
    return random.nextInt(100_000_000) / 1e6;
  }

  private static String padded(int number, int digits) {
    return "id" + Strings.padStart(Integer.toString(number), digits, '0');
  }
}
