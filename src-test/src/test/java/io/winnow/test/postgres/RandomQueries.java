package io.winnow.test.postgres;

import io.winnow.test.postgres.RandomTables.From;
import io.winnow.test.postgres.Scope.Table;
import io.winnow.test.postgres.Sql.Role;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes queries that have one right answer: whatever is cut or numbered is in a total order. */
final class RandomQueries {
  /** Names of stored columns, and of functions, for an alias to hide. */
  private static final List<String> TAKEN_NAMES =
      List.of("id", "k", "n", "s", "count", "pi", "sum");

  private final Dice dice;
  private final RandomExpressions expressions;
  private final RandomTables tables;

  RandomQueries(Dice dice, boolean postgresDialect) {
    this.dice = dice;
    this.expressions = new RandomExpressions(dice, this, postgresDialect);
    this.tables = new RandomTables(dice, this, expressions);
  }

  static String direction(Dice dice) {
    return dice.pick("", "", " ASC", " DESC") + dice.pick("", "", " NULLS FIRST", " NULLS LAST");
  }

  Sql statement() {
    if (dice.percent(8)) {
      From from = tables.from(Scope.EMPTY);
      String table = dice.pick(from.columns()).table();
      String star = table == null || dice.percent(70) ? "*" : table + ".*, *";
      return Sql.as(
          Role.QUERY,
          "SELECT ",
          star,
          " FROM ",
          from.sql(),
          where(Scope.EMPTY.inner(from.columns())));
    }
    List<ValueType> types = new ArrayList<>(someTypes());
    if (dice.percent(12)) {
      types.add(ValueType.APPROXIMATE);
      return select(types, null, Scope.EMPTY, Role.OPTIONAL, false);
    }
    return query(
        types, dice.percent(50) ? newNames(types.size()) : null, Scope.EMPTY, Role.FINAL_ORDER);
  }

  List<ValueType> someTypes() {
    return Stream.generate(() -> dice.pick(ValueType.MIX)).limit(1 + dice.below(3)).toList();
  }

  List<String> newNames(int count) {
    List<String> names = new ArrayList<>();
    while (names.size() < count) {
      String taken = dice.pick(TAKEN_NAMES);
      names.add(dice.percent(25) && !names.contains(taken) ? taken : dice.newName("c"));
    }
    return names;
  }

  Sql rows(List<ValueType> types, Scope outer) {
    return rows(types, null, outer);
  }

  /**
   * @param names null to leave the columns unnamed
   */
  Sql rows(List<ValueType> types, List<String> names, Scope outer) {
    return query(types, names, outer, Role.OPTIONAL);
  }

  /** A query with at most one row. */
  Sql oneRow(ValueType type, Scope outer) {
    if (dice.percent(15)) {
      Scope scope = outer.inner(List.of());
      return Sql.of("SELECT ", expressions.any(type, scope), where(scope));
    }
    if (dice.percent(35)) {
      return Sql.of(
          select(List.of(type), null, outer, null, true),
          " ORDER BY 1",
          direction(dice),
          " LIMIT 1");
    }
    From from = tables.from(outer);
    Scope scope = outer.inner(from.columns());
    Sql value = expressions.aggregate(type, scope.grouped(List.of()));
    return Sql.as(Role.QUERY, "SELECT ", value, " FROM ", from.sql(), where(scope));
  }

  Sql values(List<ValueType> types, Scope outer) {
    List<Sql> rows = new ArrayList<>();
    for (int count = 1 + dice.below(3); count > 0; count--) {
      Scope scope = outer.inner(List.of());
      rows.add(
          Sql.of(
              "(",
              Sql.list(types.stream().map(type -> expressions.leaf(type, scope)).toList()),
              ")"));
    }
    return Sql.of("VALUES ", Sql.list(rows, Role.OPTIONAL));
  }

