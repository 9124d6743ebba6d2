package io.winnow.test.postgres;

import java.util.ArrayList;
import java.util.List;

/** Writes the window calls of one select list, so that their values do not depend on ties. */
final class RandomWindows {
  private final Dice dice;
  private final RandomExpressions expressions;
  private final List<Sql> definitions = new ArrayList<>();
  private List<?> tieBreakers;

  /**
   * @param tieBreakers values that differ between any two rows that differ; null if there are none
   */
  RandomWindows(Dice dice, RandomExpressions expressions, List<?> tieBreakers) {
    this.dice = dice;
    this.expressions = expressions;
    this.tieBreakers = tieBreakers;
  }

  /** The WINDOW clause for the calls so far. */
  Sql clause() {
    return definitions.isEmpty() ? Sql.NOTHING : Sql.optional(" WINDOW ", Sql.list(definitions));
  }

  /** Null if the kind of function that was drawn has none of this type. */
  Sql call(ValueType type, Scope scope) {
    boolean isTotal = tieBreakers != null && dice.percent(50);
    String section = dice.percent(50) ? "aggregate" : isTotal ? "position" : "rank";
    Sql call = expressions.call(section, type, scope);
    if (call == null) {
      return null;
    }
    Sql partition =
        dice.percent(55)
            ? Sql.optional("PARTITION BY ", expressions.any(dice.pick(ValueType.MIX), scope), " ")
            : Sql.NOTHING;
    Sql rest = isTotal ? totalOrder(scope) : orderWithPeers(scope);
    Sql window = Sql.of("(", partition, rest, ")");
    if (dice.percent(20)) {
      String name = dice.newName("w");
      boolean whole = dice.percent(50);
      definitions.add(Sql.of(name, " AS ", whole ? window : Sql.of("(", partition, ")")));
      window = whole ? Sql.of(name) : Sql.of("(", name, " ", rest, ")");
    }
    Sql filter = section.equals("aggregate") ? expressions.filter(scope) : Sql.NOTHING;
    return Sql.expression(type, Precedence.ATOM, call, filter, " OVER ", window);
  }

  private Sql totalOrder(Scope scope) {
    List<Object> keys = new ArrayList<>();
    if (dice.percent(50)) {
      keys.add(sortKey(dice.pick(ValueType.MIX), scope));
    }
    keys.addAll(tieBreakers);
    // Equal rows could pair the values of two such calls in either way.
    tieBreakers = null;
    return Sql.of("ORDER BY ", Sql.list(keys), frame("ROWS", "1", "2", "0"));
  }

  private Sql orderWithPeers(Scope scope) {
    if (dice.percent(25)) {
      return Sql.NOTHING;
    }
    ValueType type = dice.pick(ValueType.MIX);
    Sql frame =
        switch (type) {
          case INT, BIGINT -> frame("RANGE", "1", "2", "0");
          case DECIMAL, DOUBLE -> frame("RANGE", "1", "2.5");
          case DATE, TIMESTAMP -> frame("RANGE", "INTERVAL '1 day'", "INTERVAL '1 month'");
          default -> frame("RANGE", "UNBOUNDED");
        };
    return Sql.optional("ORDER BY ", sortKey(type, scope), frame);
  }

  private Sql sortKey(ValueType type, Scope scope) {
    return Sql.of(expressions.any(type, scope), RandomQueries.direction(dice));
  }

  private Sql frame(String unit, String... offsets) {
    if (dice.percent(40)) {
      return Sql.NOTHING;
    }
    String before = dice.pick(offsets) + " PRECEDING";
    String after = dice.pick(offsets) + " FOLLOWING";
    String extent =
        dice.pick(
            before,
            "CURRENT ROW",
            "BETWEEN " + before + " AND " + after,
            "BETWEEN " + before + " AND CURRENT ROW",
            "BETWEEN CURRENT ROW AND " + dice.pick(after, "UNBOUNDED FOLLOWING"),
            "BETWEEN UNBOUNDED PRECEDING AND " + after,
            before.startsWith("U") ? before : "BETWEEN UNBOUNDED PRECEDING AND " + before,
            after.startsWith("U") ? before : "BETWEEN " + after + " AND UNBOUNDED FOLLOWING");
    String exclusion =
        dice.percent(20)
            ? " EXCLUDE " + dice.pick("CURRENT ROW", "GROUP", "TIES", "NO OTHERS")
            : "";
    return Sql.optional(" " + unit + " " + extent, Sql.optional(exclusion));
  }
}
