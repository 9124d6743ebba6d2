package io.winnow.spark;

import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Field;
import io.winnow.core.internal.type.Kind;
import io.winnow.store.internal.codec.Codec;
import io.winnow.store.internal.write.ArrowFiles;
import io.winnow.store.internal.write.Encoding;
import io.winnow.store.internal.write.WriteOptions;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/** A table of the values on which two engines tend to differ, and random filters on it. */
final class AwkwardTable {
  private static final int ROWS_PER_FILE = 300;

  private static final List<String> TEXTS =
      List.of(
          "",
          "a",
          "A",
          "ab",
          "a b",
          "a%b",
          "a_b",
          "a\\b",
          "a\nb",
          "abc ",
          "Time Out",
          "timeout",
          "Zoë",
          "ZOË",
          "İstanbul",
          "istanbul",
          "ıs",
          "ΟΔΟΣ",
          "οδος",
          "ß",
          "\u212a",
          "k",
          "東京",
          "\uffee",
          "😀",
          "a😀b");

  private static final List<String> PATTERNS =
      List.of(
          "a%",
          "%b", "%a%", "a%b", "a_b", "_", "%i%", "i%", "%i_s%", "%is%", "%t%out%", "%k%", "%ë",
          "%\\%%", "a\\_b", "%\\\\%", "%ς", "%σ", "%😀%", "__", "%");

  private static final List<String> OPERATORS = List.of("=", "<>", "<", "<=", ">", ">=", "<=>");
  private static final String WHOLE = "0;1;-1;7;100;127;300;2147483647;9007199254740993;6.5;7.0D";
  private static final String FLOATS = "0.0D;-0.0D;0.1D;0.1F;1.5;1;double('NaN');double('-inf')";
  private static final String DECIMALS = "0;1.5;1.50;1.505;-2.25;9999999.99;1.5D;100000000000";

  private static final String DAYS = "DATE'1970-01-01';DATE'1969-12-31';DATE'2024-11-03'";
  private static final String TIMES =
      "TIMESTAMP_NTZ'1970-01-01 00:00:00';TIMESTAMP_NTZ'1969-12-31 23:59:59.999999';"
          + "TIMESTAMP_NTZ'1970-01-01 00:00:00.000001';TIMESTAMP'1970-01-01 00:00:00.0015Z';"
          + "TIMESTAMP'1970-01-01 00:00:00.001Z';TIMESTAMP'2024-11-03 01:30:00';"
          + "TIMESTAMP'9999-01-01 00:00:00';"
          + DAYS;

  private static final String SPANS =
      "INTERVAL '0' SECOND;INTERVAL '0.000001' SECOND;INTERVAL '-0.000001' SECOND;INTERVAL '1' DAY";

  private record Column(String name, DataType type, List<?> values) {}

  /** What is compared, and with what. */
  private record Operand(String sql, List<String> constants) {}

  private static final List<Column> COLUMNS =
      List.of(
          column("flag", DataType.BOOLEAN, true, false),
          column("i8", DataType.TINYINT, 0, 1, -1, 7, 127, -128),
          column("i32", DataType.INTEGER, 0, 1, 7, 100, Integer.MAX_VALUE, Integer.MIN_VALUE),
          column("i64", DataType.BIGINT, 0, 7, 1L << 53, (1L << 53) + 1, Long.MIN_VALUE),
          column("f32", DataType.REAL, 0f, -0f, 0.1f, 1.5f, Float.NaN, Float.NEGATIVE_INFINITY),
          column("f64", DataType.DOUBLE, 0d, -0d, 0.1, 7d, Double.NaN, Double.POSITIVE_INFINITY),
          column("d9", DataType.decimal(9, 2), 0, 1.5, 1.51, -2.25, 7, 9999999.99),
          column("d38", DataType.decimal(38, 10), 0, 1.5, 1.505, new BigDecimal("1e27")),
          column("d50", DataType.decimal(50, 2), 0, 1.5, 10, new BigDecimal("-1e45")),
          new Column("s", DataType.TEXT, TEXTS),
          new Column("t", DataType.TEXT, TEXTS),
          column("bin", DataType.BINARY, new byte[0], new byte[] {1}, new byte[] {-1, 0}),
          column("day", DataType.DATE, 0, -1, 20_030, -200_000),
          column("nanos", DataType.ticks(Kind.TIMESTAMP, 9), 0, 1, 999, 1000, -1, -1001),
          column("micros", DataType.ticks(Kind.TIMESTAMP, 6), 0, 1, -1, 1_730_597_400_000_000L),
          column("zoned", DataType.ticks(Kind.TIMESTAMP_TZ, 3), 0, 1, 2, 1_730_611_800_000L),
          column("clock", DataType.ticks(Kind.TIME, 9), 0, 999, 1000, 86_399_999_999_999L),
          column("span", DataType.ticks(Kind.DURATION, 0), 0, -1, 86_400),
          column("months", DataType.MONTHS, 0, 12, -1),
          column(
              "pair",
              DataType.struct(
                  List.of(
                      new Field("x", DataType.INTEGER, true), new Field("y", DataType.TEXT, true))),
              Arrays.asList(1, "a"),
              Arrays.asList(null, "ab"),
              Arrays.asList(7, null)),
          column("list", DataType.list(DataType.INTEGER), List.of(), List.of(1, 7)));