  private Sql query(List<ValueType> types, List<String> names, Scope outer, Role order) {
    if (dice.grows(12, 3)) {
      return with(types, names, outer, order);
    }
    return body(types, names, outer, order);
  }

  private Sql body(List<ValueType> types, List<String> names, Scope outer, Role order) {
    if (!dice.grows(14, 3)) {
      return select(types, names, outer, order, true);
    }
    List<Object> parts = new ArrayList<>(List.of(branch(types, names, outer)));
    do {
      String operator = dice.pick(" UNION ", " UNION ", " INTERSECT ", " EXCEPT ");
      parts.add(
          Sql.optional(
              operator,
              dice.pick("", "ALL ", "ALL ", "DISTINCT "),
              branch(narrower(types), null, outer)));
    } while (dice.grows(35, 2));
    parts.add(orderBy(positions(types.size(), names), order));
    return Sql.as(Role.QUERY, parts.toArray());
  }

  /** Types that a set operation widens to the given ones. */
  private List<ValueType> narrower(List<ValueType> types) {
    return types.stream()
        .map(
            type ->
                switch (dice.percent(25) ? type : ValueType.TEXT) {
                  case BIGINT, DECIMAL, DOUBLE -> ValueType.INT;
                  case TIMESTAMP -> ValueType.DATE;
                  case INSTANT -> ValueType.TIMESTAMP;
                  default -> type;
                })
        .toList();
  }

  private Sql branch(List<ValueType> types, List<String> names, Scope outer) {
    return dice.percent(25)
        ? Sql.of("(", rows(types, names, outer), ")")
        : names == null && dice.percent(10)
            ? values(types, outer)
            : select(types, names, outer, null, true);
  }

  private Sql with(List<ValueType> types, List<String> names, Scope outer, Role order) {
    boolean isRecursive = dice.percent(20);
    List<Sql> steps = new ArrayList<>();
    Scope scope = outer;
    do {
      List<ValueType> stepTypes =
          isRecursive ? List.of(ValueType.INT, ValueType.TEXT) : someTypes();
      String name = !isRecursive && steps.isEmpty() && dice.percent(15) ? "t1" : dice.newName("q");
      Table step = new Table(name, newNames(stepTypes.size()), stepTypes);
      boolean namesOutside = isRecursive || dice.percent(30);
      steps.add(
          Sql.of(
              name,
              namesOutside ? Sql.of("(", Sql.list(step.names()), ")") : "",
              dice.pick(" AS (", " AS (", " AS (", " AS MATERIALIZED (", " AS NOT MATERIALIZED ("),
              isRecursive
                  ? recursion(step, scope)
                  : rows(stepTypes, namesOutside ? null : step.names(), scope),
              ")"));
      scope = scope.with(step);
    } while (!isRecursive && dice.grows(35, 2));
    return Sql.as(
        Role.QUERY,
        Sql.optional(
            isRecursive ? "WITH RECURSIVE " : "WITH ", Sql.list(steps, Role.OPTIONAL), " "),
        body(types, names, scope, order));
  }

  private Sql recursion(Table step, Scope outer) {
    String counter = "r." + step.names().get(0);
    Scope scope =
        outer.inner(
            List.of(
                new Scope.Column("r", step.names().get(0), ValueType.INT, false),
                new Scope.Column("r", step.names().get(1), ValueType.TEXT, false)));
    return Sql.of(
        dice.pick("SELECT 1, 'a'::text", "SELECT id, tag FROM public.t3"),
        dice.pick(" UNION ", " UNION ALL "),
        "SELECT " + counter + " + 1, CAST(",
        expressions.any(ValueType.TEXT, scope),
        " AS text) FROM " + step.name() + " r",
        dice.pick("", " JOIN (SELECT k AS step FROM public.t2) j ON step = " + counter),
        " WHERE " + counter + " < 3");
  }

