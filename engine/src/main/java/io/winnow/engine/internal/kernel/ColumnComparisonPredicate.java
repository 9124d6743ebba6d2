package io.winnow.engine.internal.kernel;

import io.winnow.core.internal.column.Bits;
import io.winnow.core.internal.column.Column;
import io.winnow.core.internal.column.PackedColumn;
import io.winnow.core.internal.column.Primitive;
import io.winnow.core.internal.column.SlicedColumn;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Kind;
import io.winnow.core.internal.type.ValueOrder;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Set;

/**
 * Compares two columns whose values have the same form. Swapping them and negating the result gives
 * the other four comparisons.
 *
 * @param equal whether the test is that the left equals the right, and not that it is less
 */
record ColumnComparisonPredicate(boolean equal) implements LeafPredicate {
  private static final Set<Primitive> SIGNED =
      EnumSet.of(Primitive.INT8, Primitive.INT16, Primitive.INT32, Primitive.INT64);

  static boolean accepts(DataType left, DataType right) {
    Kind kind = left.kind();
    if (kind.isInteger() || kind.isFloating()) {
      return kind.isInteger() ? right.kind().isInteger() : right.kind().isFloating();
    }
    return kind == right.kind() && left.scale() == right.scale() && Kernels.isFlat(kind);
  }

  @Override
  public void select(
      Column[] operands, long[] input, int inputCount, long[] passed, KernelScratch scratch) {
    int rowCount = operands[0].size();
    if (operands[0] instanceof PackedColumn left
        && operands[1] instanceof PackedColumn right
        && left.primitive() == right.primitive()
        && SIGNED.contains(left.primitive())
        && InputDensity.favoursLanes(inputCount, rowCount, left.primitive().widthBytes(), 1)) {
      int width = left.primitive().widthBytes();
      scratch.lanes.compare(left.data(), right.data(), width, rowCount, equal, passed);
      return;
    }
    if (operands[0] instanceof SlicedColumn left
        && operands[1] instanceof SlicedColumn right
        && compareSliced(left, right, passed, scratch)) {
      return;
    }
    int count = Bitmaps.list(input, rowCount, scratch.rows);
    flag(operands[0], operands[1], input, count, scratch);
    Bitmaps.fromFlags(scratch.keys, scratch.rows, count, rowCount, passed);
  }

  /** False unless both have exact codes, counted from nearly the same key. */
  private boolean compareSliced(
      SlicedColumn left, SlicedColumn right, long[] passed, KernelScratch scratch) {
    long base = Math.min(left.leastKey(), right.leastKey());
    long leftOffset = left.leastKey() - base;
    long rightOffset = right.leastKey() - base;
    if (!left.isExact() || !right.isExact() || (leftOffset | rightOffset) >>> Integer.SIZE != 0) {
      return false;
    }
    PlaneComparator planes = scratch.planes();
    planes.compare(left.planes(), leftOffset, right.planes(), rightOffset, equal);
    System.arraycopy(planes.found, 0, passed, 0, Bits.wordsFor(left.size()));
    return true;
  }

  private void flag(Column left, Column right, long[] input, int count, KernelScratch scratch) {
    int[] rows = scratch.rows;
    long[] flags = scratch.keys;
    long[] rightKeys = scratch.otherKeys();
    if (!OrderedKeys.read(left, rows, count, flags)
        || !OrderedKeys.read(right, rows, count, rightKeys)) {
      writeOrders(left, right, input, count, scratch);
      Arrays.fill(rightKeys, 0, count, 0);
    }
    for (int i = 0; i < count; i++) {
      flags[i] =
          equal ? Bitmaps.isZero(flags[i] ^ rightKeys[i]) : Bitmaps.isLess(flags[i], rightKeys[i]);
    }
  }

  /** For values without keys, writes keys that compare with 0 as the left does with the right. */
  private static void writeOrders(
      Column left, Column right, long[] input, int count, KernelScratch scratch) {
    int[] rows = scratch.rows;
    if (left.type().kind() == Kind.DECIMAL) {
      Vector leftValues = left.gather(rows, count);
      Vector rightValues = right.gather(rows, count);
      for (int i = 0; i < count; i++) {
        scratch.keys[i] = ValueOrder.compare(leftValues.get(i), rightValues.get(i));
      }
      return;
    }
    ByteSpans leftSpans = scratch.spans().load(left, input, count, rows);
    ByteSpans rightSpans = scratch.otherSpans().load(right, input, count, rows);
    for (int i = 0; i < count; i++) {
      scratch.keys[i] = leftSpans.compare(rows[i], rightSpans, rows[i]);
    }
  }

  @Override
  public double estimatedNanosPerRow() {
    return 1;
  }
}
