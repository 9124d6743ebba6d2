package io.winnow.planner.internal.decorrelate;

import io.winnow.core.internal.column.BlockStream;
import io.winnow.core.internal.column.BoxedRows;
import io.winnow.core.internal.column.VectorBlock;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Field;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.Exprs;
import io.winnow.engine.internal.expr.RowFunction;
import io.winnow.planner.internal.logical.ColumnAllocator;
import io.winnow.planner.internal.logical.Relation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Runs a sub-query once for each distinct set of outer values, and gives its rows as a list. */
public final class NestedQuery implements RowFunction {
  private static final int CACHED_VALUES = 200_000;

  private final Relation relation;
  private final List<Integer> outerColumns;
  private final PlanningContext context;
  private final boolean asStructs;
  private final boolean isDeterministic;

  /** By outer values, least recently used first. */
  private final Map<List<@Nullable Object>, List<@Nullable Object>> results =
      new LinkedHashMap<>(16, 0.75f, true);

  private long cachedValues;

  private NestedQuery(SubQuery query, PlanningContext context, boolean asStructs) {
    this.relation = query.relation();
    this.outerColumns = query.outerColumns().stream().boxed().toList();
    this.context = context;
    this.asStructs = asStructs;
    // As in PostgreSQL, one that reads no outer column runs once, whatever it calls.
    this.isDeterministic = outerColumns.isEmpty() || new RepeatedQuery(relation).isDeterministic();
  }

  /**
   * @param asStructs whether an element is a whole row, and not its only value
   */
  public static Expr listOf(SubQuery query, PlanningContext context, boolean asStructs) {
    NestedQuery function = new NestedQuery(query, context, asStructs);
    ColumnAllocator columns = context.columns();
    List<Expr> operands =
        function.outerColumns.stream()
            .<Expr>map(i -> new Expr.ColumnRef(i, columns.field(i).type()))
            .toList();
    List<Field> fields =
        query.relation().outputs().stream()
            .map(value -> new Field(columns.describe(value), value.type(), true))
            .toList();
    return new Expr.Foreign(
        function,
        operands,
        DataType.list(asStructs ? DataType.struct(fields) : fields.get(0).type()));
  }

  @Override
  public Object apply(@Nullable Object[] arguments) {
    List<@Nullable Object> key = Arrays.asList(arguments.clone());
    List<@Nullable Object> rows = recall(key);
    if (rows == null) {
      rows = run(key);
      return isDeterministic ? remember(key, rows) : rows;
    }
    return rows;
  }

  private synchronized @Nullable List<@Nullable Object> recall(List<@Nullable Object> key) {
    return results.get(key);
  }

  /** Gives the rows that were remembered first, so that all threads agree. */
  private synchronized List<@Nullable Object> remember(
      List<@Nullable Object> key, List<@Nullable Object> rows) {
    List<@Nullable Object> earlier = results.putIfAbsent(key, rows);
    if (earlier != null) {
      return earlier;
    }
    cachedValues += 1L + rows.size();
    Iterator<List<@Nullable Object>> oldest = results.values().iterator();
    while (cachedValues > CACHED_VALUES && results.size() > 1) {
      cachedValues -= 1L + oldest.next().size();
      oldest.remove();
    }
    return rows;
  }

  private List<@Nullable Object> run(List<@Nullable Object> outerValues) {
    UnaryOperator<Expr> bind =
        expr ->
            Exprs.replaceColumns(
                expr,
                column -> {
                  int position = outerColumns.indexOf(column.index());
                  return position < 0
                      ? column
                      : new Expr.Literal(outerValues.get(position), column.type());
                });
    List<@Nullable Object> rows = new ArrayList<>();
    try (BlockStream stream = context.run(relation.map(bind, node -> node.rewrite(bind)))) {
      for (VectorBlock block = stream.next(); block != null; block = stream.next()) {
        for (int row = 0; row < block.rowCount(); row++) {
          rows.add(asStructs ? BoxedRows.get(block, row) : block.column(0).get(row));
        }
      }
    }
    return rows;
  }

  @Override
  public boolean isDeterministic() {
    return isDeterministic;
  }

  @Override
  public String toSql(List<String> operands) {
    return "SUBQUERY(" + String.join(", ", operands) + ")";
  }
}
