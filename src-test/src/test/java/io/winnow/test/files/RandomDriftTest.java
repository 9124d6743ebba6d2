package io.winnow.test.files;

import static io.winnow.test.files.Folder.column;
import static io.winnow.test.files.Folder.struct;
import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Field;
import io.winnow.core.internal.type.Kind;
import io.winnow.store.internal.codec.Codec;
import io.winnow.store.internal.write.ArrowFiles;
import io.winnow.store.internal.write.Encoding;
import io.winnow.store.internal.write.WriteOptions;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** One table, split over files whose types, letter case, order and encodings drift at random. */
class RandomDriftTest {
  private static final int FILES = 9;
  private static final List<Field> FIELDS =
      List.of(
          column("id", DataType.BIGINT),
          column("n", DataType.BIGINT),
          column("x", DataType.DOUBLE),
          column("d", DataType.decimal(24, 4)),
          column("ts", DataType.ticks(Kind.TIMESTAMP, 9)),
          column("span", DataType.ticks(Kind.DURATION, 6)),
          column("word", DataType.TEXT),
          column(
              "s",
              struct(
                  column("a", DataType.BIGINT),
                  column("b", DataType.TEXT),
                  column("c", DataType.list(DataType.DOUBLE)))),
          column(
              "l",
              DataType.list(
                  struct(column("p", DataType.decimal(24, 4)), column("q", DataType.BIGINT)))),
          column("m", DataType.map(DataType.TEXT, DataType.BIGINT)));
  private static final List<String> QUERIES =
      List.of(
          "SELECT * FROM %s ORDER BY id",
          "SELECT count(*), count(n), sum(n), sum(x), sum(d), min(ts), max(span), max(word) FROM %s",
          "SELECT id FROM %s WHERE n > 20 AND x <= 30.25 OR d BETWEEN 1.005 AND 40.5 ORDER BY id",
          "SELECT id FROM %s WHERE n NOT IN (1, 2, 3, 4294967297) AND d <> 7 AND x <> 7 ORDER BY id",
          "SELECT id FROM %s WHERE ts > TIMESTAMP '1970-01-01 00:00:00.000000042' AND ts <= DATE '1970-02-01' ORDER BY id",
          "SELECT id FROM %s WHERE span < INTERVAL '0.0105' SECOND OR n < d OR x IS NULL ORDER BY id",
          "SELECT id, t.s.b FROM %s t WHERE t.s.a > 50 OR t.s.a IS NULL ORDER BY id",
          "SELECT n, count(*), min(d) FROM %s GROUP BY n ORDER BY n",
          "SELECT d, id FROM %s ORDER BY d DESC NULLS LAST, id LIMIT 7",
          "SELECT count(*), sum(a.id) FROM %1$s a JOIN %1$s b ON a.n = b.id");
  private static final List<Encoding> ENCODINGS =
      List.of(
          Encoding.PLAIN,
          Encoding.DICTIONARY,
          Encoding.RUN_END,
          Encoding.VIEW,
          Encoding.LARGE,
          Encoding.UNSIGNED,
          Encoding.WIDE);

