package io.winnow.test.differential;

import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes random joins and sub-queries on the tables {@code a}, {@code b} and {@code c}. */
final class RandomJoins {
  private static final Domain[][] KEYS = {
    {Domain.SMALL},
    {Domain.SMALL, Domain.I8, Domain.I32, Domain.I64},
    {Domain.WORD},
    {Domain.PRICE, Domain.I32, Domain.WIDE},
    {Domain.F32, Domain.F64},
    {Domain.BORN, Domain.MICROS},
    {Domain.NANOS},
    {Domain.U64},
    {Domain.BYTES}
  };

  private RandomJoins() {}

  static String twoTables(RandomSql sql) {
    return "SELECT "
        + sql.pick("a.id, b.id, b.c_word", checksum("a", "b"))
        + " FROM a"
        + join(sql, "b", "a")
        + where(sql.over("a", "b"));
  }

  static String threeTables(RandomSql sql) {
    return "SELECT "
        + checksum("a", "b", "c")
        + " FROM a"
        + join(sql, "b", "a")
        + join(sql, "c", "a", "b")
        + where(sql.over("a", "b", "c"));
  }

  static String joinConditionsInsideAnOr(RandomSql sql) {
    String shared = equality(sql, "a", "b");
    Supplier<String> branch =
        () ->
            "("
                + sql.pick(shared, shared, equality(sql, "a", "b"))
                + " AND "
                + sql.over("a").simpleLeaf()
                + " AND "
                + sql.over("b").simpleLeaf()
                + ")";
    return "SELECT "
        + checksum("a", "b")
        + " FROM a, b WHERE "
        + branch.get()
        + " OR "
        + branch.get();
  }

  static String subQueries(RandomSql sql) {
    String test = subQuery(sql);
    return switch (sql.below(4)) {
      case 0 -> "SELECT a.id, " + test + " FROM a";
      case 1 ->
          "SELECT a.id FROM a WHERE "
              + test
              + sql.pick(" OR ", " AND ")
              + sql.over("a").condition(1, 3);
      default -> "SELECT a.id FROM a WHERE " + test;
    };
  }

  /** The first key keeps the result small. */
  static String twoLargeTables(RandomSql sql) {
    return "SELECT %s FROM a %s JOIN b ON a.id %% 1500 = b.id %% 2000 AND %s%s"
        .formatted(
            checksum("a", "b"),
            sql.pick("", "LEFT", "RIGHT", "FULL"),
            sql.pick(equality(sql, "a", "b"), sql.over("a", "b").condition(2, 3)),
            where(sql.over("a", "b")));
  }

  private static String checksum(String... aliases) {
    return Stream.of(aliases)
        .map(alias -> "sum(" + alias + ".noise)")
        .collect(Collectors.joining(", ", "count(*), ", ""));
  }

  private static String where(RandomSql sql) {
    return sql.below(5) == 0 ? "" : " WHERE " + sql.condition(3, 4);
  }

  private static String join(RandomSql sql, String table, String... earlier) {
    String key = equality(sql, sql.pick(earlier), table);
    String otherKey = equality(sql, sql.pick(earlier), table);
    String tree = sql.over(sql.pick(earlier), table).condition(2, 3);
    String on =
        sql.pick(
            key,
            key,
            key + " AND " + tree,
            key + " AND " + tree,
            key + " AND " + otherKey,
            key + " OR " + otherKey,
            tree);
    return sql.pick(" JOIN ", " JOIN ", " LEFT JOIN ", " RIGHT JOIN ", " FULL JOIN ")
        + table
        + " ON "
        + on;
  }

  private static String equality(RandomSql sql, String left, String right) {
    Domain[] family = sql.pick(KEYS);
    String operator = sql.below(10) == 0 ? " IS NOT DISTINCT FROM " : " = ";
    return "(" + sql.over(left).column(family) + operator + sql.over(right).column(family) + ")";
  }

  private static String subQuery(RandomSql sql) {
    Domain[] family = sql.pick(KEYS);
    String outer = sql.over("a").column(family);
    String inner = sql.over("b").column(family);
    String local = sql.condition(1, 2);
    String correlated = equality(sql, "a", "b") + " AND " + sql.over("a", "b").condition(1, 2);
    String rows = " FROM b WHERE " + sql.pick(local, correlated) + ")";
    return switch (sql.below(6)) {
      case 0, 1 -> sql.pick("", "NOT ") + "EXISTS (SELECT 1 FROM b WHERE " + correlated + ")";
      case 2, 3 -> outer + sql.pick(" IN ", " NOT IN ") + "(SELECT " + inner + rows;
      case 4 ->
          outer + sql.pick(" < ", " >= ") + sql.pick("ANY", "ALL") + " (SELECT " + inner + rows;
      default ->
          sql.pick(outer + " < (SELECT max(" + inner + ")", "a.c_small > (SELECT count(*)") + rows;
    };
  }
}
