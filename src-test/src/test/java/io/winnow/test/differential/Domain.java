package io.winnow.test.differential;

import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Kind;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.Random;
import java.util.function.Function;

/** A kind of column in the random tables, with values that crowd around its edge cases. */
enum Domain {
  I8(DataType.TINYINT, "TINYINT", r -> whole(r, 20, Byte.MAX_VALUE)),
  I16(DataType.SMALLINT, "SMALLINT", r -> whole(r, 300, Short.MAX_VALUE)),
  I32(DataType.INTEGER, "INTEGER", r -> whole(r, 50, Integer.MAX_VALUE)),
  I64(DataType.BIGINT, "BIGINT", r -> whole(r, 50, Long.MAX_VALUE)),
  SMALL(DataType.INTEGER, "INTEGER", r -> (long) r.nextInt(8)),
  U64(DataType.decimal(20, 0), "UBIGINT", Domain::unsigned),
  F32(DataType.REAL, "FLOAT", r -> (double) (float) floating(r)),
  F64(DataType.DOUBLE, "DOUBLE", Domain::floating),
  PRICE(
      DataType.decimal(9, 2),
      "DECIMAL(9, 2)",
      r -> BigDecimal.valueOf(r.nextInt(-200, 200) * 25L, 2)),
  WIDE(DataType.decimal(30, 6), "DECIMAL(30, 6)", Domain::wide),
  NOTHING(DataType.NULL, "INTEGER", r -> null),
  FLAG(DataType.BOOLEAN, "BOOLEAN", Random::nextBoolean),
  WORD(DataType.TEXT, "VARCHAR", r -> text(r, 2)),
  PHRASE(DataType.TEXT, "VARCHAR", r -> text(r, 9)),
  BYTES(DataType.BINARY, "BLOB", Domain::bytes),
  BORN(DataType.DATE, "DATE", r -> moment(r, 1).toLocalDate()),
  CLOCK(DataType.ticks(Kind.TIME, 6), "TIME", r -> moment(r, 1000).toLocalTime()),
  MILLIS(DataType.ticks(Kind.TIMESTAMP, 3), "TIMESTAMP", r -> moment(r, 1_000_000)),
  MICROS(DataType.ticks(Kind.TIMESTAMP, 6), "TIMESTAMP", r -> moment(r, 1000)),
  NANOS(DataType.ticks(Kind.TIMESTAMP, 9), "TIMESTAMP_NS", r -> moment(r, 1)),
  ZONED(
      DataType.ticks(Kind.TIMESTAMP_TZ, 6),
      "TIMESTAMPTZ",
      r -> moment(r, 1000).atOffset(ZoneOffset.UTC));

  final DataType type;
  final String duckDbType;
  private final Function<Random, Object> values;

  Domain(DataType type, String duckDbType, Function<Random, Object> values) {
    this.type = type;
    this.duckDbType = duckDbType;
    this.values = values;
  }

  String column() {
    return "c_" + name().toLowerCase(Locale.ROOT);
  }

  Object next(Random random) {
    return values.apply(random);
  }

  @SafeVarargs
  static <T> T pick(Random random, T... choices) {
    return choices[random.nextInt(choices.length)];
  }

  static String text(Random random, int maxPieces) {
    StringBuilder text = new StringBuilder();
    for (int pieces = random.nextInt(maxPieces + 1); pieces > 0; pieces--) {
      text.append(
          pick(
              random, "a", "b", "ab", "A", "time", "Out", " ", "é", "É", "東京", "😀", "\uFB01", "%",
              "_", "'", "\\", "7"));
    }
    return text.toString();
  }

  private static long whole(Random random, int usual, long maximum) {
    return random.nextInt(20) == 0
        ? pick(random, maximum, maximum - 1, -maximum, -maximum - 1)
        : random.nextInt(-usual, usual);
  }

  private static double floating(Random random) {
    return random.nextInt(8) == 0
        ? pick(
            random,
            Double.NaN,
            Double.POSITIVE_INFINITY,
            Double.NEGATIVE_INFINITY,
            -0.0,
            0.0,
            0.1,
            1e30,
            -1e-30)
        : random.nextInt(-100, 100) / 4.0;
  }

  private static BigDecimal unsigned(Random random) {
    long bits = pick(random, 0L, 0L, Long.MAX_VALUE - 3, -8L) + random.nextInt(8);
    return new BigDecimal(Long.toUnsignedString(bits));
  }

  private static BigDecimal wide(Random random) {
    BigDecimal small =
        BigDecimal.valueOf(random.nextInt(-40, 40) * 500_000L + pick(random, 0, 0, 1), 6);
    return random.nextInt(40) == 0 ? small.movePointRight(18).add(small).setScale(6) : small;
  }

  private static byte[] bytes(Random random) {
    byte[] bytes = new byte[pick(random, 0, 1, 1, 2, 2, 14)];
    for (int i = 0; i < bytes.length; i++) {
      bytes[i] = (byte) (int) pick(random, 0, 0x61, 0x80, 0xFF);
    }
    return bytes;
  }

  private static LocalDateTime moment(Random random, long tickNanos) {
    LocalDate day =
        LocalDate.parse(
            pick(random, "1969-12-30", "2000-02-27", "2020-12-29", "2024-01-29", "2024-11-01"));
    return day.plusDays(random.nextInt(6))
        .atTime(pick(random, 0, 0, 5, 23), pick(random, 0, 0, 59), pick(random, 0, 0, 30))
        .plusNanos(tickNanos * pick(random, 0, 0, 1, -1, 500));
  }
}
