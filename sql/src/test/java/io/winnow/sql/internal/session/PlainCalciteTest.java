package io.winnow.sql.internal.session;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.winnow.store.internal.write.ArrowFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The adapter under Calcite's own driver, where planner rules do the pushing. */
class PlainCalciteTest {
  @TempDir Path folder;
  private Connection connection;

  @BeforeEach
  void connect() throws IOException, SQLException {
    TestTables.write(folder);
    Path model = folder.resolve("model.json");
    Files.writeString(
        model,
        """
        {"version": "1.0", "defaultSchema": "w", "schemas": [{
          "name": "w", "type": "custom", "factory": "io.winnow.adapter.WinnowSchemaFactory",
          "operand": {"directory": ".", "threads": 2},
          "functions": [{"name": "bits", "className": "java.lang.Integer", "methodName": "bitCount"}]}]}
        """);
    connection = DriverManager.getConnection("jdbc:calcite:lex=MYSQL_ANSI;model=" + model);
  }

  @AfterEach
  void close() throws SQLException {
    connection.close();
  }

  private String value(String sql, Object... parameters) throws SQLException {
    try (PreparedStatement statement = connection.prepareStatement(sql)) {
      for (int i = 0; i < parameters.length; i++) {
        statement.setObject(i + 1, parameters[i]);
      }
      try (ResultSet rows = statement.executeQuery()) {
        assertThat(rows.next()).isTrue();
        return rows.getString(1);
      }
    }
  }

  @Test
  void theWholeFilterAndTheCountGoIntoTheScan() throws SQLException {
    String sql = "SELECT count(*) FROM N WHERE a IN (1, 3) OR (b < 1 AND bits(id) = 1)";
    assertThat(value("EXPLAIN PLAN FOR " + sql).strip())
        .isEqualTo(
            "WinnowTableScan(table=[[w, N]], filter=[a IN (1, 3) OR b < 1 AND bits(id) = 1], count=[true])");
    assertThat(value(sql)).isEqualTo("206");
  }

  @Test
  void onlySelectedColumnsLeaveTheScan() throws SQLException {
    assertThat(value("EXPLAIN PLAN FOR SELECT s FROM N WHERE a = 1 OR b = 2"))
        .contains("columns=[[s]]");
  }

  @Test
  void parametersAreLeavesOfTheTree() throws SQLException {
    String sql = "SELECT count(*) FROM N WHERE a < ? OR s = ?";
    assertThat(value("EXPLAIN PLAN FOR " + sql, 0, "")).contains("filter=[a < ?0 OR s = ?1]");
    assertThat(value(sql, 2, "k55")).isEqualTo("201");
    assertThat(value(sql, null, "k55")).isEqualTo("1");
  }

  @Test
  void aSearchKeepsItsMeaningForNull() throws SQLException {
    assertThat(value("SELECT count(*) FROM X WHERE x IS NULL OR x BETWEEN 2 AND 60"))
        .isEqualTo("2");
    assertThat(value("SELECT count(*) FROM X WHERE x NOT IN (1, 2)")).isEqualTo("1");
  }

  @Test
  void aGuardProtectsWhateverOrderCalciteChooses() throws SQLException {
    assertThat(value("SELECT count(*) FROM N WHERE a <> 0 AND 10 / a > 1")).isEqualTo("500");
    assertThatThrownBy(() -> value("SELECT count(*) FROM N WHERE 10 / a > 1"))
        .hasStackTraceContaining("Division by zero");
  }

  @Test
  void theNextStatementSeesNewAndReplacedFiles() throws SQLException {
    assertThat(value("SELECT max(x) FROM X")).isEqualTo("50");
    ArrowFiles.write(
        folder.resolve("X.arrow"), List.of(TestTables.integer("y")), List.of(List.of(7)));
    ArrowFiles.write(
        folder.resolve("Z.arrow"), List.of(TestTables.integer("z")), List.of(List.of(8)));
    assertThat(value("SELECT y + z FROM X, Z")).isEqualTo("15");
  }
}
