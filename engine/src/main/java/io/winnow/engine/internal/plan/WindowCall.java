package io.winnow.engine.internal.plan;

import io.winnow.core.internal.type.DataType;

/**
 * One window function. Its operands are the partition keys, the order keys, the arguments, and then
 * any that the frame's bounds name.
 */
public record WindowCall(
    WindowFunction function,
    int partitionKeyCount,
    int orderKeyCount,
    int argumentCount,
    Frame frame,
    boolean distinct,
    boolean ignoreNulls,
    DataType type) {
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