  private Random random;

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8})
  void thePartsGiveTheRowsOfTheWhole(int seed, @TempDir Path root) throws SQLException {
    random = new Random(seed);
    DataType whole = DataType.struct(FIELDS);
    List<List<?>> all = new ArrayList<>();
    int widest = random.nextInt(FILES);
    for (int file = 0; file < FILES; file++) {
      // The first file sets the order and spelling of the names, and some file the types.
      DataType type = file == 0 || file == widest ? whole : drifted(whole, 0);
      boolean isEmpty = !type.equals(whole) && random.nextInt(8) == 0;
      List<List<?>> rows = new ArrayList<>();
      Set<String> valueless = new HashSet<>();
      for (Field field : type.children()) {
        if (!type.equals(whole) && !field.name().equalsIgnoreCase("id") && random.nextInt(8) == 0) {
          valueless.add(field.name());
        }
      }
      for (int count = isEmpty ? 0 : random.nextInt(60, 300); count > 0; count--) {
        List<Object> row = new ArrayList<>();
        for (Field field : type.children()) {
          row.add(
              field.name().equalsIgnoreCase("id")
                  ? (Object) (long) all.size()
                  : valueless.contains(field.name()) ? null : value(field.type()));
        }
        rows.add(row);
        all.add((List<?>) restated(row, type, whole));
      }
      List<Field> fields =
          type.children().stream()
              .map(
                  field ->
                      isEmpty || valueless.contains(field.name())
                          ? column(
                              field.name(), pick(DataType.BOOLEAN, DataType.NULL, DataType.DATE))
                          : field)
              .toList();
      ArrowFiles.write(root.resolve("parts/" + file + ".arrow"), fields, rows, options(fields));
    }
    ArrowFiles.write(root.resolve("whole.arrow"), FIELDS, all);

    Folder folder = new Folder(root);
    try (Connection driver = folder.driver();
        Connection calcite = folder.calcite()) {
      for (String query : QUERIES) {
        String expected = Folder.rows(driver, query.formatted("whole"));
        assertThat(expected).as(query).isNotEmpty();
        // Later runs meet statistics and cached blocks.
        for (int run = 0; run < 3; run++) {
          assertThat(Folder.rows(driver, query.formatted("parts"))).as(query).isEqualTo(expected);
        }
      }
      String query = QUERIES.get(2 + seed % 2);
      assertThat(Folder.rows(calcite, query.formatted("parts")))
          .isEqualTo(Folder.rows(driver, query.formatted("whole")));
    }
  }

  @SafeVarargs
  private <T> T pick(T... choices) {
    return choices[random.nextInt(choices.length)];
  }

  private WriteOptions options(List<Field> fields) {
    WriteOptions options =
        pick(WriteOptions.FILE, WriteOptions.STREAM)
            .withCodec(pick(null, Codec.LZ4, Codec.ZSTD))
            .withBatchRows(pick(2, 100, 1000));
    for (Field field : fields) {
      if (field.type().kind() != Kind.NULL && !field.name().equalsIgnoreCase("id")) {
        options =
            options.withEncoding(field.name(), ENCODINGS.get(random.nextInt(ENCODINGS.size())));
      }
    }
    return options;
  }

  /** A type that widens to the given one. */
  private DataType drifted(DataType type, int depth) {
    return switch (type.kind()) {
      case BIGINT -> pick(DataType.TINYINT, DataType.SMALLINT, DataType.INTEGER, type);
      case DOUBLE -> pick(DataType.SMALLINT, DataType.BIGINT, DataType.REAL, type);
      case DECIMAL -> pick(DataType.INTEGER, DataType.decimal(20, 0), DataType.decimal(6, 2), type);
      case TIMESTAMP -> pick(DataType.DATE, DataType.ticks(Kind.TIMESTAMP, 3 * random.nextInt(4)));
      case DURATION -> DataType.ticks(Kind.DURATION, 3 * random.nextInt(3));
      case LIST -> DataType.list(drifted(type.child(0), depth + 1));
      case MAP -> DataType.map(type.child(0), drifted(type.child(1), depth + 1));
      case STRUCT -> {
        List<Field> fields = new ArrayList<>();
        for (Field field : type.children()) {
          String name = pick(field.name(), field.name().toUpperCase(Locale.ROOT));
          if (field.name().equals("id")) {
            fields.add(column(name, pick(DataType.SMALLINT, DataType.INTEGER, DataType.BIGINT)));
          } else if (fields.isEmpty() || random.nextInt(depth == 0 ? 10 : 4) > 0) {
            fields.add(column(name, drifted(field.type(), depth + 1)));
          }
        }
        Collections.shuffle(fields, random);
        yield DataType.struct(fields);
      }
      default -> type;
    };
  }

  private Object value(DataType type) {
    if (random.nextInt(10) == 0) {
      return null;
    }
    long number = random.nextInt(100);
    return switch (type.kind()) {
      case TEXT -> "w" + number;
      case REAL, DOUBLE -> (Object) (number / 2.0);
      case DECIMAL -> BigDecimal.valueOf(type.scale() == 0 ? number : number * 97, type.scale());
      case LIST -> Stream.generate(() -> value(type.child(0))).limit(random.nextInt(3)).toList();
      case MAP -> List.of(Arrays.asList("k" + number, value(type.child(1))));
      case STRUCT -> type.children().stream().map(field -> value(field.type())).toList();
      default -> (Object) number;
    };
  }

  /** The same value in the other type, by other means than the product's. */
  private static Object restated(Object value, DataType from, DataType to) {
    if (value == null) {
      return null;
    }
    return switch (to.kind()) {
      case TIMESTAMP, DURATION ->
          from.kind() == Kind.DATE
              ? LocalDate.ofEpochDay((Long) value).atStartOfDay()
              : (Object) ((Long) value * (long) Math.pow(10, to.scale() - from.scale()));
      case LIST ->
          ((List<?>) value)
              .stream().map(element -> restated(element, from.child(0), to.child(0))).toList();
      case STRUCT -> {
        List<String> names =
            from.children().stream().map(field -> field.name().toLowerCase(Locale.ROOT)).toList();
        List<Object> parts = new ArrayList<>();
        for (Field field : to.children()) {
          int at = names.indexOf(field.name());
          parts.add(
              at < 0 ? null : restated(((List<?>) value).get(at), from.child(at), field.type()));
        }
        yield parts;
      }
      default -> value;
    };
  }
}