  private static final List<String> QUOTED = TEXTS.stream().map(AwkwardTable::quote).toList();

  private static final List<Operand> OPERANDS =
      List.of(
          operand("flag", "true;false"),
          operand("i8", WHOLE),
          operand("i32", WHOLE),
          operand("i64", WHOLE),
          operand("f32", FLOATS),
          operand("f64", FLOATS),
          operand("d9", DECIMALS),
          operand("d38", DECIMALS),
          operand("d50", "'0.00';'1.50';'1.5';'10.00';'2'"),
          new Operand("s", QUOTED),
          new Operand("lower(t)", QUOTED),
          new Operand("s COLLATE UTF8_LCASE", QUOTED),
          operand("length(s)", "0;1;3"),
          operand("bin", "X'';X'01';X'FF';X'FF00'"),
          operand("day", TIMES),
          operand("nanos", TIMES),
          operand("micros", TIMES),
          operand("zoned", TIMES),
          operand("clock", SPANS),
          operand("span", SPANS),
          operand("months", "INTERVAL '1' YEAR;INTERVAL '0' MONTH"),
          operand("pair.x", WHOLE),
          new Operand("pair.y", QUOTED),
          operand("list", "array(1, 7);array(1)"),
          operand("part", "1;2;3;2.5"),
          operand("region", "'eu';'a/b';'f'"),
          operand("i32 % 3", "0;1"));

  private static final List<String> NUMBERS =
      List.of("i8", "i32", "i64", "f32", "f64", "d9", "d38", "pair.x", "part");

  private static final List<String> OTHER_LEAVES =
      List.of(
          "flag",
          "s = t",
          "s < t",
          "s <=> t",
          "nanos = micros",
          "micros < zoned",
          "day < micros",
          "pair IS NULL",
          "s RLIKE '^a.'",
          "lower(s) = t",
          "startswith(s, t)");

  private final Random random;

  AwkwardTable(long seed) {
    random = new Random(seed);
  }

  private static Column column(String name, DataType type, Object... values) {
    return new Column(name, type, List.of(values));
  }

  private static Operand operand(String sql, String constants) {
    return new Operand(sql, List.of(constants.split(";")));
  }

  private static String quote(String text) {
    return "'" + text.replace("\\", "\\\\") + "'";
  }

  /** Files in several encodings, under the folder keys {@code part} and {@code region}. */
  void write(Path folder) {
    WriteOptions file = WriteOptions.FILE.withBatchRows(100, 7);
    write(folder.resolve("part=1/region=eu/f.arrow"), 0, file);
    write(folder.resolve("part=1/region=a%2Fb/f.arrow"), 1, file.withEncoding(Encoding.DICTIONARY));
    write(
        folder.resolve("part=2/region=__HIVE_DEFAULT_PARTITION__/f.arrows"),
        2,
        WriteOptions.STREAM.withCodec(Codec.LZ4).withEncoding(Encoding.VIEW));
    write(folder.resolve("part=3/f.feather"), 3, file.withEncoding(Encoding.RUN_END));
  }

  private void write(Path file, int fileNumber, WriteOptions options) {
    List<Field> fields = new ArrayList<>(List.of(new Field("id", DataType.INTEGER, false)));
    COLUMNS.forEach(column -> fields.add(new Field(column.name(), column.type(), true)));
    List<List<Object>> rows = new ArrayList<>();
    for (int row = 0; row < ROWS_PER_FILE; row++) {
      List<Object> values = new ArrayList<>(List.of(fileNumber * ROWS_PER_FILE + row));
      COLUMNS.forEach(column -> values.add(random.nextInt(8) == 0 ? null : pick(column.values())));
      rows.add(values);
    }
    ArrowFiles.write(file, fields, rows, options);
  }

  String filter(int depth) {
    String not = random.nextInt(4) == 0 ? "NOT " : "";
    if (depth == 0) {
      return not + "(" + leaf() + ")";
    }
    List<String> parts =
        Stream.generate(() -> filter(random.nextInt(depth))).limit(random.nextInt(2, 4)).toList();
    return not + "(" + String.join(random.nextBoolean() ? " AND " : " OR ", parts) + ")";
  }

  private String leaf() {
    Operand operand = pick(OPERANDS);
    String operator = " " + pick(OPERATORS) + " ";
    return switch (random.nextInt(12)) {
      case 0 -> operand.sql() + " IS NULL";
      case 1, 2 -> {
        // Past ten members, Spark looks a list up by hash.
        Stream<String> members =
            Stream.generate(() -> random.nextInt(20) == 0 ? "NULL" : pick(operand.constants()));
        yield operand.sql()
            + " IN ("
            + String.join(", ", members.limit(pick(List.of(2, 3, 20))).toList())
            + ")";
      }
      case 3, 4 -> pick(List.of("s", "lower(s)", "pair.y")) + " LIKE " + quote(pick(PATTERNS));
      case 5 -> pick(NUMBERS) + operator + pick(NUMBERS);
      case 6 -> pick(OTHER_LEAVES);
      case 7 -> pick(operand.constants()) + operator + operand.sql();
      default -> operand.sql() + operator + pick(operand.constants());
    };
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
