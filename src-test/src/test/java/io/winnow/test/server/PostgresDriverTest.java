package io.winnow.test.server;

import static io.winnow.test.server.TestServer.refusal;
import static io.winnow.test.server.TestServer.rows;
import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Field;
import io.winnow.store.internal.write.ArrowFiles;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.Date;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.sql.Timestamp;
import java.sql.Types;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.postgresql.util.PSQLException;

/** PostgreSQL's own JDBC driver, as it comes. */
@Timeout(120)
class PostgresDriverTest {
  @TempDir static Path folder;
  @AutoClose static TestServer server;

  @BeforeAll
  static void start() {
    server = new TestServer(TestServer.writeTables(folder));
  }

  @Test
  void metadataListsAndDescribes() throws SQLException {
    try (Connection connection = server.connect("")) {
      DatabaseMetaData about = connection.getMetaData();
      assertThat(about.getDatabaseMajorVersion()).isEqualTo(15);
      assertThat(rows(about.getCatalogs())).containsExactly("winnow");
      assertThat(rows(about.getSchemas(), "TABLE_SCHEM"))
          .containsExactly("information_schema", "pg_catalog", "public");
      assertThat(
              rows(
                  about.getTables(null, null, "%", new String[] {"TABLE"}),
                  "TABLE_SCHEM",
                  "TABLE_NAME"))
          .containsExactly("public|items", "public|many");
      assertThat(
              rows(
                  about.getColumns("winnow", "public", "items", "%"),
                  "COLUMN_NAME",
                  "TYPE_NAME",
                  "DATA_TYPE",
                  "IS_NULLABLE"))
          .containsExactly(
              "id|int4|4|NO",
              "name|text|12|YES",
              "price|numeric|2|YES",
              "day|date|91|YES",
              "seen|timestamptz|93|YES",
              "tags|_text|2003|YES",
              "ok|bool|-7|YES");
      assertThat(
              rows(about.getColumns(null, null, "items", "price"), "COLUMN_SIZE", "DECIMAL_DIGITS"))
          .containsExactly("9|2");
      assertThat(rows(about.getTypeInfo(), "TYPE_NAME")).contains("int4", "timestamptz");
      assertThat(rows(about.getTablePrivileges(null, "public", "items"), "PRIVILEGE"))
          .contains("SELECT");
      assertThat(rows(about.getColumnPrivileges(null, "public", "items", "id"), "PRIVILEGE"))
          .contains("SELECT");
      assertThat(about.getSQLKeywords()).contains("ilike");
      assertThat(about.getMaxTableNameLength()).isPositive();
      assertThat(about.getMaxColumnsInIndex()).isPositive();
      assertThat(about.getDefaultTransactionIsolation())
          .isEqualTo(Connection.TRANSACTION_READ_COMMITTED);
      for (ResultSet none :
          List.of(
              about.getPrimaryKeys(null, "public", "items"),
              about.getImportedKeys(null, "public", "items"),
              about.getExportedKeys(null, "public", "items"),
              about.getIndexInfo(null, "public", "items", false, true),
              about.getBestRowIdentifier(null, "public", "items", 0, true),
              about.getFunctions(null, "public", "%"),
              about.getFunctionColumns(null, "public", "%", "%"),
              about.getProcedures(null, "public", "%"),
              about.getProcedureColumns(null, "public", "%", "%"),
              about.getUDTs(null, "public", "%", null))) {
        assertThat(rows(none)).isEmpty();
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"", "prepareThreshold=-1", "preferQueryMode=simple", "stringtype=unspecified"})
  void parametersOfEveryKindFindTheirRow(String options) throws SQLException {
    Instant seen = Instant.parse("2024-02-29T12:30:00.25Z");
    try (Connection connection = server.connect(options);
        PreparedStatement query =
            connection.prepareStatement(
                """
            SELECT price, seen, tags, ? AS raw FROM items
            WHERE id = ANY (?) AND name = ? AND price = ? AND price < ? AND day = ? AND seen = ? AND seen = ?
              AND seen < ? AND ok = ? AND coalesce(?, 1) = 1 LIMIT ?""")) {
      // After five runs the driver prepares it on the server, and asks for binary results.
      for (int run = 0; run < 8; run++) {
        query.setBytes(1, new byte[] {0, -1});
        query.setArray(2, connection.createArrayOf("int4", new Integer[] {1, 2}));
        query.setString(3, "thé");
        query.setBigDecimal(4, new BigDecimal("2.5"));
        query.setDouble(5, 2.6);
        query.setDate(6, Date.valueOf("2024-02-29"));
        query.setTimestamp(7, Timestamp.from(seen));
        query.setObject(8, seen.atOffset(ZoneOffset.ofHours(3)));
        query.setObject(9, LocalDateTime.of(2024, 3, 2, 0, 0));
        query.setBoolean(10, true);
        query.setNull(11, Types.INTEGER);
        query.setLong(12, 5);
        try (ResultSet row = query.executeQuery()) {
          assertThat(row.next()).isTrue();
          assertThat(row.getBigDecimal(1)).isEqualTo("2.50");
          assertThat(row.getTimestamp(2).toInstant()).isEqualTo(seen);
          assertThat((String[]) row.getArray(3).getArray()).containsExactly("a", "b c");
          assertThat(row.getBytes(4)).containsExactly(0, -1);
          assertThat(row.getMetaData().getColumnTypeName(2)).isEqualTo("timestamptz");
          assertThat(row.next()).isFalse();
        }
      }
    }
  }

  @Test
  void aFetchSizeStreamsAnEndlessResult() throws SQLException {
    try (Connection connection = server.connect("");
        Statement statement = connection.createStatement()) {
      connection.setAutoCommit(false);
      connection.setReadOnly(true);
      statement.setFetchSize(5000);
      ResultSet results = statement.executeQuery(TestServer.TORRENT);
      for (int row = 0; row < 12_000; row++) {
        assertThat(results.next()).isTrue();
      }
      assertThat(rows(connection, "SELECT count(*) FROM items")).containsExactly("3");
      connection.commit();
    }
  }

  @Test
  void aCancelAndATimeOutLeaveTheConnectionUsable() throws SQLException {
    try (Connection connection = server.connect("");
        Statement statement = connection.createStatement()) {
      statement.setQueryTimeout(1);
      assertThat(refusal(() -> statement.executeQuery(TestServer.ENDLESS), "57014"))
          .hasMessageContaining("user request");
      assertThat(
              refusal(
                  () ->
                      rows(connection, "SET LOCAL statement_timeout = 200; " + TestServer.ENDLESS),
                  "57014"))
          .hasMessageContaining("timeout");
      assertThat(connection.isValid(10)).isTrue();
      assertThat(rows(connection, "SHOW statement_timeout")).containsExactly("0");
    }
  }

  @Test
  void settingsAtLoginAreTheSessionsOwnDefaults() throws SQLException {
    try (Connection plain = server.connect("");
        Connection other =
            server.connect(
                "currentSchema=pg_catalog&ApplicationName=mine&options=-c%20statement_timeout=1min")) {
      rows(
          other,
          "SET statement_timeout = 0; SET TIME ZONE 'Pacific/Chatham'; RESET statement_timeout");
      String settings =
          "SELECT current_setting('statement_timeout'), current_setting('TimeZone') = 'Pacific/Chatham'";
      assertThat(rows(other, settings)).containsExactly("1min|t");
      assertThat(rows(plain, settings)).containsExactly("0|f");
      refusal(() -> rows(other, "TABLE items"), "42P01");
      other.setSchema("public");
      assertThat(rows(other, "SELECT 'items'::regclass::oid"))
          .isEqualTo(rows(plain, "SELECT oid FROM pg_class WHERE relname = 'items'"));
    }
  }

  @Test
  void anErrorHasItsPlace() throws SQLException {
    try (Connection connection = server.connect("")) {
      PSQLException error =
          (PSQLException)
              refusal(() -> rows(connection, "SELECT '😀',\n nope FROM items"), "42703");
      assertThat(error.getServerErrorMessage().getPosition()).isEqualTo(14);
    }
  }

  @Test
  void preparedStatementsFollowTheFiles(@TempDir Path changing) throws SQLException {
    Path file = changing.resolve("t.arrow");
    try (TestServer own = new TestServer(changing);
        Connection connection = own.connect("prepareThreshold=1")) {
      PreparedStatement tables = connection.prepareStatement("SHOW TABLES");
      PreparedStatement values = connection.prepareStatement("SELECT v FROM t WHERE 1 = ?");
      values.setInt(1, 1);
      assertThat(rows(tables.executeQuery())).isEmpty();
      ArrowFiles.write(file, List.of(new Field("v", DataType.INTEGER, true)), List.of(List.of(1)));
      assertThat(rows(tables.executeQuery())).containsExactly("t");
      assertThat(rows(values.executeQuery())).containsExactly("1");
      assertThat(rows(values.executeQuery())).containsExactly("1");
      ArrowFiles.write(
          file,
          List.of(new Field("v", DataType.DOUBLE, true)),
          List.of(List.of(1.5), List.of(2.5)));
      assertThat(rows(values.executeQuery())).containsExactly("1.5", "2.5");
    }
  }
}
