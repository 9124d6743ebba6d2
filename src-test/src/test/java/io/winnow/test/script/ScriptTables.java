package io.winnow.test.script;

import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Field;
import io.winnow.core.internal.type.Kind;
import io.winnow.store.internal.write.ArrowFiles;
import io.winnow.store.internal.write.WriteOptions;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;

/** The tables that the scripts query. Batches of two rows give threads and skipping some work. */
final class ScriptTables {
  private ScriptTables() {}

  static void write(Path folder) {
    write(
        folder,
        "people",
        List.of(
            field("id", DataType.INTEGER),
            field("name", DataType.TEXT),
            field("dept", DataType.INTEGER),
            field("salary", DataType.decimal(9, 2)),
            field("hired", DataType.DATE),
            field("boss", DataType.INTEGER),
            field("active", DataType.BOOLEAN)),
        row(1, "Ada", 10, 5200.5, LocalDate.of(2019, 1, 31), null, true),
        row(2, "Björn", 10, 4100, LocalDate.of(2020, 2, 29), 1, true),
        row(3, "chen li", 20, 4100, LocalDate.of(2021, 12, 31), 1, false),
        row(4, "東京😀", 20, null, LocalDate.of(2023, 1, 1), 3, null),
        row(5, null, null, 3000.25, null, 3, true));
    write(
        folder,
        "depts",
        List.of(field("id", DataType.INTEGER), field("title", DataType.TEXT)),
        row(10, "Sales"),
        row(20, "Labs"),
        row(30, "Empty"));
    write(
        folder,
        "numbers",
        List.of(
            field("id", DataType.INTEGER),
            field("tiny", DataType.TINYINT),
            field("i", DataType.INTEGER),
            field("big", DataType.BIGINT),
            field("r", DataType.REAL),
            field("d", DataType.DOUBLE),
            field("wide", DataType.decimal(38, 2))),
        row(
            1,
            127,
            2_000_000_000,
            Long.MAX_VALUE,
            0.1f,
            0.1,
            new BigDecimal("123456789012345678901234567890.12")),
        row(2, 100, 2_000_000_000, (1L << 53) + 1, 1.5f, Double.NaN, 0.01),
        row(3, -128, -7, 1L << 53, Float.NaN, -0.0, -2.5),
        row(4, 0, 0, 0, 0f, 0.0, 0),
        row(5, null, null, null, null, null, null));
    write(
        folder,
        "events",
        List.of(
            field("id", DataType.INTEGER),
            field("ns", DataType.ticks(Kind.TIMESTAMP, 9)),
            field("us", DataType.ticks(Kind.TIMESTAMP, 6)),
            field("zoned", DataType.ticks(Kind.TIMESTAMP_TZ, 6)),
            field("clock", DataType.ticks(Kind.TIME, 9)),
            field("took", DataType.ticks(Kind.DURATION, 6))),
        event(1, "2024-01-02T03:04:05.123456789", "2024-11-03T05:30:00Z", "PT1.000001S"),
        event(2, "2024-01-02T03:04:05.123456790", "2024-11-03T06:30:00Z", "PT26H"),
        event(3, "1969-12-31T23:59:59.999999999", "2024-01-01T02:00:00.000001Z", "PT-1M"),
        row(4, null, null, null, null, null));
    DataType place =
        DataType.struct(List.of(field("city", DataType.TEXT), field("zip", DataType.INTEGER)));
    write(
        folder,
        "docs",
        List.of(
            field("id", DataType.INTEGER),
            field("body", DataType.TEXT),
            field("tags", DataType.list(DataType.TEXT)),
            field("place", place),
            field("attrs", DataType.map(DataType.TEXT, DataType.INTEGER)),
            field("stops", DataType.list(place)),
            field("raw", DataType.BINARY)),
        row(
            1,
            "{\"a\": 1, \"b\": {\"c\": \"é\"}, \"l\": [1, 2]}",
            row("x", "y"),
            row("Oslo", 150),
            row(row("k", 1)),
            row(row("Rome", 1), row("Bern", 2)),
            new byte[] {0, -1}),
        row(2, "{\"a\": 2.5}", row(), row(null, 7), row(), row(), new byte[0]),
        row(
            3,
            "not json",
            row("y", null),
            row("Lima", null),
            row(row("k", null), row("m", 3)),
            null,
            new byte[] {97}),
        row(4, null, null, null, null, null, null));
  }

  private static List<?> event(int id, String wallClock, String instant, String duration) {
    LocalDateTime at = LocalDateTime.parse(wallClock);
    return row(id, at, at, Instant.parse(instant), at.toLocalTime(), Duration.parse(duration));
  }

  private static void write(Path folder, String name, List<Field> fields, List<?>... rows) {
    ArrowFiles.write(
        folder.resolve(name + ".arrow"), fields, List.of(rows), WriteOptions.FILE.withBatchRows(2));
  }

  private static Field field(String name, DataType type) {
    return new Field(name, type, true);
  }

  private static List<?> row(Object... values) {
    return Arrays.asList(values);
  }
}
