package io.winnow.test.postgres;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Precedence, scopes, the names of results and the types of literals must be PostgreSQL's. */
class FrontEndTest {
  @TempDir static Path folder;
  private static Databases databases;

  @BeforeAll
  static void start() throws Exception {
    databases = new Databases(folder);
  }

  @AfterAll
  static void stop() throws Exception {
    databases.close();
  }

  private static List<String> lines(String resource) {
    return Databases.resource(resource).lines().toList();
  }

  private static boolean isStatement(String line) {
    return !line.isBlank() && !line.startsWith("--");
  }

  static Stream<Object[]> recordedCases() {
    List<String> lines = lines("postgres.sql");
    return IntStream.range(0, lines.size())
        .filter(i -> isStatement(lines.get(i)))
        .mapToObj(i -> new Object[] {lines.get(i), lines.get(i + 1).replace("--   gives ", "")});
  }

  @ParameterizedTest
  @MethodSource("recordedCases")
  void aStatementGivesTheRowsUnderIt(String line, String expected) throws SQLException {
    BoundStatement statement = BoundStatement.of(line);
    Reply reply = Reply.of(databases.winnow(""), statement.sql(), statement.values());
    assertThat((Throwable) reply.refusal()).isNull();
    List<String> rows = reply.rows().stream().map(FrontEndTest::show).sorted().toList();
    assertThat(rows.isEmpty() ? "no rows" : String.join("; ", rows)).isEqualTo(expected);
  }

  private static String show(List<Object> row) {
    StringJoiner cells = new StringJoiner("|");
    for (Object value : row) {
      String text =
          value == null ? "NULL" : value instanceof String ? "'" + value + "'" : value.toString();
      // A moment is written in UTC, and midnight as its date.
      cells.add(
          text.replaceFirst("T00:00(:00)?Z?$", "")
              .replaceFirst("(T\\d\\d:\\d\\d)(:00)?Z?$", "$1:00Z"));
    }
    return cells.toString();
  }

  /** A statement that PostgreSQL refuses must be refused too, with its place. */
  @Test
  void statementsGivePostgresRowsAndNames() throws SQLException {
    Connection postgres = databases.postgres("UTC");
    Connection winnow = databases.winnow("dialect=postgresql");
    List<String> differences = new ArrayList<>();
    boolean mustFail = false;
    for (String line : lines("front-end.sql")) {
      mustFail |= line.equals("-- Refused");
      if (!isStatement(line)) {
        continue;
      }
      BoundStatement statement = BoundStatement.of(line);
      Reply expected = Reply.of(postgres, statement.sql(), statement.values());
      Reply actual = Reply.of(winnow, statement.sql(), statement.values());
      boolean agrees =
          mustFail
              ? expected.refusal() != null
                  && actual.refusal() != null
                  && actual.refusal().getMessage().endsWith("^")
              : expected.refusal() == null
                  && actual.differenceFrom(expected, line.matches(".*ORDER BY[^)]*")) == null;
      if (!agrees) {
        differences.add("%n%s%n%s".formatted(line, actual.beside(expected)));
      } else if (!mustFail && !labels(winnow, statement).equals(labels(postgres, statement))) {
        differences.add(
            "%n%s%n  %s, not %s"
                .formatted(line, labels(winnow, statement), labels(postgres, statement)));
      }
    }
    assertThat(mustFail).isTrue();
    assertThat(differences).isEmpty();
  }

  private static List<String> labels(Connection connection, BoundStatement bound)
      throws SQLException {
    try (PreparedStatement statement = connection.prepareStatement(bound.sql())) {
      for (int i = 0; i < bound.values().size(); i++) {
        statement.setObject(i + 1, bound.values().get(i));
      }
      try (ResultSet rows = statement.executeQuery()) {
        ResultSetMetaData columns = rows.getMetaData();
        List<String> labels = new ArrayList<>();
        for (int column = 1; column <= columns.getColumnCount(); column++) {
          labels.add(columns.getColumnLabel(column));
        }
        return labels;
      }
    }
  }
}
