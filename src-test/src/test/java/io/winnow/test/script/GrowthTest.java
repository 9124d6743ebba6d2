package io.winnow.test.script;

import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Field;
import io.winnow.store.internal.write.ArrowFiles;
import io.winnow.test.Connections;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Statements that would never finish if a part that they read twice were copied. */
class GrowthTest {
  private static final int STEPS = 160;

  @TempDir static Path folder;
  private static Connections connections;

  @BeforeAll
  static void writeTables() {
    ScriptTables.write(folder);
    connections = new Connections(folder);
  }

  @AfterAll
  static void close() throws Exception {
    connections.close();
  }

  private static List<String> run(String sql) throws Exception {
    return Script.run(connections.with(""), sql);
  }

  private static String each(int count, String separator, IntFunction<String> part) {
    return IntStream.rangeClosed(1, count).mapToObj(part).collect(Collectors.joining(separator));
  }

  /** Each step is the text with the step before it in place of %1$s. */
  private static String chain(String step) {
    return "WITH s0 AS (SELECT id AS x FROM depts), "
        + each(STEPS, ", ", i -> "s" + i + " AS (" + step.formatted("s" + (i - 1)) + ")")
        + " SELECT sum(x) FROM s"
        + STEPS
        + " WHERE x > 10";
  }

  private static String nested(int depth, String form) {
    String text = "id";
    for (int level = 0; level < depth; level++) {
      text = form.formatted(text);
    }
    return text;
  }

  @Test
  void stepsThatReadAColumnTwice() throws Exception {
    assertThat(run(chain("SELECT CASE WHEN x > 10 THEN x + 1 ELSE x END AS x FROM %s")))
        .containsExactly("> " + (50 + 2 * STEPS));
    assertThat(run(chain("SELECT DISTINCT CASE WHEN x > 0 THEN x END AS x FROM %s")))
        .containsExactly("> 50");
    assertThat(run(chain("SELECT CASE WHEN x > 0 THEN x END AS x FROM %s UNION ALL SELECT 0")))
        .containsExactly("> 50");
  }

  @Test
  void stepsThatReadAStepTwice() throws Exception {
    for (String step :
        List.of(
            "SELECT a.x FROM %1$s a JOIN %1$s b USING (x)",
            "SELECT x FROM %1$s UNION SELECT x FROM %1$s",
            "SELECT x FROM %1$s WHERE x <= (SELECT max(x) FROM %1$s)",
            "SELECT id AS x FROM depts WHERE id + 1 NOT IN (SELECT x FROM %s)",
            "SELECT x FROM %s GROUP BY ROLLUP (x) HAVING x > 0")) {
      assertThat(run(chain(step))).as(step).containsExactly("> 50");
    }
  }

  @Test
  void nestedOperandsThatAreReadTwice() throws Exception {
    for (String form :
        List.of(
            "nullif(%s, 10)",
            "CASE %s WHEN 20 THEN 20 WHEN 30 THEN 30 END",
            "CASE WHEN %s BETWEEN 20 AND 30 THEN id END",
            "CASE WHEN %s IN (20, 30) THEN id END",
            "CASE WHEN %s + 0 IN (SELECT id FROM depts WHERE id > 10) THEN id END")) {
      String value = nested(form.contains("SELECT") ? 60 : 150, form);
      assertThat(run("SELECT sum(" + value + ") FROM depts")).as(form).containsExactly("> 50");
      assertThat(run("SELECT sum(d) FROM depts LEFT JOIN (VALUES (10), (20)) v(d) ON d = " + value))
          .as(form)
          .containsExactly("> 20");
    }
  }

  @Test
  void aRepeatedOperandIsComputedOnlyWhereItIsNeeded() throws Exception {
    String quotient = nested(20, "nullif(%s, 7)").replace("id", "100 / (id - 10)");
    assertThat(run("SELECT sum(CASE WHEN id > 10 THEN " + quotient + " END) FROM depts"))
        .containsExactly("> 15");
  }

  @Test
  void thousandsOfWindowCalls() throws Exception {
    IntFunction<String> ownWindow =
        i -> "sum(id + " + i + ") OVER (PARTITION BY id > 15 ORDER BY id + " + i + " DESC)";
    assertWindowCallsAnswer(4000, i -> "sum(id + " + i + ") OVER (ORDER BY id DESC)");
    assertWindowCallsAnswer(1000, ownWindow);
    assertThat(run("SELECT " + each(1001, ", ", ownWindow) + " FROM depts"))
        .singleElement()
        .asString()
        .contains("limit of 1,000 windows");
  }

  private void assertWindowCallsAnswer(int count, IntFunction<String> call) throws Exception {
    assertThat(
            run(
                "SELECT * FROM (SELECT id, "
                    + each(count, ", ", call)
                    + " FROM depts) t WHERE id = 20"))
        .containsExactly("> 20 | " + each(count, " | ", i -> String.valueOf(50 + 2 * i)));
  }

  @Test
  void thousandsOfSubQueries() throws Exception {
    String items =
        each(2000, ", ", i -> "(SELECT count(*) + " + i + " FROM people WHERE dept = d.id)");
    assertThat(run("SELECT " + items + " FROM depts d WHERE id = 10"))
        .containsExactly("> " + each(2000, " | ", i -> String.valueOf(2 + i)));
  }

  @Test
  void tensOfThousandsOfColumns() throws Exception {
    List<Field> fields =
        IntStream.rangeClosed(1, 80_000)
            .mapToObj(i -> new Field("c" + i, DataType.INTEGER, true))
            .toList();
    ArrowFiles.write(
        folder.resolve("wide.arrow"),
        fields,
        List.of(IntStream.rangeClosed(1, 80_000).boxed().toList()));
    assertThat(run("SELECT * FROM wide WHERE c80000 > 0 ORDER BY c2"))
        .containsExactly("> " + each(80_000, " | ", String::valueOf));
  }

  @Test
  void thousandsOfConcatenations() throws Exception {
    assertThat(
            run("SELECT length(" + each(4200, " || ", i -> "title") + ") FROM depts WHERE id = 20"))
        .containsExactly("> " + 4 * 4200);
  }

  @Test
  void aThousandTables() throws Exception {
    for (String join : List.of(" JOIN", " LEFT JOIN")) {
      String joins =
          each(999, "", i -> join + " depts t%d ON t%d.id = t%d.id".formatted(i, i, i - 1));
      assertThat(run("SELECT sum(t999.id) FROM depts t0" + joins)).containsExactly("> 60");
    }
  }

  @Test
  void thousandsOfBranches() throws Exception {
    assertThat(
            run(
                "SELECT count(*) FROM ("
                    + each(6500, " UNION ALL ", i -> "SELECT id + " + i + " AS x FROM depts")
                    + ") t WHERE x > 11"))
        .containsExactly("> " + (3 * 6500 - 1));
    assertThat(run("SELECT 0 EXCEPT " + each(2000, " EXCEPT ", i -> "SELECT " + i)))
        .containsExactly("> 0");
    assertThat(run(each(2000, " INTERSECT ", i -> "SELECT 7"))).containsExactly("> 7");
  }
}
