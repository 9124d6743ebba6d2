package io.winnow.engine.internal.plan;

import io.winnow.core.internal.type.DataType;
import io.winnow.engine.internal.expr.Expr;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * One function over a window.
 *
 * @param function the name of a {@link WindowFunction} or of an aggregate
 */
public record WindowCall(
    String function,
    List<Expr> arguments,
    Frame frame,
    boolean distinct,
    boolean ignoreNulls,
    DataType type) {
  /** One end of a frame. */
  public sealed interface Bound {
    /** The partition's end. */
    record Unbounded() implements Bound {}

    /** So many rows from the current one; negative before it. */
    record Rows(long offset) implements Bound {}

    /** The first or last row that ties with the current one. */
    record Peers() implements Bound {}

    /** The first or last row whose key is within the current row's limit. Both have one type. */
    record Value(Expr key, Expr limit) implements Bound {}

    private Bound map(UnaryOperator<Expr> change) {
      return this instanceof Value value
          ? new Value(change.apply(value.key), change.apply(value.limit))
          : this;
    }
  }

  /** Which rows a frame leaves out. */
  public enum Exclusion {
    NO_OTHER,
    CURRENT_ROW,
    GROUP,
    TIES
  }

  /** The rows that a function sees for one row. */
  public record Frame(Bound lower, Bound upper, Exclusion exclusion) {
    public static final Frame PARTITION =
        new Frame(new Bound.Unbounded(), new Bound.Unbounded(), Exclusion.NO_OTHER);
  }

  public static WindowCall rowNumber() {
    return new WindowCall(
        WindowFunction.ROW_NUMBER.name(),
        List.of(),
        Frame.PARTITION,
        false,
        false,
        DataType.BIGINT);
  }

  public boolean is(WindowFunction other) {
    return function.equals(other.name());
  }

  public WindowCall map(UnaryOperator<Expr> change) {
    return new WindowCall(
        function,
        arguments.stream().map(change).toList(),
        new Frame(frame.lower.map(change), frame.upper.map(change), frame.exclusion),
        distinct,
        ignoreNulls,
        type);
  }
}
