package io.winnow.benchmarks.workload;

import io.winnow.benchmarks.data.Dataset;
import io.winnow.benchmarks.harness.Bench;
import io.winnow.benchmarks.harness.Query;
import io.winnow.core.internal.column.VectorBuilder;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Field;
import io.winnow.core.internal.type.Kind;
import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;

/**
 * The table {@code logs} that the workloads in SQL files read. Unlike {@link Logs} it has a row
 * number, uniform values, and a message that no two rows share.
 */
public final class EventLogs {
  private static final long START_MICROS =
      TimeUnit.DAYS.toMicros(LocalDate.of(2025, 1, 1).toEpochDay());
  private static final long STEP_MICROS = TimeUnit.SECONDS.toMicros(3);
  private static final List<Integer> STATUSES =
      List.of(200, 200, 200, 200, 200, 200, 301, 304, 404, 500);
  private static final List<String> COUNTRIES =
      List.of("US", "DE", "FR", "GB", "IN", "BR", "JP", "CA");
  private static final List<String> ROOTS =
      List.of("/api/v1", "/api/v2", "/shop", "/admin", "/static");
  private static final List<String> PAGES =
      List.of("cart", "checkout", "item", "login", "search", "users");
  private static final List<String> PHRASES =
      List.of(
          "request completed",
          "upstream timeout",
          "connection reset by peer",
          "cache miss",
          "user signed in",
          "payment refused");
  private static final List<Field> FIELDS =
      List.of(
          new Field("id", DataType.BIGINT, false),
          new Field("ts", DataType.ticks(Kind.TIMESTAMP, 6), false),
          new Field("status", DataType.INTEGER, false),
          new Field("latency", DataType.INTEGER, false),
          new Field("account", DataType.INTEGER, false),
          new Field("amount", DataType.DOUBLE, false),
          new Field("country", DataType.TEXT, false),
          new Field("url", DataType.TEXT, false),
          new Field("message", DataType.TEXT, false));

  private EventLogs() {}

  public static int rowCount(Bench bench) {
    return bench.size(5_000_000, 20_000);
  }

  public static Dataset dataset(Bench bench) {
    return dataset(bench, rowCount(bench));
  }

  public static Dataset dataset(Bench bench, int rowCount) {
    return Dataset.of(
        "events-" + rowCount, GeneratedRows.table(bench, "logs", FIELDS, rowCount, EventLogs::row));
  }

  /** The queries of that file, one a line, labelled by their number. */
  public static List<Query> queries(Bench bench, String name) throws IOException {
    List<Query> queries = new ArrayList<>();
    for (String line : SqlFiles.lines(EventLogs.class, name + ".sql")) {
      // At the quick size, an offset to the middle of the full table would leave nothing to check.
      String sql = line.replace("OFFSET 2500000", "OFFSET " + rowCount(bench) / 2);
      queries.add(new Query(String.valueOf(queries.size() + 1), sql, sql, sql.contains(" LIMIT ")));
    }
    return queries;
  }

  private static void row(List<VectorBuilder> columns, SplittableRandom random, long row) {
    HexFormat hex = HexFormat.of();
    columns.get(0).appendLong(row);
    columns.get(1).appendLong(START_MICROS + row * STEP_MICROS);
    columns.get(2).appendLong(pick(random, STATUSES));
    columns.get(3).appendLong(random.nextInt(2000));
    columns.get(4).appendLong(random.nextInt(100_000));
    columns.get(5).appendDouble(random.nextInt(100_000) / 100.0);
    columns.get(6).append(pick(random, COUNTRIES));
    columns
        .get(7)
        .append(pick(random, ROOTS) + "/" + pick(random, PAGES) + "/" + random.nextInt(1_000_000));
    String trace = hex.toHexDigits(random.nextLong()) + hex.toHexDigits(random.nextLong());
    columns
        .get(8)
        .append(pick(random, PHRASES) + " trace=" + trace + " node=" + random.nextInt(64));
  }

  private static <T> T pick(SplittableRandom random, List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
