package io.winnow.test.differential;

import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Writes random nests of relational operators. Every relation has the columns {@code k} and {@code
 * n}, which are small whole numbers, and the text {@code s}; so any can feed any other.
 */
final class RandomRelations {
  private final RandomSql sql;
  private final String[] sources;
  private int aliasCount;

  /**
   * @param sources what may follow FROM; each must give few rows, since nested joins multiply them
   */
  RandomRelations(RandomSql sql, String... sources) {
    this.sql = sql;
    this.sources = sources;
  }

  String ordered(int depth) {
    return "SELECT * FROM (" + query(depth) + ") r ORDER BY 1, 2, 3";
  }

  private String query(int depth) {
    String x = "x" + aliasCount++;
    if (depth == 0) {
      return sql.below(10) == 0
          ? "SELECT * FROM (VALUES (1, 2, 'a'), (1, NULL, 'ab'), (NULL, 0, NULL)) "
              + x
              + "(k, n, s)"
          : "SELECT c_small AS k, c_i8 % 5 AS n, substring(c_word, 1, 1) AS s FROM "
              + sql.pick(sources);
    }
    String from = " FROM (" + query(depth - 1) + ") " + x;
    String where = sql.below(3) == 0 ? " WHERE " + condition(x) : "";
    return switch (sql.below(13)) {
      case 0 ->
          "SELECT "
              + sql.pick("", "DISTINCT ")
              + outputs(number(x), number(x), text(x))
              + from
              + where;
      case 1 -> "SELECT *" + from + " WHERE " + condition(x);
      case 2, 3 -> grouping(x, from + where);
      case 4 -> "SELECT " + outputs(x + ".k", window(x), x + ".s") + from + where;
      case 5 ->
          "SELECT *"
              + from
              + where
              + " ORDER BY "
              + order(x)
              + " LIMIT "
              + sql.pick(0, 1, 4, 9)
              + sql.pick("", " OFFSET 2");
      case 6 ->
          "(SELECT *"
              + from
              + where
              + ")"
              + sql.pick(" UNION ", " INTERSECT ", " EXCEPT ")
              + sql.pick("(", "ALL (")
              + query(depth - 1)
              + ")";
      case 7 -> "SELECT *" + from + " WHERE " + test(x, depth) + sql.pick("", " OR " + leaf(x));
      case 8 ->
          "SELECT "
              + outputs(
                  x + ".k",
                  sql.below(3) == 0
                      ? "CASE " + test(x, depth) + " WHEN TRUE THEN 1 WHEN FALSE THEN 0 END"
                      : scalar(x, depth),
                  x + ".s")
              + from
              + where;
      case 9 -> "WITH w" + x + " AS (SELECT *" + from + ") " + join("w" + x + " " + x, x, "w" + x);
      default -> join(from.substring(" FROM ".length()), x, "(" + query(sql.below(depth)) + ")");
    };
  }

  private static String outputs(String k, String n, String s) {
    return k + " AS k, " + n + " AS n, " + s + " AS s";
  }

  private String join(String left, String x, String right) {
    String y = "x" + aliasCount++;
    String on = link(x, y) + sql.pick("", "", " AND " + condition(x, y), " OR " + link(x, y));
    return "SELECT "
        + outputs(number(x, y), number(y), text(x, y))
        + " FROM "
        + left
        + sql.pick(" JOIN ", " LEFT JOIN ", " RIGHT JOIN ", " FULL JOIN ")
        + right
        + " "
        + y
        + " ON "
        + on
        + sql.pick("", " WHERE " + condition(x, y));
  }

  private String grouping(String x, String source) {
    String having = sql.below(4) == 0 ? " HAVING " + aggregate(x) + sql.operator() + "2" : "";
    String keys = x + ".k, " + x + ".s";
    return switch (sql.below(4)) {
      case 0 ->
          "SELECT " + outputs(aggregate(x), aggregate(x), "max(" + x + ".s)") + source + having;
      case 1 ->
          "SELECT "
              + outputs(x + ".k", aggregate(x), "min(" + x + ".s)")
              + source
              + " GROUP BY "
              + x
              + ".k"
              + having;
      default ->
          "SELECT "
              + outputs(x + ".k", aggregate(x), x + ".s")
              + source
              + " GROUP BY "
              + sql.pick(keys, keys, "ROLLUP (" + keys + ")", "CUBE (" + keys + ")")
              + having;
    };
  }

