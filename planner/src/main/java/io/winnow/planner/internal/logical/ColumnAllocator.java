package io.winnow.planner.internal.logical;

import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Field;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.function.SqlText;
import io.winnow.engine.internal.plan.AggregateCall;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** Numbers and names the columns of one query. Thread-safe. */
public final class ColumnAllocator {
  /** A name holds the names of the columns that it reads, so it could double at each step. */
  private static final int MAX_NAME_LENGTH = 500;

  private final List<Field> fields = new ArrayList<>();

  public synchronized Expr.ColumnRef add(String name, DataType type) {
    fields.add(new Field(name, type, true));
    return new Expr.ColumnRef(fields.size() - 1, type);
  }

  public List<Expr.ColumnRef> addAll(List<Field> added) {
    return added.stream().map(field -> add(field.name(), field.type())).toList();
  }

  /** A new column for each value, named after it. */
  public List<Expr.ColumnRef> addFor(List<Expr> values) {
    return values.stream().map(value -> add(describe(value), value.type())).toList();
  }

  /** The number that the next column will get. */
  public synchronized int next() {
    return fields.size();
  }

  public synchronized Field field(int column) {
    return fields.get(column);
  }

  public String describe(Expr value) {
    return value instanceof Expr.ColumnRef column
        ? field(column.index()).name()
        : shortened(SqlText.of(value, names()));
  }

  private static String shortened(String name) {
    return name.length() > MAX_NAME_LENGTH ? name.substring(0, MAX_NAME_LENGTH) + "..." : name;
  }

  /** The names, by number. */
  public List<String> names() {
    return new java.util.AbstractList<>() {
      @Override
      public String get(int index) {
        return field(index).name();
      }

      @Override
      public int size() {
        return next();
      }
    };
  }

  /** A new column for the result of an aggregate, named after the call. */
  public Expr.ColumnRef addFor(AggregateCall call) {
    String arguments =
        call.arguments().stream().map(this::describe).collect(Collectors.joining(", "));
    return add(
        call.function()
            + (call.distinct() ? "(DISTINCT " : "(")
            + (arguments.isEmpty() ? "*" : arguments)
            + ")",
        call.type());
  }
}
