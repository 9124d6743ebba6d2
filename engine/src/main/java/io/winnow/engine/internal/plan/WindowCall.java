package io.winnow.engine.internal.plan;

import io.winnow.core.internal.type.DataType;
import java.util.List;
import java.util.stream.Stream;

/**
 * One window function. Its operands are the partition keys, the order keys, the arguments, and then
 * any that the frame's bounds name.
 *
 * @param order of the keys, if the rows do not come in it; else empty
 */
public record WindowCall(
    WindowFunction function,
    int partitionKeyCount,
    int orderKeyCount,
    int argumentCount,
    Frame frame,
    boolean distinct,
    boolean ignoreNulls,
    DataType type,
    List<Plan.SortKey> order) {
  /** Over rows that come in its order. */
  public WindowCall(
      WindowFunction function,
      int partitionKeyCount,
      int orderKeyCount,
      int argumentCount,
      Frame frame,
      boolean distinct,
      boolean ignoreNulls,
      DataType type) {
    this(
        function,
        partitionKeyCount,
        orderKeyCount,
        argumentCount,
        frame,
        distinct,
        ignoreNulls,
        type,
        List.of());
  }

  public WindowCall sorting(List<Plan.SortKey> keys) {
    return new WindowCall(
        function,
        partitionKeyCount,
        orderKeyCount,
        argumentCount,
        frame,
        distinct,
        ignoreNulls,
        type,
        keys);
  }

  public int operandCount() {
    long limits =
        Stream.of(frame.lower(), frame.upper())
            .filter(end -> end.type() == Bound.Type.VALUE)
            .count();
    return partitionKeyCount + orderKeyCount + argumentCount + 2 * (int) limits;
  }

  /** One end of a frame. */
  public record Bound(Type type, long offset) {
    public enum Type {
      UNBOUNDED,
      /** The offset counts rows from the current one; negative before it. */
      ROWS,
      /** The first or last row that ties with the current one. */
      PEERS,
      /** The offset names an operand with each row's key; the next has its frame's last key. */
      VALUE,
      /**
       * The partition's end for its first row, and an empty frame for the rest: one result a group.
       */
      ONCE
    }
  }

  public enum Exclusion {
    NO_OTHER,
    CURRENT_ROW,
    GROUP,
    TIES
  }

  public record Frame(Bound lower, Bound upper, boolean descending, Exclusion exclusion) {}

  /** One result for each partition, in its first row. */
  public static Frame wholeGroup() {
    return new Frame(
        new Bound(Bound.Type.UNBOUNDED, 0),
        new Bound(Bound.Type.ONCE, 0),
        false,
        Exclusion.NO_OTHER);
  }

  public static WindowCall rowNumber(int partitionKeyCount) {
    Bound unbounded = new Bound(Bound.Type.UNBOUNDED, 0);
    Frame all = new Frame(unbounded, unbounded, false, Exclusion.NO_OTHER);
    return new WindowCall(
        WindowFunction.ROW_NUMBER, partitionKeyCount, 0, 0, all, false, false, DataType.BIGINT);
  }
}
