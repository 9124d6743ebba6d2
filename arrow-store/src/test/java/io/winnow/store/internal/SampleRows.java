package io.winnow.store.internal;

import io.winnow.core.internal.type.Binary;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Field;
import io.winnow.core.internal.type.Kind;
import io.winnow.core.internal.type.Ticks;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Seeded rows of every type, with NULLs, repeats and edge values. */
public record SampleRows(List<Field> fields, List<List<Object>> rows) {
  private static final List<DataType> TYPES =
      List.of(
          DataType.NULL,
          DataType.BOOLEAN,
          DataType.TINYINT,
          DataType.SMALLINT,
          DataType.INTEGER,
          DataType.BIGINT,
          DataType.REAL,
          DataType.DOUBLE,
          DataType.decimal(7, 2),
          DataType.decimal(18, 4),
          DataType.decimal(20, 0),
          DataType.decimal(38, 10),
          DataType.decimal(76, 0),
          DataType.TEXT,
          DataType.BINARY,
          DataType.DATE,
          DataType.ticks(Kind.TIME, 0),
          DataType.ticks(Kind.TIME, 9),
          DataType.ticks(Kind.TIMESTAMP, 6),
          DataType.ticks(Kind.TIMESTAMP_TZ, 9),
          DataType.ticks(Kind.DURATION, 3),
          DataType.MONTHS,
          DataType.list(DataType.list(DataType.INTEGER)),
          DataType.list(DataType.BOOLEAN),
          DataType.map(DataType.TEXT, DataType.DOUBLE),
          DataType.struct(
              List.of(
                  new Field("n", DataType.BIGINT, true),
                  new Field("tags", DataType.list(DataType.TEXT), true))));
  private static final List<String> WORDS =
      List.of("", "a", "twelve bytes", "thirteen byte", "東京", "😀", "z".repeat(47) + "é");

  /** Every value fits every encoding; without {@code negatives}, the unsigned one too. */
  public static SampleRows of(long seed, int rowCount, boolean negatives) {
    Random random = new Random(seed);
    List<Field> fields =
        IntStream.range(0, TYPES.size())
            .mapToObj(i -> new Field("c" + i, TYPES.get(i), true))
            .toList();
    List<List<Object>> rows = new ArrayList<>();
    while (rows.size() < rowCount) {
      boolean repeat = !rows.isEmpty() && random.nextInt(3) == 0;
      rows.add(
          repeat
              ? rows.get(rows.size() - 1)
              : TYPES.stream().map(type -> valueOrNull(type, random, negatives)).toList());
    }
    return new SampleRows(fields, rows);
  }

  private static Object valueOrNull(DataType type, Random random, boolean negatives) {
    return random.nextInt(6) == 0 ? null : value(type, random, negatives);
  }

  private static Object value(DataType type, Random random, boolean negatives) {
    long sign = negatives && random.nextBoolean() ? -1 : 1;
    return switch (type.kind()) {
      case NULL, OTHER -> null;
      case BOOLEAN -> random.nextBoolean();
      case TINYINT -> sign * random.nextInt(128);
      case SMALLINT -> sign * random.nextInt(256);
      case INTEGER, DATE, MONTHS -> sign * random.nextInt(65_536);
      case BIGINT -> sign * random.nextLong(1L << 32);
      case TIME -> random.nextLong(86_400 * Ticks.perSecond(type.scale()));
      case TIMESTAMP, TIMESTAMP_TZ, DURATION -> random.nextLong();
      case REAL -> random.nextInt(20) == 0 ? Double.NaN : sign * random.nextInt(2048) / 8.0;
      case DOUBLE -> random.nextInt(20) == 0 ? sign / 0.0 : random.nextGaussian();
      case DECIMAL -> {
        int bits = type.precision() == 20 ? 64 : type.precision() * 3;
        BigInteger unscaled = new BigInteger(random.nextInt(50) == 0 ? bits : 20, random);
        yield new BigDecimal(unscaled.multiply(BigInteger.valueOf(sign)), type.scale());
      }
      case TEXT -> WORDS.get(random.nextInt(WORDS.size())).repeat(random.nextInt(1, 3));
      case BINARY -> {
        byte[] bytes = new byte[random.nextInt(60)];
        random.nextBytes(bytes);
        yield new Binary(bytes);
      }
      case LIST ->
          IntStream.range(0, random.nextInt(4))
              .mapToObj(i -> valueOrNull(type.child(0), random, negatives))
              .toList();
      case MAP ->
          IntStream.range(0, random.nextInt(3))
              .mapToObj(i -> Tables.row("k" + i, valueOrNull(type.child(1), random, negatives)))
              .toList();
      case STRUCT ->
          type.children().stream()
              .map(field -> valueOrNull(field.type(), random, negatives))
              .toList();
    };
  }
}
