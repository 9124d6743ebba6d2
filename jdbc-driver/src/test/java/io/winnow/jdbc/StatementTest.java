package io.winnow.jdbc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.winnow.core.internal.column.Block;
import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class StatementTest extends DriverFixture {
  @Test
  void theCursorKnowsWhereItIsAcrossBlocks() throws SQLException {
    int count = 2 * Block.MAX_ROWS;
    writeNumbers(count);
    ResultSet rows = statement.executeQuery("SELECT v FROM n");
    assertThat(rows.isBeforeFirst()).isTrue();
    assertFails("24000", "next()", () -> rows.getInt(1));
    for (int row = 1; row <= count; row++) {
      assertThat(List.of(rows.next(), rows.isFirst(), rows.isLast(), rows.getRow(), rows.getInt(1)))
          .isEqualTo(List.of(true, row == 1, row == count, row, row - 1));
    }
    assertFails("07009", "no column 2", () -> rows.getInt(2));
    assertFails("42703", "no column \"w\"", () -> rows.getInt("w"));
    assertThat(List.of(rows.next(), rows.next(), rows.isAfterLast()))
        .containsExactly(false, false, true);
    assertFails("24000", "no more rows", () -> rows.getInt(1));
    rows.close();
    assertFails("24000", "closed", rows::next);
  }

  @Test
  void limitsCutRowsAndText() throws SQLException {
    writeNumbers(20_000);
    statement.setMaxRows(9_000);
    assertThat(column(statement.executeQuery("SELECT v FROM n"), "v"))
        .hasSize(9_000)
        .endsWith("8999");
    statement.setMaxFieldSize(4);
    assertThat(column(statement.executeQuery("SELECT '東京' AS s"), "s")).containsExactly("東");
  }

  @Test
  void executeGivesOneResult() throws SQLException {
    assertThat(statement.execute("SELECT 1")).isTrue();
    ResultSet rows = statement.getResultSet();
    assertThat(rows.getStatement()).isSameAs(statement);
    assertThat(statement.getMoreResults()).isFalse();
    assertThat(statement.getUpdateCount()).isEqualTo(-1);
    assertThat(statement.getResultSet()).isNull();
    assertThat(rows.isClosed()).isTrue();
  }

  @Test
  void closingGoesDownAndOnRequestUp() throws SQLException {
    statement.closeOnCompletion();
    ResultSet first = statement.executeQuery("SELECT 1");
    ResultSet second = statement.executeQuery("SELECT 2");
    assertThat(List.of(first.isClosed(), statement.isClosed())).containsExactly(true, false);
    second.close();
    assertThat(statement.isClosed()).isTrue();

    ResultSet open = connection.createStatement().executeQuery("SELECT 3");
    connection.close();
    assertThat(open.isClosed()).isTrue();
    assertThat(connection.isValid(1)).isFalse();
    assertFails("08003", "closed", connection::createStatement);
  }

  @Test
  void anErrorComesFromExecuteOrElseKeepsComingFromNext() throws SQLException {
    writeNumbers(100_000);
    assertFails("22012", "zero", () -> statement.executeQuery("SELECT 1 / v FROM n"));
    ResultSet rows = statement.executeQuery("SELECT 1 / (v - 99999) AS q FROM n");
    assertFails("22012", "zero", () -> column(rows, "q"));
    assertFails("22012", "zero", rows::next);
  }

  @Test
  void aCancelStopsRowsThatAreStreamingButNotTheNextQuery() throws SQLException {
    writeNumbers(100_000);
    ResultSet rows = statement.executeQuery("SELECT v FROM n");
    statement.cancel();
    assertFails("57014", "cancelled", () -> column(rows, "v"));
    assertThat(column(statement.executeQuery("SELECT v FROM n"), "v")).hasSize(100_000);
  }

  @Test
  void closingTheConnectionStopsARunningQuery() throws Exception {
    writeNumbers(100_000);
    FutureTask<ResultSet> query =
        new FutureTask<>(
            () ->
                statement.executeQuery(
                    "SELECT count(*) FROM n a, n b, n c WHERE a.v + b.v + c.v < 0"));
    new Thread(query).start();
    assertThatThrownBy(() -> query.get(300, TimeUnit.MILLISECONDS))
        .isInstanceOf(TimeoutException.class);
    connection.close();
    assertThatThrownBy(query::get).hasCauseInstanceOf(SQLException.class);
  }

  @Test
  void writesAreRefusedAndTransactionsAreHarmless() throws SQLException {
    writeNumbers(1);
    assertFails("25006", "read-only", () -> statement.executeUpdate("DELETE FROM n"));
    assertFails("25006", "read-only", () -> statement.execute("INSERT INTO n VALUES (1)"));
    assertFails(
        "25006", "read-only", () -> statement.executeQuery("SELECT v FROM n").updateInt(1, 1));
    connection.setAutoCommit(false);
    connection.setTransactionIsolation(Connection.TRANSACTION_SERIALIZABLE);
    connection.commit();
    connection.rollback();
    assertThat(connection.isReadOnly()).isTrue();
  }

  @Test
  void aScrollableStatementIsDowngradedWithAWarning() throws SQLException {
    ResultSet rows =
        connection
            .createStatement(ResultSet.TYPE_SCROLL_INSENSITIVE, ResultSet.CONCUR_READ_ONLY)
            .executeQuery("SELECT 1");
    assertThat((Throwable) connection.getWarnings()).hasMessageContaining("forward-only");
    assertFails("0A000", "scrolling", rows::last);
  }

  @Test
  void theProfileCountsWhatThePredicatesSaw() throws SQLException {
    writeNumbers(1000);
    WinnowStatement profiled = statement.unwrap(WinnowStatement.class);
    assertFails("HY010", "no profile", profiled::profile);
    column(statement.executeQuery("SELECT v FROM n WHERE mod(v, 4) = 0"), "v");
    assertThat(profiled.profile().evaluations()).isEqualTo(1000);
    assertThat(profiled.profile().steps())
        .filteredOn(step -> step.kind() == QueryProfile.StepKind.LEAF)
        .map(QueryProfile.Step::rowsOut)
        .containsExactly(250L);
  }

  @Test
  void anAbandonedConnectionGivesUpItsFiles() throws Exception {
    assumeTrue(Files.exists(Path.of("/proc/self/fd")));
    writeNumbers(1_000_000);
    AtomicReference<ResultSet> rows =
        new AtomicReference<>(
            DriverManager.getConnection("jdbc:winnow:" + folder)
                .createStatement()
                .executeQuery("SELECT v FROM n"));
    assertThat(holdsAFile()).isTrue();
    rows.set(null);
    while (holdsAFile()) {
      ManagementFactory.getMemoryMXBean().gc();
      Thread.sleep(10);
    }
  }

  private boolean holdsAFile() throws IOException {
    for (File descriptor : new File("/proc/self/fd").listFiles()) {
      if (descriptor.getCanonicalFile().toPath().startsWith(folder)) {
        return true;
      }
    }
    return false;
  }
}