  /**
   * @param order the role of its ORDER BY; null if it cannot have one
   * @param isExact whether rows may be compared with each other
   */
  private Sql select(
      List<ValueType> types, List<String> names, Scope outer, Role order, boolean isExact) {
    From from = tables.from(outer);
    Scope scope = outer.inner(from.columns());
    Sql where = where(scope);
    boolean hasSets = dice.percent(8);
    if (hasSets && !where.parts().isEmpty()) {
      // PostgreSQL 15 does not sort by a key that WHERE makes constant, though a set makes it NULL.
      where =
          Sql.optional(
              " WHERE (",
              Sql.of(where.parts().subList(1, where.parts().size()).toArray()),
              ") IS TRUE");
    }
    List<Sql> keys = hasSets ? keysOfSets(scope) : dice.percent(22) ? keys(scope) : null;
    scope = keys == null ? scope : scope.grouped(keys);
    List<?> identity =
        keys == null ? from.identity() : keys.stream().map(key -> Sql.of(key.text(null))).toList();
    RandomWindows windows =
        new RandomWindows(dice, expressions, hasSets || identity.isEmpty() ? null : identity);
    Scope ofItems = dice.grows(18, 1) ? scope.with(windows) : scope;

    List<Sql> values = new ArrayList<>();
    List<Sql> items = new ArrayList<>();
    for (ValueType type : types) {
      Sql key = keys != null && dice.percent(50) ? expressions.column(type, scope, scope) : null;
      values.add(key != null ? key : expressions.any(type, ofItems));
      String alias = names == null ? "" : dice.pick(" AS ", " AS ", " ") + names.get(items.size());
      items.add(Sql.of(values.get(items.size()), alias));
    }
    List<String> positions = positions(types.size(), names);
    boolean isDistinctOn = isExact && order != null && dice.percent(4);
    String distinct =
        isDistinctOn
            ? "DISTINCT ON (" + positions.get(0) + ") "
            : isExact && dice.percent(12) ? "DISTINCT " : "";
    List<Object> sortKeys = new ArrayList<>(positions);
    if (distinct.isEmpty() && dice.percent(30)) {
      sortKeys.add(0, expressions.key(dice.pick(ValueType.MIX), ofItems));
    }
    return Sql.as(
        Role.QUERY,
        "SELECT ",
        isDistinctOn ? distinct : Sql.optional(distinct),
        Sql.list(items, Role.OPTIONAL),
        Sql.of(" FROM ", from.sql()),
        where,
        keys == null ? Sql.NOTHING : groupBy(keys, hasSets, values, names),
        keys != null && dice.percent(35)
            ? Sql.optional(" HAVING ", expressions.any(ValueType.BOOLEAN, scope))
            : Sql.NOTHING,
        windows.clause(),
        isDistinctOn
            ? Sql.of(" ORDER BY ", sorted(sortKeys))
            : isExact ? orderBy(sortKeys, order) : Sql.NOTHING);
  }

  private Sql where(Scope scope) {
    Scope outer = scope.outer();
    while (outer.columns().isEmpty() && outer.outer() != null) {
      outer = outer.outer();
    }
    Sql inner = expressions.column(ValueType.INT, scope, scope);
    Sql correlated = expressions.column(ValueType.INT, outer, scope);
    Sql condition = dice.percent(45) ? expressions.any(ValueType.BOOLEAN, scope) : null;
    if (inner == null || correlated == null || dice.percent(45)) {
      return condition == null ? Sql.NOTHING : Sql.optional(" WHERE ", condition);
    }
    return Sql.optional(
        " WHERE ",
        inner,
        dice.pick(" = ", " = ", " = ", " < ", " <> "),
        correlated,
        condition == null
            ? Sql.NOTHING
            : Sql.optional(dice.pick(" AND ", " AND ", " OR "), condition));
  }

  private List<Sql> keys(Scope scope) {
    Scope local = scope.ungrouped(false).withoutParameters();
    return Stream.generate(() -> expressions.key(dice.pick(scope.columns()).type(), local))
        .limit(dice.below(4))
        .toList();
  }

