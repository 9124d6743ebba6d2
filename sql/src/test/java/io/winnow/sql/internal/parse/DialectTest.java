package io.winnow.sql.internal.parse;

import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.core.internal.error.Cancellation;
import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.WinnowException;
import io.winnow.core.internal.type.Field;
import io.winnow.sql.internal.session.PreparedQuery;
import io.winnow.sql.internal.session.SessionFixture;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DialectTest extends SessionFixture {
  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '§',
      textBlock =
          """
          SELECT 1 + '2'::int * 3 => 7
          SELECT 1 = 2 AND 'true'::bool => false
          SELECT (1 + 2)::text || abs(-4)::text => 34
          SELECT CASE WHEN true THEN 1.6 END::int2 => 2
          SELECT '1.25'::numeric(4, 1)::double precision => 1.3
          SELECT CAST('1.25' AS DECIMAL) = 1.25 => true
          SELECT 'abc' ~ 'b', 'abc' !~ 'B', 'abc' ~* 'B' => true|true|true
          SELECT DATE '2024-01-31' + INTERVAL '1 month 2 hours' => 2024-02-29 02:00:00
          SELECT TIMESTAMP '2024-01-02' - INTERVAL '1 microsecond' => 2024-01-01 23:59:59.999999
          SELECT {ts '2024-01-02 03:04:05.123456789'} => 2024-01-02 03:04:05.123456789
          SELECT N'東京', 'it''s; -- text' /* ; */ ;; => 東京|it's; -- text
          SELECT day(DATE '2024-01-31'), trim('xax', 'x') => 31|a
          SELECT date, t.time, value + year FROM (VALUES (1, 2, 3, 4)) t(date, time, value, year) => 1|2|7
          SELECT sum(range) OVER (ORDER BY rows RANGE BETWEEN 1 PRECEDING AND CURRENT ROW) FROM (SELECT 5 AS range, 6 AS rows) => 5
          SELECT EXTRACT(year FROM year) FROM (SELECT CAST('2024-05-06' AS date) AS year) WHERE year IS NOT NULL => 2024
          SELECT `x` FROM {oj X LEFT JOIN N ON x = id} WHERE s LIKE 'k!1' {escape '#'} OR x = 50 {limit 1} => 50
          """)
  void readsWhatPeopleWrite(String sql, String expected) {
    assertThat(rows(sql)).containsExactly(expected);
  }

  @Test
  void aUsingColumnCanBeNamedInEveryClause() {
    assertThat(
            rows(
                "SELECT id, count(*) FROM N JOIN N m USING (id) JOIN N o USING (id) WHERE id < 3 GROUP BY id HAVING id > 0 ORDER BY -id"))
        .containsExactly("2|1", "1|1");
    assertThat(
            rows(
                "SELECT x, count(*) FROM X FULL JOIN (SELECT 7 AS x) USING (x) WHERE x > 1 GROUP BY x HAVING x < 99 ORDER BY x"))
        .containsExactly("7|1", "50|1");
    assertThat(rows("SELECT sum(x) FROM X NATURAL RIGHT JOIN (SELECT 7 AS x) WHERE x = 7"))
        .containsExactly("7");
  }

  @Test
  void passesOverMarksAndSpacesThatEditorsAdd() {
    assertThat(rows("\uFEFFSELECT\u00A01\r\n-- end")).containsExactly("1");
  }

  @Test
  void namesThePlaceAndCauseOfAnError() {
    assertFails(
        "SELECT id\nFROM N WHERE a b",
        SqlState.SYNTAX_ERROR,
        "Line 2, column 16: Syntax error at b.");
    assertFails("SELECT 'open", SqlState.SYNTAX_ERROR, "column 8: The quote ' is never closed");
    assertFails("SELECT ‘a’", SqlState.SYNTAX_ERROR, "Use straight quotes");
    assertFails("SELECT id FROM N WHERE", SqlState.SYNTAX_ERROR, "ends too soon");
    assertFails("SELECT 1; SELECT 2", SqlState.SYNTAX_ERROR, "one statement at a time");
    assertFails(" -- nothing", SqlState.SYNTAX_ERROR, "no query");
    assertFails("SELECT 1_000", SqlState.SYNTAX_ERROR, "A number runs into _");
    assertFails("DROP TABLE N", SqlState.READ_ONLY, "read-only");
  }

  @Test
  void suggestsTheNameThatWasMeant() {
    assertFails("SELECT di FROM N", SqlState.UNKNOWN_COLUMN, "Did you mean \"id\"?");
    assertFails(
        "SELECT totl FROM (SELECT a AS total FROM N)",
        SqlState.UNKNOWN_COLUMN,
        "Did you mean \"total\"?");
    assertFails("SELECT * FROM NN", SqlState.UNKNOWN_TABLE, "Did you mean \"N\"?");
    assertFails("SELECT lowr(s) FROM N", SqlState.UNKNOWN_FUNCTION, "Did you mean \"lower\"?");
  }

  @Test
  void labelsColumnsAsTheFileSpellsThem() {
    PreparedQuery query =
        session.prepare(
            "SELECT ID, n.A, max(b), S AS \"Name\" FROM n GROUP BY 1, 2, 4",
            Cancellation.withoutTimeout());
    assertThat(query.fields()).extracting(Field::name).containsExactly("id", "a", "max", "Name");
  }

  @Test
  void damagedStatementsGiveOnlyOurErrors() {
    List<String> words =
        List.of(
            ("SELECT a , count ( * ) FROM N n JOIN X ON x = n . a WHERE ( s LIKE 'k%' OR b :: text ~ '1' )"
                    + " AND NOT id IN ( 1 , 2 ) AND CASE WHEN a BETWEEN 1 AND 5 THEN true END GROUP BY 1 { limit 3 }")
                .split(" "));
    Random random = new Random(7);
    int refused = 0;
    for (int i = 0; i < 400; i++) {
      List<String> damaged = new ArrayList<>(words);
      damaged.remove(random.nextInt(damaged.size()));
      damaged.add(random.nextInt(damaged.size()), words.get(random.nextInt(words.size())));
      String sql =
          String.join(
              " ",
              damaged.subList(
                  0, damaged.size() - random.nextInt(2) * random.nextInt(damaged.size())));
      try {
        rows(sql);
      } catch (WinnowException e) {
        assertThat(e.getMessage()).as(sql).doesNotContain("java.lang");
        refused++;
      }
    }
    assertThat(refused).isGreaterThan(300);
  }
}
