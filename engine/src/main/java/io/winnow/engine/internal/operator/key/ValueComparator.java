package io.winnow.engine.internal.operator.key;

import io.winnow.core.internal.column.BytesVector;
import io.winnow.core.internal.column.DoubleVector;
import io.winnow.core.internal.column.LongVector;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.type.ValueOrder;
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
    return ValueOrder.compare(left.get(leftRow), right.get(rightRow));
  }
}
