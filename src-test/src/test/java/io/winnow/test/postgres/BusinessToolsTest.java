package io.winnow.test.postgres;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Statements written for PostgreSQL must give its rows under {@code dialect=postgresql}. */
class BusinessToolsTest {
  private static final Pattern BOUND_VALUES = Pattern.compile("/\\*\\? (.*) \\*/$");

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
    Matcher bound = BOUND_VALUES.matcher(statement);
    List<Object> values =
        bound.find()
            ? Stream.of(bound.group(1).split(" \\| ")).map(BusinessToolsTest::value).toList()
            : List.of();
    String sql = bound.replaceFirst("");
    Reply expected = Reply.of(databases.postgres("UTC"), sql, values);
    Reply actual = Reply.of(databases.winnow("dialect=postgresql"), sql, values);
    if (expected.refusal() != null || actual.differenceFrom(expected, false) != null) {
      differences.add("%n%s%n%s".formatted(statement, actual.beside(expected)));
    }
  }

  private static Object value(String kindAndText) {
    String[] parts = kindAndText.split(":", 2);
    return switch (parts[0]) {
      case "int" -> Integer.valueOf(parts[1]);
      case "dbl" -> Double.valueOf(parts[1]);
      case "dec" -> new BigDecimal(parts[1]);
      case "ts" -> LocalDateTime.parse(parts[1]);
      case "tstz" -> OffsetDateTime.parse(parts[1]);
      case "text" -> parts[1];
      default -> throw new IllegalArgumentException(kindAndText);
    };
  }
}
