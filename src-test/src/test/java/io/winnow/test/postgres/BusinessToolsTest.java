package io.winnow.test.postgres;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Statements written for PostgreSQL must give its rows under {@code dialect=postgresql}. */
class BusinessToolsTest {
  @Test
  void statementsGivePostgresRows(@TempDir Path folder) throws Exception {
    List<String> differences = new ArrayList<>();
    try (Databases databases = new Databases(folder)) {
      for (String script : List.of("bi-tools.sql", "found.sql")) {
        List<String> statements =
            Databases.resource(script)
                .lines()
                .filter(line -> !line.isBlank() && !line.startsWith("--"))
                .toList();
        assertThat(statements).isNotEmpty();
        for (String statement : statements) {
          compare(statement, databases, differences);
        }
      }
    }
    assertThat(differences).isEmpty();
  }

  private static void compare(String statement, Databases databases, List<String> differences)
      throws SQLException {
    BoundStatement bound = BoundStatement.of(statement);
    Reply expected = Reply.of(databases.postgres("UTC"), bound.sql(), bound.values());
    Reply actual = Reply.of(databases.winnow("dialect=postgresql"), bound.sql(), bound.values());
    if (expected.refusal() != null || actual.differenceFrom(expected, false) != null) {
      differences.add("%n%s%n%s".formatted(statement, actual.beside(expected)));
    }
  }
}
