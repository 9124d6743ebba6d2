package io.winnow.benchmarks.sweep;

import io.winnow.benchmarks.data.Dataset;
import io.winnow.benchmarks.harness.Bench;
import io.winnow.benchmarks.workload.GeneratedRows;
import io.winnow.core.internal.column.VectorBuilder;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Field;
import io.winnow.core.internal.type.Kind;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Iterator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;

/** The table {@code t}, with arguments of every kind. Only {@code o} has NULLs. */
final class SweepData {
  private static final List<Field> FIELDS =
      List.of(
          new Field("id", DataType.BIGINT, false),
          new Field("k", DataType.INTEGER, false),
          new Field("i", DataType.INTEGER, false),
          new Field("o", DataType.INTEGER, true),
          new Field("n", DataType.BIGINT, false),
          new Field("x", DataType.DOUBLE, false),
          new Field("y", DataType.DOUBLE, false),
          new Field("m", DataType.decimal(12, 2), false),
          new Field("d", DataType.DATE, false),
          new Field("ts", DataType.ticks(Kind.TIMESTAMP, 6), false),
          new Field("s", DataType.TEXT, false),
          new Field("w", DataType.TEXT, false),
          new Field("digits", DataType.TEXT, false),
          new Field("written_day", DataType.TEXT, false),
          new Field("written_moment", DataType.TEXT, false),
          new Field("j", DataType.TEXT, false));
  private static final List<String> ROOTS = List.of("/api", "/shop", "/admin");
  private static final List<String> PAGES = List.of("/cart/", "/item/", "/search/");
  private static final List<String> WORDS =
      List.of("Request", "timeout", "timed", "cache", "User", "refused", "queue", "socket", "slow");
  private static final LocalDateTime START = LocalDate.of(2020, 1, 1).atStartOfDay();
  private static final int DAYS = 2000;

  private SweepData() {}

  static Dataset of(Bench bench, int rowCount) {
    int groups = bench.size(1000, 10);
    return Dataset.of(
        "sweep-" + rowCount,
        GeneratedRows.table(
            bench,
            "t",
            FIELDS,
            rowCount,
            (columns, random, row) -> append(columns, random, row, groups)));
  }

  private static void append(
      List<VectorBuilder> columns, SplittableRandom random, long row, int groups) {
    LocalDate day = START.toLocalDate().plusDays(random.nextInt(DAYS));
    LocalDateTime moment = START.plusSeconds(random.nextLong(TimeUnit.DAYS.toSeconds(DAYS)));
    Iterator<VectorBuilder> next = columns.iterator();
    next.next().appendLong(row);
    next.next().appendLong(random.nextInt(groups));
    next.next().appendLong(random.nextInt(1, 1001));
    next.next().append(random.nextInt(10) == 0 ? null : (Object) random.nextLong(1000));
    next.next().appendLong(random.nextLong(1_000_000_000_000L));
    next.next().appendDouble(random.nextDouble());
    next.next().appendDouble(random.nextDouble(1, 1000));
    next.next().appendLong(random.nextLong(10_000_000));
    next.next().appendLong(day.toEpochDay());
    next.next().appendLong(TimeUnit.SECONDS.toMicros(moment.toEpochSecond(ZoneOffset.UTC)));
    next.next().append(pick(random, ROOTS) + pick(random, PAGES) + random.nextInt(1_000_000));
    next.next().append(sentence(random));
    next.next().append(Integer.toString(random.nextInt(10_000_000)));
    next.next().append(day.toString());
    next.next().append(DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(moment).replace('T', ' '));
    next.next()
        .append(
            "{\"plan\":\""
                + pick(random, WORDS)
                + "\",\"client\":{\"version\":"
                + random.nextInt(1_000_000)
                + "},\"tags\":[1,2,3]}");
  }

  /** One in 200 has a word that is not ASCII. */
  private static String sentence(SplittableRandom random) {
    StringBuilder text = new StringBuilder(random.nextInt(200) == 0 ? "Zoë " : "");
    for (int word = 0; word < 6; word++) {
      text.append(pick(random, WORDS)).append(' ');
    }
    return text.toString();
  }

  private static String pick(SplittableRandom random, List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
