package io.winnow.test.differential;

import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Field;
import io.winnow.store.internal.write.ArrowFiles;
import io.winnow.store.internal.write.Encoding;
import io.winnow.store.internal.write.WriteOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Seeded rows, for both systems: {@code id} from 0, a {@code noise} that makes sums differ for
 * different sets of rows, a struct {@code rec}, and a column for each {@link Domain}.
 */
final class RandomTable {
  private static final List<Field> FIELDS = fields();

  private final List<List<Object>> rows = new ArrayList<>();

  /** Stretches of rows are constant, NULL or free of NULLs, so that skipping and runs have work. */
  RandomTable(long seed, int rowCount) {
    Random random = new Random(seed);
    for (long id = 0; id < rowCount; id++) {
      List<Object> rec =
          Arrays.asList(
              orNull(random, Domain.SMALL.next(random)), orNull(random, Domain.WORD.next(random)));
      rows.add(new ArrayList<>(Arrays.asList(id, (long) random.nextInt(), orNull(random, rec))));
    }
    for (Domain domain : Domain.values()) {
      for (int from = 0; from < rowCount; ) {
        int to = Math.min(rowCount, from + 1 + random.nextInt(1 + rowCount / 12));
        int style = random.nextInt(8);
        Object constant = style == 0 ? null : domain.next(random);
        for (List<Object> row : rows.subList(from, to)) {
          row.add(
              style < 2
                  ? constant
                  : style < 4 ? domain.next(random) : orNull(random, domain.next(random)));
        }
        from = to;
      }
    }
  }

  /** Makes a table whose name decides its rows, in DuckDB and as a file in the folder. */
  static RandomTable addToBoth(
      Connection duckDb, Path folder, String name, int rowCount, WriteOptions options)
      throws IOException, SQLException {
    RandomTable table = new RandomTable(Arena.SEED + name.hashCode(), rowCount);
    table.load(duckDb, name);
    table.writeArrow(folder, name, options);
    return table;
  }

  List<List<Object>> rows() {
    return rows;
  }

  void writeArrow(Path folder, String name, WriteOptions options) {
    ArrowFiles.write(
        folder.resolve(name + ".arrow"),
        FIELDS,
        rows.stream()
            .map(
                row ->
                    row.stream()
                        .map(v -> v instanceof OffsetDateTime at ? at.toInstant() : v)
                        .toList())
            .toList(),
        options.withEncoding(Domain.U64.column(), Encoding.UNSIGNED));
  }

  /** Goes through a CSV file, which is far quicker than inserts. */
  void load(Connection duckDb, String name) throws IOException, SQLException {
    Path csv = Files.createTempFile("oracle", ".csv");
    String columns =
        Stream.of(Domain.values())
            .map(d -> d.column() + " " + d.duckDbType)
            .collect(Collectors.joining(", "));
    try (Statement statement = duckDb.createStatement()) {
      Files.write(csv, rows.stream().map(RandomTable::csvLine).toList());
      statement.execute(
          "CREATE TEMP TABLE flat (id INTEGER, noise BIGINT, has BOOLEAN, n INTEGER, s VARCHAR, "
              + columns
              + ")");
      statement.execute(
          "COPY flat FROM '"
              + csv
              + "' (AUTO_DETECT false, HEADER false, QUOTE '\"', ESCAPE '\"', ALLOW_QUOTED_NULLS false)");
      statement.execute(
          "CREATE TABLE "
              + name
              + " AS SELECT id, noise, CASE WHEN has THEN {'n': n, 's': s} END AS rec, * EXCLUDE (id, noise, has, n, s) FROM flat");
      statement.execute("DROP TABLE flat");
    } finally {
      Files.delete(csv);
    }
  }

  private static String csvLine(List<Object> row) {
    List<?> rec = row.get(2) == null ? Arrays.asList(null, null) : (List<?>) row.get(2);
    return Stream.of(
            row.subList(0, 2), List.of(row.get(2) != null), rec, row.subList(3, row.size()))
        .flatMap(List::stream)
        .map(value -> value == null ? "" : '"' + Query.plainText(value).replace("\"", "\"\"") + '"')
        .collect(Collectors.joining(","));
  }

  private static Object orNull(Random random, Object value) {
    return random.nextInt(6) == 0 ? null : value;
  }

  private static List<Field> fields() {
    List<Field> fields = new ArrayList<>();
    fields.add(new Field("id", DataType.INTEGER, false));
    fields.add(new Field("noise", DataType.BIGINT, false));
    fields.add(
        new Field(
            "rec",
            DataType.struct(
                List.of(
                    new Field("n", DataType.INTEGER, true), new Field("s", DataType.TEXT, true))),
            true));
    for (Domain domain : Domain.values()) {
      fields.add(new Field(domain.column(), domain.type, true));
    }
    return fields;
  }
}
