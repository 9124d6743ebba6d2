package io.winnow.test.differential;

/** Writes random queries with conditions outside WHERE, or with a CASE inside it. */
final class RandomConditions {
  /** DuckDB needs a CASE where Winnow needs only a guard. */
  private static final String QUOTIENT =
      "«100 / c_small¦CASE WHEN c_small = 0 THEN 0 ELSE 100 // c_small END»";

  private RandomConditions() {}

  static String query(RandomSql sql) {
    String first = condition(sql);
    String second =
        sql.below(3) == 0 ? "(" + first + " AND " + sql.simpleLeaf() + ")" : condition(sql);
    String where = sql.pick("", "", " WHERE " + second, " WHERE " + first + " OR noise < 9");
    String choice =
        "CASE WHEN %s THEN %s WHEN %s THEN 2 %s END"
            .formatted(
                first, sql.pick("1", "c_small"), second, sql.pick("", "ELSE 0", "ELSE c_i8"));
    String summed =
        "CASE WHEN %s THEN %s %s END"
            .formatted(
                first,
                sql.pick("1", "-3", "c_price", "c_small", "NULL"),
                sql.pick("", "ELSE 0", "ELSE 0"));
    return switch (sql.below(7)) {
      case 0 -> "SELECT id, %s, %s FROM t%s".formatted(first, second, where);
      case 1 ->
          "SELECT %s, count(*), coalesce(count_if(%s), 0) FROM t%s GROUP BY 1"
              .formatted(first, second, where);
      case 2 -> "SELECT %s, sum(noise) FROM t%s GROUP BY 1".formatted(choice, where);
      case 3 ->
          "SELECT count(*) FILTER (WHERE %s), max(noise) FILTER (WHERE %s) FROM t%s"
              .formatted(first, second, where);
      case 4 ->
          "SELECT c_small, sum(%s), %s(%1$s) FILTER (WHERE %s) FROM t%s GROUP BY 1"
              .formatted(summed, sql.pick("count", "sum", "min"), second, where);
      case 5 ->
          "SELECT count(*), sum(noise) FROM t WHERE %s(%s %s)"
              .formatted(
                  sql.pick("", "NOT "), choice, sql.pick("= 1", "> 0", "IS NULL", "IN (0, 2)"));
      default ->
          "SELECT count(*), sum(noise) FROM t WHERE (CASE WHEN %s THEN %s ELSE %s END) %s"
              .formatted(
                  first,
                  second,
                  sql.pick("TRUE", "FALSE", "NULL", sql.simpleLeaf()),
                  sql.pick("", "IS NOT TRUE", "IS FALSE"));
    };
  }

  /**
   * Some have a leaf that fails for the rows that its guard decides, and some test one column on
   * several levels.
   */
  private static String condition(RandomSql sql) {
    String tree = sql.condition(3, 4);
    return switch (sql.below(6)) {
      case 0 -> "(" + QUOTIENT + " > 20 AND c_small <> 0 OR " + tree + ")";
      case 1 -> "((" + QUOTIENT + " < 30 OR c_small = 0) AND " + tree + ")";
      case 2 ->
          "(%s AND (%s OR %s AND (%s OR %s)))"
              .formatted(onSmall(sql), onSmall(sql), onSmall(sql), onSmall(sql), tree);
      default -> "(" + tree + ")";
    };
  }

  private static String onSmall(RandomSql sql) {
    return sql.below(5) == 0
        ? "c_small IS " + sql.pick("", "NOT ") + "NULL"
        : "c_small" + sql.operator() + sql.below(4);
  }
}
