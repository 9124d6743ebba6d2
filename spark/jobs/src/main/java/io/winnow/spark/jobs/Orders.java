package io.winnow.spark.jobs;

import io.winnow.benchmarks.data.ArrowJavaWriter;
import io.winnow.benchmarks.data.FileStyle;
import io.winnow.benchmarks.data.TableData;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.column.VectorBuilder;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Field;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.arrow.compression.ZstdCompressionCodec;

/** A table whose rows follow from their numbers, so a query's answer is known without Spark. */
final class Orders {
  static final String QUERY =
      "SELECT shop, sum(id) FROM orders"
          + " WHERE (amount > 900 AND shop <> 3) OR note LIKE '%refund%7%' GROUP BY shop";

  private static final int ROWS_PER_FILE = 1_000_000;
  private static final List<FileStyle> FILES =
      List.of(
          FileStyle.PLAIN,
          FileStyle.LZ4,
          new FileStyle(false, TableData.BATCH_ROWS, false, new ZstdCompressionCodec()));

  private static final List<Field> FIELDS =
      List.of(
          new Field("id", DataType.BIGINT, false),
          new Field("shop", DataType.INTEGER, false),
          new Field("amount", DataType.INTEGER, false),
          new Field("note", DataType.TEXT, false));

  private Orders() {}

  private static int shop(long id) {
    return (int) (id % 7);
  }

  private static long amount(long id) {
    return id * 7919 % 1000;
  }

  private static String note(long id) {
    return (id % 11 == 0 ? "refund " : "sale ") + id % 9973;
  }

  static void write(Path folder) throws IOException {
    for (int file = 0; file < FILES.size(); file++) {
      long firstId = (long) file * ROWS_PER_FILE;
      ArrowJavaWriter.write(
          TableData.of(
              "orders", FIELDS, ROWS_PER_FILE, (row, count) -> batch(firstId + row, count)),
          folder.resolve(file + ".arrow"),
          FILES.get(file));
    }
  }

  private static List<Vector> batch(long firstId, int rowCount) {
    List<VectorBuilder> columns =
        FIELDS.stream().map(field -> new VectorBuilder(field.type(), rowCount)).toList();
    for (long id = firstId; id < firstId + rowCount; id++) {
      columns.get(0).appendLong(id);
      columns.get(1).appendLong(shop(id));
      columns.get(2).appendLong(amount(id));
      columns.get(3).append(note(id));
    }
    return columns.stream().map(VectorBuilder::build).toList();
  }

  /** What {@link #QUERY} must give. */
  static Map<Integer, Long> answer() {
    Map<Integer, Long> sums = new TreeMap<>();
    for (long id = 0; id < (long) FILES.size() * ROWS_PER_FILE; id++) {
      String note = note(id);
      if ((amount(id) > 900 && shop(id) != 3)
          || (note.startsWith("refund") && note.contains("7"))) {
        sums.merge(shop(id), id, Long::sum);
      }
    }
    return sums;
  }
}
