package io.winnow.test.postgres;

import java.util.ArrayList;
import java.util.List;

/**
 * What an expression may use.
 *
 * @param columns all that the FROM clause gives, which decide what a bare name means
 * @param keys after grouping, the values that may be read in place of the columns; else null
 * @param windows null where window functions may not stand
 * @param binds false inside a grouping key: PostgreSQL would not match it with its other copies
 * @param steps the WITH queries in sight
 */
record Scope(
    Scope outer,
    List<Column> columns,
    List<Sql> keys,
    RandomWindows windows,
    boolean binds,
    List<Table> steps) {
  static final Scope EMPTY = new Scope(null, List.of(), null, null, true, List.of());

  /**
   * @param table null for the column that USING makes of two
   * @param merged whether USING has taken its bare name
   */
  record Column(String table, String name, ValueType type, boolean merged) {
    String qualified() {
      return table == null ? name : table + "." + name;
    }
  }

  record Table(String name, List<String> names, List<ValueType> types) {}

  /** The scope of a query inside this one. */
  Scope inner(List<Column> own) {
    return new Scope(this, own, null, null, binds, steps);
  }

  Scope grouped(List<Sql> by) {
    return new Scope(outer, columns, by, null, binds, steps);
  }

  /** For an aggregate's argument, which the outer columns are mostly kept out of. */
  Scope ungrouped(boolean withOuter) {
    return new Scope(withOuter ? outer : null, columns, null, null, binds, steps);
  }

  Scope with(RandomWindows allowed) {
    return new Scope(outer, columns, keys, allowed, binds, steps);
  }

  Scope withoutParameters() {
    return new Scope(outer, columns, keys, windows, false, steps);
  }

  Scope with(Table step) {
    List<Table> more = new ArrayList<>(steps);
    more.removeIf(other -> other.name().equals(step.name()));
    more.add(step);
    return new Scope(outer, columns, keys, windows, binds, more);
  }

  /** Whether the column's name alone finds it from here. */
  boolean finds(Column column) {
    List<Column> named =
        columns.stream().filter(c -> !c.merged() && c.name().equals(column.name())).toList();
    return named.isEmpty() ? outer != null && outer.finds(column) : named.equals(List.of(column));
  }
}
