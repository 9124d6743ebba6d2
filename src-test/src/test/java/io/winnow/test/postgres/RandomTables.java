package io.winnow.test.postgres;

import static io.winnow.test.postgres.ValueType.BIGINT;
import static io.winnow.test.postgres.ValueType.BOOLEAN;
import static io.winnow.test.postgres.ValueType.DATE;
import static io.winnow.test.postgres.ValueType.DECIMAL;
import static io.winnow.test.postgres.ValueType.DOUBLE;
import static io.winnow.test.postgres.ValueType.INSTANT;
import static io.winnow.test.postgres.ValueType.INT;
import static io.winnow.test.postgres.ValueType.TEXT;
import static io.winnow.test.postgres.ValueType.TIMESTAMP;

import io.winnow.test.postgres.Scope.Column;
import io.winnow.test.postgres.Scope.Table;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes FROM clauses over the tables of tables.sql. */
final class RandomTables {
  private static final List<Table> STORED =
      List.of(
          table(
              "t1 id k n big d f s ok date at",
              INT,
              INT,
              INT,
              BIGINT,
              DECIMAL,
              DOUBLE,
              TEXT,
              BOOLEAN,
              DATE,
              TIMESTAMP),
          table(
              "t2 id k value price r name seen day",
              INT,
              INT,
              INT,
              DECIMAL,
              DOUBLE,
              TEXT,
              INSTANT,
              DATE),
          table("t3 id k year tag flag weight", INT, BIGINT, INT, TEXT, BOOLEAN, DOUBLE));
  private static final Table EMPTY = table("t4 id k note", INT, INT, TEXT);

  /**
   * @param columns in the order of {@code *}, but for the merged ones
   * @param identity columns that differ between any two rows that differ
   */
  record From(Sql sql, List<Column> columns, List<String> identity) {}

  private final Set<Table> unaliased = new HashSet<>();
  private final Dice dice;
  private final RandomQueries queries;
  private final RandomExpressions expressions;

  RandomTables(Dice dice, RandomQueries queries, RandomExpressions expressions) {
    this.dice = dice;
    this.queries = queries;
    this.expressions = expressions;
  }

  private static Table table(String names, ValueType... types) {
    List<String> words = List.of(names.split(" "));
    return new Table(words.get(0), words.subList(1, words.size()), List.of(types));
  }

  From from(Scope outer) {
    From from = joined(outer);
    if (dice.grows(10, 3)) {
      From next =
          dice.percent(40) ? derived(outer.inner(from.columns()), "LATERAL ") : joined(outer);
      return both(
          from, next, Sql.of(from.sql(), ", ", next.sql()), concat(from.columns(), next.columns()));
    }
    return from;
  }

  private From joined(Scope outer) {
    From left = single(outer);
    for (int joins = 0; joins < 2 && dice.grows(32, 3); joins++) {
      left = join(left, outer);
    }
    return left;
  }

  private From join(From left, Scope outer) {
    String kind =
        dice.pick("", "INNER ", "LEFT ", "LEFT OUTER ", "RIGHT ", "FULL ", "FULL OUTER ", "CROSS ");
    boolean isFull = kind.startsWith("FULL");
    boolean isLateral = !isFull && !kind.startsWith("RIGHT") && dice.grows(15, 2);
    boolean nests = !isLateral && dice.grows(15, 3);
    From right =
        isLateral
            ? derived(outer.inner(left.columns()), "LATERAL ")
            : nests ? join(single(outer), outer) : single(outer);
    Sql enclosed = nests ? Sql.of("(", right.sql(), ")") : right.sql();
    List<Column> columns = concat(left.columns(), right.columns());
    if (kind.equals("CROSS ")) {
      return both(left, right, Sql.of(left.sql(), " CROSS JOIN ", enclosed), columns);
    }
    List<String> shared = sharedNames(left, right);
    if (!shared.isEmpty() && dice.percent(30)) {
      boolean isNatural = dice.percent(30);
      List<String> names =
          isNatural ? shared : shared.subList(dice.below(shared.size()), shared.size());
      Sql sql =
          isNatural
              ? Sql.of(left.sql(), " NATURAL ", kind, "JOIN ", enclosed)
              : Sql.of(left.sql(), " ", kind, "JOIN ", enclosed, " USING (", Sql.list(names), ")");
      return both(left, right, sql, merge(columns, names));
    }
    // With a condition on each, a join on the right needs no parentheses.
    Sql side = nests && dice.percent(50) ? right.sql() : enclosed;
    Sql condition = condition(left, right, outer.inner(columns), isFull);
    return both(
        left, right, Sql.of(left.sql(), " ", kind, "JOIN ", side, " ON ", condition), columns);
  }

