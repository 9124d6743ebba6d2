package io.winnow.planner.internal.logical;

import io.winnow.core.internal.column.VectorBlock;
import io.winnow.core.internal.table.Table;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.plan.AggregateCall;
import io.winnow.engine.internal.plan.OrderKey;
import io.winnow.engine.internal.plan.RowSource;
import io.winnow.engine.internal.plan.WindowCall;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * A query before filters are placed and joins ordered. Every column has a number of its own in the
 * whole query, which an {@link Expr.ColumnRef} holds, so expressions move between nodes unchanged.
 */
public sealed interface Logical {
  /** A copy with every expression and every input replaced. */
  Logical map(UnaryOperator<Expr> expression, UnaryOperator<Logical> input);

  /** Shows every expression in this node and below it. */
  default void forEachExpression(Consumer<Expr> action) {
    map(
        expr -> {
          action.accept(expr);
          return expr;
        },
        input -> {
          input.forEachExpression(action);
          return input;
        });
  }

  /** A copy with every expression in this node and below it replaced. */
  default Logical rewrite(UnaryOperator<Expr> expression) {
    return map(expression, input -> input.rewrite(expression));
  }

  private static List<Expr> all(List<Expr> expressions, UnaryOperator<Expr> expression) {
    return expressions.stream().map(expression).toList();
  }

  /** A node that brings columns of its own. */
  sealed interface Producer extends Logical {
    List<Expr.ColumnRef> columns();
  }

  /** A node with no inputs and no expressions. */
  sealed interface Leaf extends Producer {
    @Override
    default Logical map(UnaryOperator<Expr> expression, UnaryOperator<Logical> input) {
      return this;
    }
  }

  record Scan(Table table, List<Expr.ColumnRef> columns) implements Leaf {}

  /** One row with no columns. */
  record Unit() implements Leaf {
    @Override
    public List<Expr.ColumnRef> columns() {
      return List.of();
    }
  }

  record Values(List<VectorBlock> blocks, List<Expr.ColumnRef> columns) implements Leaf {}

  /** The rows that the last round of the {@link Recursion} with this name gave. */
  record WorkingTable(String name, List<Expr.ColumnRef> columns) implements Leaf {}

  /** One reader of a query that several read. Its columns stand for the query's outputs. */
  record Shared(SharedRows rows, List<Expr.ColumnRef> columns) implements Leaf {}

  /** A table of another source. */
  record ForeignScan(ForeignTable table, List<Expr.ColumnRef> columns) implements Leaf {}

  record Select(Logical input, List<Expr> conjuncts) implements Logical {
    @Override
    public Logical map(UnaryOperator<Expr> expression, UnaryOperator<Logical> node) {
      return new Select(node.apply(input), all(conjuncts, expression));
    }
  }

  /** The input's columns, and one more for each value. */
  record Compute(Logical input, List<Expr> values, List<Expr.ColumnRef> columns)
      implements Producer {
    @Override
    public Logical map(UnaryOperator<Expr> expression, UnaryOperator<Logical> node) {
      return new Compute(node.apply(input), all(values, expression), columns);
    }
  }

  enum JoinType {
    INNER,
    LEFT,
    FULL,
    SEMI,
    ANTI,
    /** Every left row, with a column that says whether it has a match. */
    MARK;

    public boolean givesRightColumns() {
      return this == INNER || this == LEFT || this == FULL;
    }
  }

  /**
   * @param columns the mark of a MARK join; otherwise none
   */
  record Join(
      JoinType type,
      Logical left,
      Logical right,
      List<Expr> conjuncts,
      List<Expr.ColumnRef> columns)
      implements Producer {
    public Join(JoinType type, Logical left, Logical right, List<Expr> conjuncts) {
      this(type, left, right, conjuncts, List.of());
    }

    public Join withInputs(Logical newLeft, Logical newRight) {
      return new Join(type, newLeft, newRight, conjuncts, columns);
    }

    @Override
    public Logical map(UnaryOperator<Expr> expression, UnaryOperator<Logical> node) {
      return new Join(
          type, node.apply(left), node.apply(right), all(conjuncts, expression), columns);
    }
  }

