package io.winnow.test.files;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;

/** Runs SQL through the driver. */
public final class Queries {
  private Queries() {}

  static Connection connect(Path path) throws SQLException {
    return DriverManager.getConnection("jdbc:winnow:" + path);
  }

  static String quoted(String name) {
    return '"' + name.replace("\"", "\"\"") + '"';
  }

  /** The first column, as {@code getString} gives it. */
  static List<String> column(Connection connection, String sql) throws SQLException {
    try (Statement statement = connection.createStatement();
        ResultSet results = statement.executeQuery(sql)) {
      List<String> values = new ArrayList<>();
      while (results.next()) {
        values.add(results.getString(1));
      }
      return values;
    }
  }

  /** The rows of a FROM clause, which may go on with a WHERE. */
  static long count(Connection connection, String from, Object... parameters) throws SQLException {
    try (PreparedStatement statement =
        connection.prepareStatement("SELECT count(*) FROM " + from)) {
      for (int i = 0; i < parameters.length; i++) {
        statement.setObject(i + 1, parameters[i]);
      }
      try (ResultSet results = statement.executeQuery()) {
        results.next();
        return results.getLong(1);
      }
    }
  }

  static String onlyTable(Connection connection) throws SQLException {
    try (ResultSet tables =
        connection.getMetaData().getTables(null, null, "%", new String[] {"TABLE"})) {
      assertThat(tables.next()).isTrue();
      String name = tables.getString("TABLE_NAME");
      assertThat(tables.next()).isFalse();
      return quoted(name);
    }
  }

  /** The rows, with "|" between cells and ";" between rows. */
  public static String joined(Connection connection, String sql, String nullText)
      throws SQLException {
    StringJoiner all = new StringJoiner(";");
    try (Statement statement = connection.createStatement();
        ResultSet rows = statement.executeQuery(sql)) {
      while (rows.next()) {
        StringJoiner row = new StringJoiner("|");
        for (int column = 1; column <= rows.getMetaData().getColumnCount(); column++) {
          row.add(Objects.toString(rows.getString(column), nullText));
        }
        all.add(row.toString());
      }
    }
    return all.toString();
  }
}