  /** PostgreSQL needs an equality, or a constant, for a full join. */
  private Sql condition(From left, From right, Scope scope, boolean isFull) {
    ValueType type = dice.percent(70) ? INT : dice.pick(ValueType.MIX);
    Sql a = expressions.column(type, scope.outer().inner(left.columns()), scope);
    Sql b = expressions.column(type, scope.outer().inner(right.columns()), scope);
    if (a == null || b == null || (!isFull && dice.percent(25))) {
      return isFull ? Sql.of("true") : expressions.any(BOOLEAN, scope);
    }
    Sql more =
        dice.percent(35)
            ? Sql.optional(
                isFull ? " AND " : dice.pick(" AND ", " AND ", " OR "),
                expressions.any(BOOLEAN, scope).atLeast(Precedence.AND))
            : Sql.NOTHING;
    return Sql.of(
        a,
        isFull ? " = " : dice.pick(" = ", " = ", " = ", " < ", " IS NOT DISTINCT FROM "),
        b,
        more);
  }

  /** The names that both sides have; none if one of them is ambiguous or has two types. */
  private static List<String> sharedNames(From left, From right) {
    List<String> shared = new ArrayList<>();
    for (Column column : left.columns()) {
      List<Column> others = named(right.columns(), column.name());
      if (!column.merged() && !others.isEmpty()) {
        boolean comparable =
            others.get(0).type() == column.type()
                || Stream.of(others.get(0), column)
                    .allMatch(c -> c.type() == INT || c.type() == BIGINT);
        if (others.size() > 1 || shared.contains(column.name()) || !comparable) {
          return List.of();
        }
        shared.add(column.name());
      }
    }
    return shared;
  }

  private static List<Column> named(List<Column> columns, String name) {
    return columns.stream().filter(c -> !c.merged() && c.name().equals(name)).toList();
  }

  private static List<Column> merge(List<Column> columns, List<String> names) {
    List<Column> result = new ArrayList<>();
    for (String name : names) {
      List<Column> pair = named(columns, name);
      ValueType type = pair.get(0).type() == INT ? pair.get(1).type() : pair.get(0).type();
      result.add(new Column(null, name, type, false));
    }
    for (Column column : columns) {
      if (!names.contains(column.name())) {
        result.add(column);
      } else if (column.table() != null) {
        result.add(new Column(column.table(), column.name(), column.type(), true));
      }
    }
    return result;
  }

  private From single(Scope outer) {
    if (!outer.steps().isEmpty() && dice.percent(55)) {
      Table step = dice.pick(outer.steps());
      return aliased(Sql.of(step.name()), step, false);
    }
    if (dice.grows(22, 3)) {
      return derived(outer, "");
    }
    Table table = dice.percent(4) ? EMPTY : dice.pick(STORED);
    boolean isShadowed = outer.steps().stream().anyMatch(step -> step.name().equals(table.name()));
    Sql name = Sql.of(isShadowed || dice.percent(5) ? "public." : "", table.name());
    From from =
        dice.percent(20) && unaliased.add(table)
            ? named(name, table.name(), table)
            : aliased(name, table, false);
    return new From(from.sql(), from.columns(), from.identity().subList(0, 1));
  }

  private From derived(Scope outer, String lateral) {
    List<ValueType> types = queries.someTypes();
    int kind = dice.below(10);
    if (kind == 0) {
      Sql call =
          dice.percent(50)
              ? Sql.of("generate_series(1, least(3, ", expressions.leaf(INT, outer), "))")
              : Sql.of(
                  "unnest(ARRAY[",
                  expressions.leaf(INT, outer),
                  ", ",
                  expressions.leaf(INT, outer),
                  "])");
      // The manual gives a series of integers the type BIGINT, which divides the same way.
      return aliased(Sql.of(lateral, call), new Table("", queries.newNames(1), List.of(INT)), true);
    }
    Table table = new Table("", queries.newNames(types.size()), types);
    boolean namesOutside = kind < 4;
    Sql query =
        kind < 3
            ? queries.values(types, outer)
            : queries.rows(types, namesOutside ? null : table.names(), outer);
    return aliased(Sql.of(lateral, "(", query, ")"), table, namesOutside);
  }

  private From aliased(Sql source, Table table, boolean withNames) {
    String alias = dice.newName("a");
    Sql names = withNames ? Sql.of("(", Sql.list(table.names()), ")") : Sql.NOTHING;
    return named(Sql.of(source, dice.pick(" ", " AS "), alias, names), alias, table);
  }

  private static From named(Sql source, String name, Table table) {
    List<Column> columns =
        IntStream.range(0, table.names().size())
            .mapToObj(i -> new Column(name, table.names().get(i), table.types().get(i), false))
            .toList();
    return new From(
        Sql.as(Sql.Role.TABLE, source), columns, columns.stream().map(Column::qualified).toList());
  }

  private static From both(From left, From right, Sql sql, List<Column> columns) {
    return new From(
        Sql.as(Sql.Role.TABLE, sql), columns, concat(left.identity(), right.identity()));
  }

  private static <T> List<T> concat(List<T> first, List<T> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }
}
