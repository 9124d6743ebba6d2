package io.winnow.jdbc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Field;
import io.winnow.store.internal.write.ArrowFiles;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.UUID;
import java.util.stream.IntStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** A connection to an empty folder, which a test fills. */
abstract class DriverFixture {
  @TempDir Path folder;
  Connection connection;
  Statement statement;

  @BeforeEach
  void connect() throws SQLException {
    connection = DriverManager.getConnection("jdbc:winnow:" + folder);
    statement = connection.createStatement();
  }

  @AfterEach
  void disconnect() throws SQLException {
    connection.close();
  }

  /** Writes a table whose one column is {@code v}. */
  void write(String table, DataType type, List<?> values) {
    ArrowFiles.write(
        folder.resolve(table + ".arrow"),
        List.of(new Field("v", type, true)),
        values.stream().map(Collections::singletonList).toList());
  }

  void writeNumbers(int count) {
    write("n", DataType.INTEGER, IntStream.range(0, count).boxed().toList());
  }

  /** A result set that stands on the value, as it was read back from a file. */
  ResultSet stored(DataType type, Object value) throws SQLException {
    String table = "t" + UUID.randomUUID().toString().replace("-", "");
    write(table, type, Collections.singletonList(value));
    ResultSet rows = connection.createStatement().executeQuery("SELECT v FROM " + table);
    assertThat(rows.next()).isTrue();
    return rows;
  }

  static List<String> column(ResultSet rows, String label) throws SQLException {
    List<String> values = new ArrayList<>();
    while (rows.next()) {
      values.add(rows.getString(label));
    }
    return values;
  }

  static void assertFails(String state, String message, ThrowingCallable call) {
    assertThatThrownBy(call)
        .hasMessageContaining(message)
        .isInstanceOfSatisfying(
            SQLException.class, e -> assertThat(e.getSQLState()).isEqualTo(state));
  }
}
