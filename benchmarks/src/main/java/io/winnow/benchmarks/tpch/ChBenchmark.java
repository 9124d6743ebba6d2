package io.winnow.benchmarks.tpch;

import io.winnow.benchmarks.data.Dataset;
import io.winnow.benchmarks.data.TableData;
import io.winnow.benchmarks.harness.Bench;
import io.winnow.benchmarks.harness.Query;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.column.VectorBuilder;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Field;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/** The CH-benchmark's Q19, and the columns of order_line and item that it reads. */
final class ChBenchmark {
  static final Query Q19 =
      Query.of(
          "CH Q19",
          "SELECT sum(ol_amount) AS revenue FROM order_line, item WHERE "
              + String.join(
                  " OR ", branch('a', "1, 2, 3"), branch('b', "1, 2, 4"), branch('c', "1, 5, 3")));

  private static final DataType MONEY = DataType.decimal(6, 2);

  private ChBenchmark() {}

  private static String branch(char ending, String warehouses) {
    return ("(ol_i_id = i_id AND i_data LIKE '%%%c' AND ol_quantity >= 1 AND ol_quantity <= 10"
            + " AND i_price BETWEEN 1 AND 400000 AND ol_w_id IN (%s))")
        .formatted(ending, warehouses);
  }

  /** Order lines lie in the order of their 50 warehouses, as a TPC-C load leaves them. */
  static Dataset dataset(Bench bench, int lineCount, int itemCount) {
    TableData lines =
        table(
            bench,
            "order_line",
            lineCount,
            new Generated("ol_w_id", DataType.INTEGER, (row, random) -> row * 50 / lineCount + 1),
            new Generated("ol_i_id", DataType.INTEGER, upTo(itemCount)),
            new Generated("ol_quantity", DataType.INTEGER, upTo(10)),
            new Generated("ol_amount", MONEY, cents(1, 999_999)));
    TableData items =
        table(
            bench,
            "item",
            itemCount,
            new Generated("i_id", DataType.INTEGER, (row, random) -> row + 1),
            new Generated("i_price", MONEY, cents(100, 10_000)),
            new Generated("i_data", DataType.TEXT, (row, random) -> letters(random)));
    return Dataset.of("ch-" + lineCount + "-" + itemCount, lines, items);
  }

  private interface Cell {
    Object at(long row, SplittableRandom random);
  }

  private record Generated(String name, DataType type, Cell cell) {}

  private static Cell upTo(long greatest) {
    return (row, random) -> random.nextLong(1, greatest + 1);
  }

  private static Cell cents(long least, long greatest) {
    return (row, random) -> BigDecimal.valueOf(random.nextLong(least, greatest + 1), 2);
  }

  private static String letters(SplittableRandom random) {
    int length = random.nextInt(26, 51);
    return new String(random.ints(length, 'a', 'z' + 1).toArray(), 0, length);
  }

  private static TableData table(Bench bench, String name, int rowCount, Generated... columns) {
    List<Field> fields = Stream.of(columns).map(c -> new Field(c.name(), c.type(), false)).toList();
    return TableData.of(
        name,
        fields,
        rowCount,
        (firstRow, count) -> {
          SplittableRandom random = bench.random(name + firstRow);
          List<Vector> vectors = new ArrayList<>();
          for (Generated column : columns) {
            VectorBuilder values = new VectorBuilder(column.type(), count);
            for (long row = firstRow; row < firstRow + count; row++) {
              values.append(column.cell().at(row, random));
            }
            vectors.add(values.build());
          }
          return vectors;
        });
  }
}
