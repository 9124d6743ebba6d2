package io.winnow.sql.internal.bind;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.winnow.adapter.internal.function.BuiltIns;
import io.winnow.core.internal.error.Cancellation;
import io.winnow.core.internal.error.WinnowException;
import io.winnow.sql.internal.session.SessionFixture;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.calcite.sql.SqlFunction;
import org.apache.calcite.sql.SqlOperator;
import org.junit.jupiter.api.Test;

class ErrorsTest extends SessionFixture {
  private static final String INTERNAL_WORDS =
      "(?i)java|calcite|recordtype|expr\\$|could not be planned|NOT NULL|CHARACTER SET|\\$[a-z]";

  @Test
  void showsTheLineWithACaret() {
    assertThatThrownBy(() -> rows("SELECT id\r\nFROM N\r\n\tWHERE s = '東京' AND di > 1\r\nLIMIT 1"))
        .hasMessage(
            """
            Line 3, column 21: Column 'di' not found in any table. Did you mean "id"?
               WHERE s = '東京' AND di > 1
                                    ^""");
  }

  @Test
  void showsALiteralThatFailsOnlyWhenARowReachesIt() {
    assertThat(rows("SELECT count(*) FROM X WHERE 'all' = 'all' OR x = 'all'"))
        .containsExactly("3");
    assertThatThrownBy(() -> rows("SELECT x FROM X WHERE x = 'one'"))
        .hasMessageStartingWith("Line 1, column 27: Cannot read 'one' as INTEGER")
        .hasMessageEndingWith("^");
    assertThatThrownBy(() -> rows("SELECT DATE '2023-02-29'"))
        .hasMessageStartingWith("Line 1, column 13: Cannot read");
  }

  @Test
  void showsOnlyThePartOfALongLine() {
    assertThatThrownBy(() -> rows("SELECT " + "1, ".repeat(1000) + "FROM" + " N,".repeat(1000)))
        .hasMessageEndingWith(
            "\n  …"
                + "1, ".repeat(20)
                + "FROM"
                + " N,".repeat(18)
                + " N…\n"
                + " ".repeat(63)
                + "^");
  }

  @Test
  void noCallOfAnyFunctionFailsInJavasOrCalcitesWords() {
    List<String> values =
        List.of(
            "id",
            "s",
            "NULL",
            "'a'",
            "1",
            "1.5",
            "?",
            "DATE '2024-01-01'",
            "INTERVAL '1' DAY",
            "ROW(1, s)",
            "ARRAY[id]",
            "MAP[s, 1]",
            "true",
            "X'00'",
            "(SELECT 1, 2)",
            "*");
    Random random = new Random(5);
    List<String> faults = new ArrayList<>();
    int refused = 0;
    for (String name :
        BuiltIns.INSTANCE.getOperatorList().stream()
            .filter(SqlFunction.class::isInstance)
            .map(SqlOperator::getName)
            .filter(name -> name.matches("\\w+"))
            .sorted()
            .toList()) {
      for (int i = 0; i < 12; i++) {
        String arguments =
            Stream.generate(() -> values.get(random.nextInt(values.size())))
                .limit((i + 2) / 3)
                .collect(Collectors.joining(", "));
        String sql =
            "SELECT "
                + name
                + "("
                + arguments
                + ")"
                + (random.nextInt(8) == 0 ? " OVER ()" : "")
                + " FROM N";
        try {
          session.prepare(sql, Cancellation.withoutTimeout());
        } catch (WinnowException e) {
          refused++;
          if (!e.getMessage().endsWith("^")
              || e.getMessage().split(INTERNAL_WORDS, -1).length > 1) {
            faults.add(sql + ": " + e.getMessage() + " " + e.getCause() + "\n");
          }
        }
      }
    }
    assertThat(faults).isEmpty();
    assertThat(refused).isGreaterThan(1000);
  }
}
