package io.winnow.test.differential;

import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.store.internal.write.WriteOptions;
import io.winnow.test.Connections;
import io.winnow.test.DuckDb;
import java.nio.file.Path;
import java.sql.Connection;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * As {@link GuardsTest}, where the leaves that can fail and their guards lie in different tables,
 * and a join's key or bound may be among them.
 */
class JoinGuardsTest {
  /**
   * A leaf, and the test for the rows on which it fails.
   *
   * @param partner where this is NULL so is the leaf, which then need not be computed
   */
  private record Risky(String leaf, String failsWhen, String partner) {}

  private static final Risky[] RISKY = {
    new Risky("12 / a.c_small > 2", "a.c_small = 0", "1"),
    new Risky("sqrt(b.c_price) < 4", "b.c_price < 0", "1"),
    new Risky("CAST(c.c_i32 AS SMALLINT) > 5", "c.c_i32 NOT BETWEEN -32768 AND 32767", "1"),
    new Risky("b.id % a.c_small = 0", "a.c_small = 0", "b.id"),
    new Risky("12 % a.c_small = b.c_small", "a.c_small = 0", "b.c_small"),
    new Risky("a.id >= 99 % b.c_small", "b.c_small = 0", "a.id"),
    new Risky("CAST(a.c_i32 AS SMALLINT) = c.id", "a.c_i32 NOT BETWEEN -32768 AND 32767", "c.id")
  };

  private static final String[] JOINS = {
    "a JOIN b ON a.id % 9 = b.id % 7 JOIN c ON b.id % 11 = c.id",
    "a LEFT JOIN b ON a.id % 50 = b.id JOIN c ON a.id % 11 = c.id",
    "a FULL JOIN b ON a.id = b.id % 30 LEFT JOIN c ON b.id % 20 = c.id",
    "a, b, c"
  };

  @TempDir Path folder;

  @Test
  void errorsSurfaceOnlyWhereTheyMatter() throws Exception {
    int trees = Integer.getInteger("winnow.test.guardedJoins", 80);
    int failing = 0;
    try (Connection duckDb = DuckDb.open();
        Connections connections = new Connections(folder)) {
      RandomTable.addToBoth(duckDb, folder, "a", 120, WriteOptions.FILE.withBatchRows(50));
      RandomTable.addToBoth(duckDb, folder, "b", 40, WriteOptions.FILE);
      RandomTable.addToBoth(duckDb, folder, "c", 12, WriteOptions.FILE);
      for (int number = 0; number < trees; number++) {
        RandomSql sql = new RandomSql(number).over("a", "b", "c");
        String select = "SELECT count(*), sum(a.noise) FROM " + sql.pick(JOINS) + " WHERE ";
        String[] tree =
            tree(
                sql,
                sql.pick(1, 1, 2),
                sql.pick(true, true, false),
                new ArrayList<>(List.of(RISKY)));
        String oracle = select + tree[1];
        Answer most = ask(duckDb, sql.toQuery(oracle.replace("assumed", "TRUE OR")));
        Answer sure = ask(duckDb, sql.toQuery(oracle.replace("assumed", "")));
        Answer least = ask(duckDb, sql.toQuery(oracle.replace("assumed", "FALSE AND")));
        String query = sql.toQuery(select + tree[0]).forWinnow();
        Answer answer = Answer.of(connections.with(Connections.options(number)), query, List.of());
        if (most.rows().equals(least.rows())
            || (sure.rows().equals(least.rows()) && answer.error() == null)) {
          assertThat(answer.differenceFrom(least, true)).as(query).isNull();
        } else {
          failing++;
          assertThat((Throwable) answer.error()).as(query).isNotNull();
          assertThat(answer.error().getSQLState()).as(query).startsWith("22");
        }
      }
    }
    assertThat(failing).isBetween(trees / 10, trees * 9 / 10);
  }

  private static Answer ask(Connection duckDb, Query query) {
    Answer answer = Answer.of(duckDb, query.forDuckDb(), List.of());
    assertThat((Throwable) answer.error()).as(query.forDuckDb()).isNull();
    return answer;
  }

  /** A tree, and the same with {@code assumed} before what stands for each failing leaf. */
  private static String[] tree(RandomSql sql, int depth, boolean isAnd, List<Risky> unused) {
    if (depth > 0) {
      return join(
          tree(sql, depth - 1, !isAnd, unused), isAnd, tree(sql, depth - 1, !isAnd, unused));
    }
    if (sql.below(3) == 0) {
      String leaf = "(" + sql.simpleLeaf() + ")";
      return new String[] {leaf, leaf};
    }
    Risky risky = unused.remove(sql.below(unused.size()));
    String[] bare = {
      "(" + risky.leaf + ")",
      "CASE WHEN "
          + risky.failsWhen
          + " THEN assumed "
          + risky.partner
          + " IS NOT NULL ELSE TRY("
          + risky.leaf
          + ") END"
    };
    boolean guardsWithAnd = sql.pick(true, true, false);
    String test = (guardsWithAnd ? "NOT (" : "(") + risky.failsWhen + ")";
    String[] guard = {test, test};
    return sql.pick(bare, join(guard, guardsWithAnd, bare), join(bare, guardsWithAnd, guard));
  }

  private static String[] join(String[] left, boolean isAnd, String[] right) {
    String connective = isAnd ? " AND " : " OR ";
    return new String[] {
      "(" + left[0] + connective + right[0] + ")", "(" + left[1] + connective + right[1] + ")"
    };
  }
}
