package io.winnow.test.postgres;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.sql.Connection;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Statements written for PostgreSQL must give its rows under {@code dialect=postgresql}, and
 * through the server.
 */
class BusinessToolsTest {
  @Test
  void statementsGivePostgresRows(@TempDir Path folder) throws Exception {
    List<String> differences = new ArrayList<>();
    try (Databases databases = new Databases(folder)) {
      Map<String, Connection> ways =
          Map.of(
              "the driver",
              databases.winnow("dialect=postgresql"),
              "the server",
              databases.served("UTC", false),
              "the server, in binary",
              databases.served("UTC", true));
      for (String script : List.of("bi-tools.sql", "found.sql", "catalog-queries.sql")) {
        List<String> statements =
            Databases.resource(script)
                .lines()
                .filter(line -> !line.isBlank() && !line.startsWith("--"))
                .toList();
        assertThat(statements).isNotEmpty();
        for (String statement : statements) {
          compare(statement, databases.postgres("UTC"), ways, differences);
        }
      }
    }
    assertThat(differences).isEmpty();
  }

  private static void compare(
      String statement,
      Connection postgres,
      Map<String, Connection> ways,
      List<String> differences) {
    BoundStatement bound = BoundStatement.of(statement);
    Reply expected = Reply.of(postgres, bound.sql(), bound.values());
    ways.forEach(
        (way, winnow) -> {
          Reply actual = Reply.of(winnow, bound.sql(), bound.values());
          if (expected.refusal() != null || actual.differenceFrom(expected, false) != null) {
            differences.add(
                "%nThrough %s: %s%n%s".formatted(way, statement, actual.beside(expected)));
          }
        });
  }
}