  private String aggregate(String x) {
    return sql.below(4) == 0
        ? "count(*)"
        : sql.pick("count(", "count(DISTINCT ", "sum(", "min(", "max(") + number(x) + ")";
  }

  private String window(String x) {
    String over = " OVER (" + sql.pick("", "PARTITION BY " + x + sql.pick(".k ", ".s "));
    String total = over + "ORDER BY " + order(x);
    String byPeers =
        over + "ORDER BY " + x + sql.pick(".k", ".n") + sql.pick("", " DESC", " NULLS FIRST");
    String frame =
        " BETWEEN "
            + sql.pick("UNBOUNDED PRECEDING", "2 PRECEDING", "CURRENT ROW")
            + " AND "
            + sql.pick("CURRENT ROW", "1 FOLLOWING", "UNBOUNDED FOLLOWING");
    String call = sql.pick("count(", "sum(", "min(", "max(") + x + ".n)";
    return sql.pick(
            "row_number()" + total,
            "ntile(3)" + total,
            sql.pick("lag(", "lead(", "first_value(", "last_value(") + x + ".n)" + total,
            sql.pick("rank()", "dense_rank()") + byPeers,
            call + over,
            call + byPeers,
            call + byPeers + " RANGE" + frame,
            call + total + " ROWS" + frame)
        + ")";
  }

  private String order(String x) {
    return Stream.of(".n", ".s", ".k")
        .map(column -> x + column + sql.pick("", " DESC"))
        .collect(Collectors.joining(", "));
  }

  private String test(String x, int depth) {
    String y = "x" + aliasCount++;
    String rows = correlatedRows(x, y, depth);
    return switch (sql.below(4)) {
      case 0 -> "(" + sql.pick("", "NOT ") + "EXISTS (SELECT 1" + rows + "))";
      case 1 ->
          "(" + number(x) + sql.pick(" IN ", " NOT IN ") + "(SELECT " + number(y) + rows + "))";
      case 2 ->
          "("
              + number(x)
              + sql.operator()
              + sql.pick("ANY", "ALL")
              + " (SELECT "
              + number(y)
              + rows
              + "))";
      default -> "(" + number(x) + sql.operator() + scalar(x, depth) + ")";
    };
  }

  private String scalar(String x, int depth) {
    String y = "x" + aliasCount++;
    String rows = correlatedRows(x, y, depth);
    return sql.below(4) == 0
        ? "(SELECT " + y + ".n" + rows + " ORDER BY " + order(y) + " LIMIT 1)"
        : "(SELECT " + sql.pick("", "1 + ") + aggregate(y) + rows + ")";
  }

  private String correlatedRows(String x, String y, int depth) {
    return " FROM ("
        + query(sql.below(depth))
        + ") "
        + y
        + " WHERE "
        + sql.pick(leaf(y), link(x, y), link(x, y) + " AND " + condition(x, y), condition(x, y));
  }

  private String link(String x, String y) {
    return sql.below(4) == 0
        ? x + ".s = " + y + ".s"
        : "("
            + number(x)
            + sql.pick(" = ", " = ", " = ", " < ", " IS NOT DISTINCT FROM ")
            + number(y)
            + ")";
  }

  private String condition(String... aliases) {
    return sql.below(2) == 0
        ? leaf(aliases)
        : sql.pick("(", "NOT (") + leaf(aliases) + sql.pick(" AND ", " OR ") + leaf(aliases) + ")";
  }

  private String leaf(String... aliases) {
    return switch (sql.below(5)) {
      case 0 -> sql.pick(number(aliases), text(aliases)) + sql.pick(" IS NULL", " IS NOT NULL");
      case 1 -> text(aliases) + sql.operator() + "'a'";
      case 2 -> number(aliases) + sql.operator() + number(aliases);
      default -> number(aliases) + sql.operator() + sql.below(4);
    };
  }

  private String number(String... aliases) {
    String column = sql.pick(aliases) + sql.pick(".k", ".n");
    return switch (sql.below(12)) {
      case 0 -> "coalesce(" + column + ", 1)";
      case 1 -> "(" + column + " + " + sql.pick(aliases) + ".k)";
      case 2 -> "CASE WHEN " + column + " > 1 THEN 2 ELSE 0 END";
      case 3 -> "(1 + 1)";
      default -> column;
    };
  }

  private String text(String... aliases) {
    String column = sql.pick(aliases) + ".s";
    return sql.pick(column, column, column, "coalesce(" + column + ", 'a')");
  }
}
