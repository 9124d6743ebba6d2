package io.winnow.cli;

import io.winnow.core.internal.column.VectorBuilder;
import io.winnow.core.internal.error.Cancellation;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Field;
import io.winnow.core.internal.type.Kind;
import io.winnow.store.internal.write.ArrowWriter;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.SplittableRandom;

/** Makes up a log of web requests. The same size always gives the same rows. */
final class SampleRequests {
  private static final int BATCH_ROWS = 65_536;
  private static final long START_MILLIS = Instant.parse("2025-01-01T00:00:00Z").toEpochMilli();
  private static final long MILLIS_BETWEEN_REQUESTS = 2_500;
  private static final List<String> COUNTRIES =
      List.of("US", "DE", "IN", "BR", "JP", "FR", "NG", "AU");
  private static final List<String> PAGES =
      List.of(
          "/search", "/product", "/product", "/cart", "/account", "/help", "/Promo", "/checkout");
  private static final List<Field> FIELDS =
      List.of(
          new Field("id", DataType.BIGINT, false),
          new Field("ts", DataType.ticks(Kind.TIMESTAMP, 3), false),
          new Field("status", DataType.SMALLINT, false),
          new Field("latency_ms", DataType.INTEGER, false),
          new Field("country", DataType.TEXT, false),
          new Field("url", DataType.TEXT, false),
          new Field("amount", DataType.decimal(6, 2), true));

  private final SplittableRandom random = new SplittableRandom(1);
  private final int rowCount;
  private volatile int rowsWritten;

  SampleRequests(int rowCount) {
    this.rowCount = rowCount;
  }

  double shareWritten() {
    return (double) rowsWritten / rowCount;
  }

  void writeTo(OutputStream out, Cancellation cancellation) {
    try (ArrowWriter writer = new ArrowWriter(out, FIELDS, ArrowWriter.Framing.FILE)) {
      for (int from = 0; from < rowCount; from = rowsWritten) {
        cancellation.check();
        int count = Math.min(BATCH_ROWS, rowCount - from);
        List<VectorBuilder> columns =
            FIELDS.stream().map(field -> new VectorBuilder(field.type(), count)).toList();
        for (int i = 0; i < count; i++) {
          addRequest(columns, from + i);
        }
        writer.write(columns.stream().map(VectorBuilder::build).toList());
        rowsWritten = from + count;
      }
    }
  }

  private void addRequest(List<VectorBuilder> columns, long id) {
    int outcome = random.nextInt(100);
    columns.get(0).appendLong(id);
    columns.get(1).appendLong(START_MILLIS + id * MILLIS_BETWEEN_REQUESTS + random.nextInt(1000));
    columns.get(2).appendLong(outcome < 90 ? 200 : outcome < 97 ? 404 : outcome < 99 ? 500 : 503);
    columns.get(3).appendLong(5 + (long) (-250 * Math.log(1 - random.nextDouble())));
    columns.get(4).append(pick(COUNTRIES));
    columns.get(5).append(pick(PAGES) + "/" + random.nextInt(10_000));
    columns
        .get(6)
        .append(random.nextInt(4) == 0 ? null : BigDecimal.valueOf(random.nextInt(100_000), 2));
  }

  private String pick(List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
