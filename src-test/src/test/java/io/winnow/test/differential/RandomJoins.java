package io.winnow.test.differential;

import java.util.ArrayList;
import java.util.List;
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

  /** Inequalities between the sides, alone or beside a key with few values. */
  static String ranges(RandomSql sql) {
    Domain[] family = sql.pick(KEYS);
    Supplier<String> left = () -> sql.over("a").column(family);
    Supplier<String> right = () -> sql.over("b").column(family);
    Supplier<String> operator = () -> sql.pick(" < ", " <= ", " > ", " >= ");
    String on =
        sql.pick(
                left.get() + " BETWEEN " + right.get() + " AND " + right.get(),
                right.get() + " BETWEEN " + left.get() + " AND " + left.get(),
                left.get() + operator.get() + right.get(),
                "a.id BETWEEN b.id * 3 AND b.id * 3 + b.c_small",
                "a.id < b.id + 9 AND b.id < a.id + a.c_small",
                left.get()
                    + operator.get()
                    + right.get()
                    + " AND a.c_i8"
                    + operator.get()
                    + "b.c_i8")
            + sql.pick(
                "", "", " AND a.c_flag = b.c_flag", " AND " + sql.over("a", "b").condition(1, 2));
    String exists = sql.pick("", "NOT ") + "EXISTS (SELECT 1 FROM b WHERE " + on + ")";
    return sql.below(3) == 0
        ? "SELECT " + checksum("a") + " FROM a WHERE " + exists + sql.pick("", " OR a.c_flag")
        : "SELECT "
            + checksum("a", "b")
            + " FROM a "
            + sql.pick("", "", "LEFT", "RIGHT", "FULL")
            + " JOIN b ON "
            + on;
  }

  /** Up to twelve tables, more than are ordered exhaustively, under a tree over all of them. */
  static String manyTables(RandomSql sql) {
    List<String> aliases = new ArrayList<>(List.of("a"));
    StringBuilder from = new StringBuilder(" FROM a");
    for (int count = sql.pick(3, 4, 5, 11); count > 0; count--) {
      String alias = "t" + count;
      String earlier = sql.pick(aliases.toArray(new String[0]));
      String join = sql.pick(" JOIN ", " JOIN ", " LEFT JOIN ", " LEFT JOIN ", " FULL JOIN ");
      boolean filters = !join.equals(" JOIN ") && sql.below(3) == 0;
      from.append(join)
          .append(sql.pick("b ", "c "))
          .append("%s ON %s.id = %s.id %% 6".formatted(alias, alias, earlier))
          .append(filters ? " AND " + sql.over(alias, earlier).condition(2, 3) : "");
      aliases.add(alias);
    }
    String[] all = aliases.toArray(new String[0]);
    return "SELECT "
        + checksum(all)
        + from
        + " WHERE "
        + sql.over(all).condition(2, 4)
        + " OR "
        + sql.condition(2, 3);
  }

  /** Sub-queries as leaves of a tree over a join, and a correlation that each branch repeats. */
  static String subQueriesInATree(RandomSql sql) {
    String tie = equality(sql, "a", "b");
    String repeated =
        "(SELECT count(*) FROM b WHERE (%s AND %s) OR (%s AND %s)) > 0"
            .formatted(tie, sql.over("b").simpleLeaf(), sql.simpleLeaf(), tie);
    return "SELECT %s FROM a %s JOIN c ON a.id %% 7 = c.id WHERE (%s AND %s) OR %s(%s OR %s)"
        .formatted(
            checksum("a", "c"),
            sql.pick("", "LEFT", "FULL"),
            subQuery(sql),
            sql.over("a", "c").condition(1, 2),
            sql.pick("", "", "NOT "),
            sql.pick(subQuery(sql), repeated),
            sql.over("a", "c").condition(1, 2));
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
