package io.winnow.test.differential;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes random queries of one operator on the table {@code t}. */
final class RandomOperators {
  private static final Domain[] SUMMED = {
    Domain.I8, Domain.I16, Domain.I32, Domain.I64, Domain.U64, Domain.PRICE, Domain.WIDE
  };

  private RandomOperators() {}

  static String filter(RandomSql sql) {
    return "SELECT count(*), sum(noise) FROM t WHERE " + sql.condition(4, 8);
  }

  static String expression(RandomSql sql) {
    return "SELECT id, " + sql.values().any() + " FROM t" + where(sql);
  }

  private static String where(RandomSql sql) {
    return switch (sql.below(8)) {
      case 0 -> " WHERE noise = 1";
      case 1, 2, 3 -> " WHERE " + sql.condition(2, 4);
      default -> "";
    };
  }

  private static String key(RandomSql sql) {
    return sql.below(4) == 0
        ? sql.pick(sql.values().text(1), sql.values().whole(1), sql.values().moment())
        : sql.anyColumn();
  }

  static String grouping(RandomSql sql) {
    int keyCount = sql.below(4);
    List<String> outputs = new ArrayList<>();
    Stream.generate(() -> key(sql)).limit(keyCount).forEach(outputs::add);
    Stream.generate(() -> aggregate(sql)).limit(1 + sql.below(3)).forEach(outputs::add);
    String groupBy = keyCount == 0 ? "" : " GROUP BY " + "1, 2, 3".substring(0, 3 * keyCount - 2);
    String having = sql.below(5) == 0 ? " HAVING count(*) > 2 OR min(c_i8) < 0" : "";
    return "SELECT " + String.join(", ", outputs) + " FROM t" + where(sql) + groupBy + having;
  }

  /** Calcite adds in the column's own type, which most of these overflow. */
  private static String summed(RandomSql sql) {
    return sql.isForStockCalcite() ? sql.column(Domain.SMALL, Domain.PRICE) : sql.column(SUMMED);
  }

  private static String aggregate(RandomSql sql) {
    String distinct = sql.pick("", "", "", "DISTINCT ");
    String call =
        switch (sql.below(11)) {
          case 0 -> "count(*)";
          case 7 ->
              sql.pick(
                  "median(CAST(" + summed(sql) + " % 1000 AS DOUBLE))",
                  "quantile_disc(" + key(sql) + ", 0.25)");
          case 8 ->
              "covar_pop("
                  + sql.column(Domain.I8, Domain.PRICE)
                  + ", "
                  + sql.column(Domain.SMALL)
                  + ")";
          case 9 -> "arg_max(noise, id)";
          case 1 -> "count(" + sql.pick("", "DISTINCT ") + key(sql) + ")";
          case 2 -> sql.pick("min(", "max(") + key(sql) + ")";
          case 3 -> sql.pick("sum(", "avg(") + distinct + summed(sql) + ")";
          case 4 -> sql.pick("sum(", "avg(") + distinct + sql.values().number(2) + ")";
          case 5 -> sql.pick("sum(abs(", "avg(abs(") + sql.column(Domain.F32, Domain.F64) + "))";
          case 6 ->
              sql.pick("var_pop(", "var_samp(", "stddev_pop(", "stddev_samp(")
                  + sql.column(Domain.I8, Domain.PRICE)
                  + ")";
          default -> sql.pick("bool_and(", "bool_or(") + sql.column(Domain.FLAG) + ")";
        };
    return sql.below(6) == 0 ? call + " FILTER (WHERE " + sql.simpleLeaf() + ")" : call;
  }

  /** A checksum that ties each row's value to that row. */
  static String window(RandomSql sql) {
    String partition = sql.below(4) == 0 ? "" : "PARTITION BY " + sql.anyColumn();
    String byPeers =
        " OVER (%s ORDER BY %s%s"
            .formatted(partition, sql.anyColumn(), sql.pick("", " DESC", " NULLS FIRST"));
    String total = byPeers + ", id";
    String value = sql.column(Domain.I8, Domain.I16, Domain.I32, Domain.PRICE) + ")";
    String aggregate = sql.pick("count(", "sum(", "min(", "max(") + value;
    String call =
        sql.pick(
            sql.pick("row_number()", "ntile(7)") + total,
            sql.pick("rank()", "dense_rank()") + byPeers,
            sql.pick("lag(", "lead(", "first_value(", "last_value(") + value + total,
            aggregate + " OVER (" + partition,
            aggregate + byPeers,
            aggregate + total + " ROWS BETWEEN 70 PRECEDING AND 2 FOLLOWING");
    return "SELECT count(*), count(w), sum(w * (id %% 1009)) FROM (SELECT id, CAST(%s) AS DECIMAL(20, 2)) AS w FROM t%s) r"
        .formatted(call, where(sql));
  }

  static String topN(RandomSql sql) {
    boolean distinct = sql.below(3) == 0;
    String order =
        Stream.of("1", "2")
            .map(key -> key + sql.pick("", " DESC") + sql.pick("", " NULLS FIRST", " NULLS LAST"))
            .collect(Collectors.joining(", ", " ORDER BY ", distinct ? "" : ", id"));
    String limit =
        sql.below(8) == 0
            ? ""
            : " LIMIT " + sql.pick(0, 1, 10, 100, 5000) + sql.pick("", "", " OFFSET 70");
    return "SELECT "
        + (distinct ? "DISTINCT " : "")
        + key(sql)
        + " AS k1, "
        + key(sql)
        + " AS k2"
        + (distinct ? "" : ", id")
        + " FROM t"
        + where(sql)
        + order
        + limit;
  }
}
