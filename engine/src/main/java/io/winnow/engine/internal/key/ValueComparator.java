package io.winnow.engine.internal.key;

import io.winnow.core.internal.column.BytesVector;
import io.winnow.core.internal.column.DoubleVector;
import io.winnow.core.internal.column.Int128Vector;
import io.winnow.core.internal.column.LongVector;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.type.Int128;
import io.winnow.core.internal.type.ValueOrder;
import io.winnow.engine.internal.plan.Plan;
import java.util.Arrays;

/** Compares single values of vectors of one type, in {@link ValueOrder}. */
public final class ValueComparator {
  private ValueComparator() {}

  /** NULL equals NULL and sorts last. */
  public static int compare(Vector left, int leftRow, Vector right, int rightRow) {
    boolean leftIsNull = left.isNull(leftRow);
    boolean rightIsNull = right.isNull(rightRow);
    if (leftIsNull || rightIsNull) {
      return Boolean.compare(leftIsNull, rightIsNull);
    }
    if (left instanceof LongVector a && right instanceof LongVector b) {
      return Long.compare(a.values()[leftRow], b.values()[rightRow]);
    }
    if (left instanceof DoubleVector a && right instanceof DoubleVector b) {
      return Long.compare(
          ValueOrder.sortKey(a.values()[leftRow]), ValueOrder.sortKey(b.values()[rightRow]));
    }
    if (left instanceof BytesVector a && right instanceof BytesVector b) {
      return Arrays.compareUnsigned(
          a.data(),
          a.starts()[leftRow],
          a.ends()[leftRow],
          b.data(),
          b.starts()[rightRow],
          b.ends()[rightRow]);
    }
    if (left instanceof Int128Vector a && right instanceof Int128Vector b) {
      return Int128.compare(
          a.highs()[leftRow], a.lows()[leftRow], b.highs()[rightRow], b.lows()[rightRow]);
    }
    return ValueOrder.compare(left.get(leftRow), right.get(rightRow));
  }

  /** Negative if the left value comes first under the key. */
  public static int compare(
      Plan.SortKey key, Vector left, int leftRow, Vector right, int rightRow) {
    int order = compare(left, leftRow, right, rightRow);
    boolean isReversed =
        (left.isNull(leftRow) || right.isNull(rightRow)) ? key.nullsFirst() : key.descending();
    return isReversed ? -order : order;
  }
}
