package io.winnow.test.differential;

import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.store.internal.write.Encoding;
import io.winnow.store.internal.write.WriteOptions;
import io.winnow.test.Connections;
import io.winnow.test.DuckDb;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.apache.calcite.jdbc.CalciteConnection;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelRoot;
import org.apache.calcite.runtime.Hook;
import org.apache.calcite.schema.SchemaPlus;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Random queries through {@code jdbc:calcite:}, on Winnow's tables with its rules, and on plain
 * tables of the same rows without them. Where Calcite alone gives DuckDB's answer its meaning is
 * Winnow's, and the rules must not change that answer. They must never change the result's types.
 */
class CalciteRulesTest {
  private static final int QUERIES = Integer.getInteger("winnow.test.calciteQueries", 20);
  private static final String OPTIONS = "caseSensitive=false;fun=postgresql;conformance=LENIENT";
  private static final Pattern CALCITES_WORK =
      Pattern.compile("Enumerable\\w*(Calc|Aggregate|Join|Correlate|Sort|Limit|Window|Union)");

  @TempDir static Path folder;
  private static Connection duckDb;
  private static Connections connections;
  private static Connection withRules;
  private static Connection withoutRules;

  /** The plan and the types are empty if there was none. */
  private record Run(Answer answer, String plan, String types) {}

  @BeforeAll
  static void connect() throws Exception {
    duckDb = DuckDb.open();
    connections = new Connections(folder);
    withoutRules = DriverManager.getConnection("jdbc:calcite:" + OPTIONS);
    RandomTable t = add("t", 300, WriteOptions.FILE.withBatchRows(65, 100));
    RandomTable a = add("a", 120, WriteOptions.FILE.withBatchRows(65));
    RandomTable b = add("b", 30, WriteOptions.FILE.withEncoding(Encoding.DICTIONARY));
    RandomTable c = add("c", 14, WriteOptions.FILE);
    withRules = connections.plainCalcite(OPTIONS);
    SchemaPlus files = root(withRules).subSchemas().get("w");
    Map.of("t", t, "a", a, "b", b, "c", c)
        .forEach(
            (name, table) ->
                root(withoutRules).add(name, new PlainTable(files.tables().get(name), table)));
  }

  @AfterAll
  static void close() throws Exception {
    withoutRules.close();
    duckDb.close();
    connections.close();
  }

  @ParameterizedTest
  @EnumSource(QueryKind.class)
  void rulesChangeNoAnswer(QueryKind kind) {
    List<String> differences = new ArrayList<>();
    int comparable = 0;
    int movedWhole = 0;
    for (int number = 0; number < QUERIES; number++) {
      Query query = kind.write(new RandomSql(number).forStockCalcite());
      String sql = query.forWinnow();
      boolean ordered = sql.contains("ORDER BY");
      Run off = run(withoutRules, sql);
      assertThat(off.plan).doesNotContain("Winnow");
      if (off.answer.error() != null) {
        continue;
      }
      Run on = run(withRules, sql);
      Answer expected = Answer.of(duckDb, query.forDuckDb(), List.of());
      if (on.answer.error() == null && !on.types.equals(off.types)) {
        differences.add("\n" + sql + "\n  has " + on.types + " and not " + off.types);
      }
      if (off.answer.differenceFrom(expected, ordered) == null) {
        comparable++;
        movedWhole += on.plan.contains("Winnow") && !CALCITES_WORK.matcher(on.plan).find() ? 1 : 0;
        String difference = on.answer.differenceFrom(expected, ordered);
        if (difference != null) {
          differences.add("\n" + sql + "\n  " + difference + "\n" + on.plan);
        }
      }
    }
    assertThat(differences.stream().sorted(Comparator.comparingInt(String::length)).limit(5))
        .as("the shortest of %d differences", differences.size())
        .isEmpty();
    assertThat(comparable).as("queries that mean the same").isGreaterThan(QUERIES / 4);
    assertThat(movedWhole).as("those that ran wholly in Winnow").isGreaterThan(comparable / 3);
  }

  private static Run run(Connection calcite, String sql) {
    AtomicReference<RelRoot> planned = new AtomicReference<>();
    Consumer<RelRoot> keep = planned::set;
    Hook.Closeable hook = Hook.PLAN_BEFORE_IMPLEMENTATION.addThread(keep);
    Answer answer;
    try (hook) {
      answer = Answer.of(calcite, sql, List.of());
    } catch (RuntimeException | AssertionError | ExceptionInInitializerError e) {
      // Calcite's generated code and its assertions throw past JDBC.
      answer = new Answer(List.of(), new SQLException(e));
    }
    RelRoot root = planned.get();
    return root == null
        ? new Run(answer, "", "")
        : new Run(
            answer,
            RelOptUtil.toString(root.rel),
            root.rel.getRowType().getFieldList().stream()
                .map(field -> field.getType().getFullTypeString())
                .toList()
                .toString());
  }

  private static RandomTable add(String name, int rowCount, WriteOptions options) throws Exception {
    return RandomTable.addToBoth(duckDb, folder, name, rowCount, options);
  }

  private static SchemaPlus root(Connection calcite) {
    return ((CalciteConnection) calcite).getRootSchema();
  }
}