  /** None is a constant or a test: PostgreSQL 15 simplifies those, and then misses their NULL. */
  private List<Sql> keysOfSets(Scope scope) {
    List<Sql> keys = new ArrayList<>();
    for (int count = 1 + dice.below(3); keys.size() < count; ) {
      Scope.Column column = dice.pick(scope.columns());
      Sql value = expressions.column(column.type(), scope, scope);
      if (value != null) {
        keys.add(
            switch (dice.percent(25) ? column.type() : ValueType.BOOLEAN) {
              case INT, BIGINT -> Sql.expression(column.type(), Precedence.PRODUCT, value, " % 2");
              case TEXT -> Sql.expression(column.type(), Precedence.ATOM, "upper(", value, ")");
              case DECIMAL, DOUBLE ->
                  Sql.expression(column.type(), Precedence.ATOM, "floor(", value, ")");
              default -> value;
            });
      }
    }
    return keys;
  }

  private Sql groupBy(List<Sql> keys, boolean hasSets, List<Sql> selected, List<String> names) {
    if (keys.isEmpty()) {
      return Sql.of(dice.percent(20) ? " GROUP BY ()" : "");
    }
    List<Object> written = new ArrayList<>();
    for (Sql key : keys) {
      int position = selected.indexOf(key) + 1;
      boolean hasAlias =
          position > 0 && names != null && !TAKEN_NAMES.contains(names.get(position - 1));
      written.add(
          hasAlias && dice.percent(30)
              ? names.get(position - 1)
              : position > 0 && dice.percent(50) ? position : key);
    }
    Collections.rotate(written, dice.below(keys.size()));
    Sql all = Sql.list(written, Role.OPTIONAL);
    if (!hasSets) {
      return Sql.of(" GROUP BY ", all);
    }
    Object one = dice.pick(written);
    return Sql.of(
        " GROUP BY ",
        switch (dice.below(4)) {
          case 0 -> Sql.of("ROLLUP (", all, ")");
          case 1 -> Sql.of("CUBE (", all, ")");
          case 2 -> Sql.of(dice.pick("", "DISTINCT "), one, ", ROLLUP (", all, ")");
          default ->
              Sql.of(
                  "GROUPING SETS ((",
                  all,
                  ")",
                  Sql.optional(", ", one),
                  Sql.optional(dice.pick("", ", ()")),
                  ")");
        });
  }

  /** Each output column, by its position or its name. */
  private List<String> positions(int count, List<String> names) {
    return IntStream.range(0, count)
        .mapToObj(i -> names != null && dice.percent(50) ? names.get(i) : String.valueOf(i + 1))
        .toList();
  }

  private Sql orderBy(List<?> keys, Role order) {
    if (order == null || !dice.percent(order == Role.FINAL_ORDER ? 35 : 15)) {
      return Sql.NOTHING;
    }
    int number = dice.below(5);
    Object count = dice.percent(25) ? new Sql.Bound(number) : number;
    Sql limit =
        switch (dice.below(8)) {
          case 0, 1 -> Sql.optional(" LIMIT ", count);
          case 2 -> Sql.optional(" LIMIT ", dice.pick("3", "ALL", "NULL"), " OFFSET ", count);
          case 3 ->
              Sql.optional(
                  " OFFSET 1",
                  dice.pick("", " ROW", " ROWS"),
                  " FETCH ",
                  dice.pick("FIRST ", "NEXT "),
                  count,
                  " ROWS ONLY");
          case 4 -> Sql.optional(" FETCH FIRST 2 ROWS WITH TIES");
          default -> Sql.NOTHING;
        };
    return Sql.as(order, " ORDER BY ", sorted(keys), limit);
  }

  private Sql sorted(List<?> keys) {
    return Sql.list(keys.stream().map(key -> Sql.of(key, direction(dice))).toList());
  }
}
