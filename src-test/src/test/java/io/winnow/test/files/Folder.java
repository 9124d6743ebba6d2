package io.winnow.test.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Field;
import io.winnow.store.internal.write.ArrowFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Properties;
import java.util.StringJoiner;

/** A folder that a test fills, and queries through Winnow's driver and through Calcite's. */
record Folder(Path root) {
  static Field column(String name, DataType type) {
    return new Field(name, type, true);
  }

  static DataType struct(Field... fields) {
    return DataType.struct(List.of(fields));
  }

  Path write(String name, List<Field> fields, List<?>... rows) {
    return ArrowFiles.write(root.resolve(name), fields, List.of(rows));
  }

  /** A file of one column. */
  Path write(String name, String column, DataType type, Object... values) {
    return ArrowFiles.write(
        root.resolve(name),
        List.of(column(column, type)),
        Arrays.stream(values).map(Collections::singletonList).toList());
  }

  /** A file with the column v. */
  Path numbers(String name, Object... values) {
    return write(name, "v", DataType.BIGINT, values);
  }

  Path text(String name, String content) throws IOException {
    Files.createDirectories(root.resolve(name).getParent());
    return Files.writeString(root.resolve(name), content);
  }

  Folder below(String path) {
    return new Folder(root.resolve(path));
  }

  Connection driver() throws SQLException {
    return Queries.connect(root);
  }

  Connection calcite() throws SQLException {
    Properties properties = new Properties();
    properties.setProperty(
        "model",
        """
        inline:{version: '1.0', defaultSchema: 'w', schemas: [{name: 'w', type: 'custom',
          factory: 'io.winnow.adapter.WinnowSchemaFactory', operand: {directory: '%s'}}]}"""
            .formatted(root));
    return DriverManager.getConnection("jdbc:calcite:lex=MYSQL_ANSI", properties);
  }

  /** Through the driver, with "|" between cells and ";" between rows. */
  String rows(String sql) throws SQLException {
    try (Connection connection = driver()) {
      return rows(connection, sql);
    }
  }

  String calciteRows(String sql) throws SQLException {
    try (Connection connection = calcite()) {
      return rows(connection, sql);
    }
  }

  static String rows(Connection connection, String sql) throws SQLException {
    return Queries.joined(connection, sql, "NULL");
  }

  void assertRows(String sql, String expected) throws SQLException {
    assertThat(rows(sql)).as(sql).isEqualTo(expected);
  }

  void assertBothGive(String sql, String expected) throws SQLException {
    assertRows(sql, expected);
    assertThat(calciteRows(sql)).as("through Calcite: " + sql).isEqualTo(expected);
  }

  void assertBothFail(String sql, String... parts) {
    assertThatThrownBy(() -> rows(sql), sql)
        .isInstanceOf(SQLException.class)
        .hasMessageContainingAll(parts);
    for (String part : parts) {
      assertThatThrownBy(() -> calciteRows(sql), sql).hasStackTraceContaining(part);
    }
  }

  /** The names and types, as {@code getColumns} gives them. */
  String columns(String table) throws SQLException {
    StringJoiner all = new StringJoiner(";");
    try (Connection connection = driver();
        ResultSet columns = connection.getMetaData().getColumns(null, null, table, "%")) {
      while (columns.next()) {
        all.add(columns.getString("COLUMN_NAME") + " " + columns.getString("TYPE_NAME"));
      }
    }
    return all.toString();
  }
}