  /**
   * Its columns are the keys, then with grouping sets the number of the row's set, and then the
   * calls.
   *
   * @param sets the keys of each grouping set; empty for a plain GROUP BY
   */
  record Group(
      Logical input,
      List<Expr> keys,
      List<BitSet> sets,
      List<AggregateCall> calls,
      List<Expr.ColumnRef> columns)
      implements Producer {
    public Group(
        Logical input, List<Expr> keys, List<AggregateCall> calls, List<Expr.ColumnRef> columns) {
      this(input, keys, List.of(), calls, columns);
    }

    @Override
    public Logical map(UnaryOperator<Expr> expression, UnaryOperator<Logical> node) {
      return new Group(
          node.apply(input), all(keys, expression), sets, mapCalls(calls, expression), columns);
    }

    public static List<AggregateCall> mapCalls(
        List<AggregateCall> calls, UnaryOperator<Expr> expression) {
      return calls.stream().map(call -> call.map(expression)).toList();
    }
  }

  record Sort(Logical input, List<OrderKey> keys) implements Logical {
    @Override
    public Logical map(UnaryOperator<Expr> expression, UnaryOperator<Logical> node) {
      return new Sort(node.apply(input), OrderKey.mapAll(keys, expression));
    }
  }

  record Limit(Logical input, long offset, long count) implements Logical {
    @Override
    public Logical map(UnaryOperator<Expr> expression, UnaryOperator<Logical> node) {
      return new Limit(node.apply(input), offset, count);
    }
  }

  record Union(List<Relation> inputs, List<Expr.ColumnRef> columns) implements Producer {
    @Override
    public Logical map(UnaryOperator<Expr> expression, UnaryOperator<Logical> node) {
      return new Union(inputs.stream().map(input -> input.map(expression, node)).toList(), columns);
    }
  }

  /**
   * A row for each position in the lists: the input's columns, an element of each, and the
   * position.
   */
  record Unnest(Logical input, List<Expr> lists, boolean keepsEmpty, List<Expr.ColumnRef> columns)
      implements Producer {
    @Override
    public Logical map(UnaryOperator<Expr> expression, UnaryOperator<Logical> node) {
      return new Unnest(node.apply(input), all(lists, expression), keepsEmpty, columns);
    }
  }

  /**
   * The input with a column added for each call, in the order of the partitions and then in theirs.
   */
  record Window(
      Logical input,
      List<Expr> partition,
      List<OrderKey> order,
      List<WindowCall> calls,
      List<Expr.ColumnRef> columns)
      implements Producer {
    @Override
    public Logical map(UnaryOperator<Expr> expression, UnaryOperator<Logical> node) {
      return new Window(
          node.apply(input),
          all(partition, expression),
          OrderKey.mapAll(order, expression),
          calls.stream().map(call -> call.map(expression)).toList(),
          columns);
    }
  }

  /** WITH RECURSIVE. */
  record Recursion(
      String name, Relation seed, Relation step, boolean distinct, List<Expr.ColumnRef> columns)
      implements Producer {
    @Override
    public Logical map(UnaryOperator<Expr> expression, UnaryOperator<Logical> node) {
      return new Recursion(
          name, seed.map(expression, node), step.map(expression, node), distinct, columns);
    }
  }

  /** An operator that Calcite runs. The arguments are constants by the time it is planned. */
  record Hosted(
      Function<List<Expr.Literal>, RowSource> source,
      List<Expr> arguments,
      List<Relation> inputs,
      List<Expr.ColumnRef> columns)
      implements Producer {
    @Override
    public Logical map(UnaryOperator<Expr> expression, UnaryOperator<Logical> node) {
      return new Hosted(
          source,
          all(arguments, expression),
          inputs.stream().map(input -> input.map(expression, node)).toList(),
          columns);
    }
  }
}
