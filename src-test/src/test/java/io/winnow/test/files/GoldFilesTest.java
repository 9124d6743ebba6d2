package io.winnow.test.files;

import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.core.internal.type.Binary;
import io.winnow.test.TestFiles;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Array;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.sql.Struct;
import java.sql.Types;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Apache Arrow's integration files against the JSON beside them. */
class GoldFilesTest {
  private static final int MAX_FILTERED_COLUMNS = 30;

  @TestFactory
  Stream<DynamicTest> everyValueComesThroughAsFileAndAsStream() throws IOException {
    Path gold = TestFiles.shared("arrow-gold");
    List<String> cases =
        Files.readAllLines(gold.resolve("cases.tsv")).stream()
            .skip(1)
            .map(line -> line.split("\t"))
            .map(cells -> cells[0] + "/" + cells[1])
            .toList();
    assertThat(cases).hasSize(91);
    return cases.stream()
        .map(
            name ->
                DynamicTest.dynamicTest(
                    name,
                    () -> {
                      GoldJson json = new GoldJson(gold.resolve(name + ".json.gz"));
                      try (Connection file = Queries.connect(gold.resolve(name + ".arrow_file"));
                          Connection stream = Queries.connect(gold.resolve(name + ".stream"))) {
                        assertValues(file, json);
                        assertFilters(stream, json, assertValues(stream, json));
                      }
                    }));
  }

  /** Returns the names of the columns. */
  private static List<String> assertValues(Connection connection, GoldJson json)
      throws SQLException {
    try (Statement statement = connection.createStatement();
        ResultSet results =
            statement.executeQuery("SELECT * FROM " + Queries.onlyTable(connection))) {
      ResultSetMetaData metadata = results.getMetaData();
      assertThat(metadata.getColumnCount()).isEqualTo(json.columnCount());
      List<List<Object>> columns = new ArrayList<>();
      IntStream.range(0, json.columnCount()).forEach(column -> columns.add(new ArrayList<>()));
      while (results.next()) {
        for (int column = 0; column < columns.size(); column++) {
          columns.get(column).add(read(results, column + 1, metadata.getColumnType(column + 1)));
        }
      }
      List<String> names = new ArrayList<>();
      for (int column = 0; column < columns.size(); column++) {
        names.add(metadata.getColumnLabel(column + 1));
        assertThat(names.get(column)).startsWith(json.columnName(column));
        assertThat(columns.get(column)).as(names.get(column)).isEqualTo(json.column(column));
      }
      return names;
    }
  }

  /** Each column is searched for NULLs, and if it is flat, for its last value. */
  private static void assertFilters(Connection connection, GoldJson json, List<String> names)
      throws SQLException {
    String from = Queries.onlyTable(connection) + " WHERE ";
    for (int column = 0; column < names.size(); column += 1 + names.size() / MAX_FILTERED_COLUMNS) {
      List<Object> values = json.column(column);
      String name = Queries.quoted(names.get(column));
      long expected = Collections.frequency(values, null);
      Object last =
          values.stream().filter(Objects::nonNull).reduce((first, second) -> second).orElse(null);
      if (last == null || last instanceof List || last instanceof Map) {
        assertThat(Queries.count(connection, from + name + " IS NULL"))
            .as(name)
            .isEqualTo(expected);
      } else if (last instanceof Duration) {
        // These span more years than a parameter may.
        expected +=
            values.stream()
                .filter(value -> value instanceof Duration span && span.isNegative())
                .count();
        assertThat(
                Queries.count(
                    connection, from + name + " IS NULL OR " + name + " < ?", Duration.ZERO))
            .as(name)
            .isEqualTo(expected);
      } else {
        Object sought =
            json.isTimeOfDay(column) ? ((LocalDateTime) last).toLocalTime() : parameter(last);
        assertThat(Queries.count(connection, from + name + " IS NULL OR " + name + " = ?", sought))
            .as(name + " = " + last)
            .isEqualTo(expected + Collections.frequency(values, last));
      }
    }
  }

  private static Object parameter(Object value) {
    if (value instanceof ByteBuffer buffer) {
      byte[] bytes = new byte[buffer.remaining()];
      buffer.get(0, bytes);
      return bytes;
    }
    return value;
  }

  private static Object read(ResultSet results, int column, int sqlType) throws SQLException {
    return switch (sqlType) {
      case Types.DATE -> results.getObject(column, LocalDate.class);
      case Types.TIME, Types.TIMESTAMP -> results.getObject(column, LocalDateTime.class);
      default -> plain(results.getObject(column));
    };
  }

  private static Object plain(Object value) throws SQLException {
    if (value instanceof Array array) {
      return plainList((Object[]) array.getArray());
    } else if (value instanceof Struct struct) {
      return plainList(struct.getAttributes());
    } else if (value instanceof UUID id) {
      return ByteBuffer.wrap(Binary.of(id).bytes());
    }
    return value instanceof byte[] bytes ? ByteBuffer.wrap(bytes) : value;
  }

  private static List<Object> plainList(Object[] values) throws SQLException {
    List<Object> list = new ArrayList<>();
    for (Object value : values) {
      list.add(plain(value));
    }
    return list;
  }
}
