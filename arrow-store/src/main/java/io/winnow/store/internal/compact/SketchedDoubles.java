package io.winnow.store.internal.compact;

import io.winnow.core.internal.column.BitPlanes;
import io.winnow.core.internal.column.DoubleVector;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.ValueOrder;
import org.jspecify.annotations.Nullable;

/** Floats, with planes that say in which of some even steps of their finite range each lies. */
final class SketchedDoubles implements SlicedBlock {
  private static final int TOP_CODE = (1 << SKETCH_PLANES) - 1;

  private final DoubleVector vector;
  private final double origin;
  private final double stepsPerUnit;
  private final long leastKey;
  private final long greatestKey;
  private final BitPlanes planes;

  SketchedDoubles(DoubleVector vector) {
    this.vector = vector;
    double[] values = vector.values();
    double least = Double.MAX_VALUE;
    double greatest = -Double.MAX_VALUE;
    boolean allFinite = true;
    for (int row = 0; row < vector.size(); row++) {
      double value = values[row];
      if (!Double.isFinite(value)) {
        allFinite = false;
      } else if ((value < least || value > greatest) && !vector.isNull(row)) {
        least = Math.min(least, value);
        greatest = Math.max(greatest, value);
      }
    }
    boolean bounded = allFinite && least <= greatest;
    leastKey = ValueOrder.sortKey(bounded ? least : Double.NEGATIVE_INFINITY);
    greatestKey = ValueOrder.sortKey(bounded ? greatest : Double.NaN);
    origin = least;
    double steps = TOP_CODE / (greatest - least);
    stepsPerUnit = steps > 0 && Double.isFinite(steps) ? steps : 0;
    int[] codes = new int[vector.size()];
    for (int row = 0; row < codes.length; row++) {
      codes[row] = step(values[row]);
    }
    planes = new BitPlanes(codes, codes.length, SKETCH_PLANES);
  }

  /** Rounding never reverses an order, so neither does this. NaN sorts last. */
  private int step(double value) {
    return Double.isNaN(value)
        ? TOP_CODE
        : Math.max(0, Math.min(TOP_CODE, (int) ((value - origin) * stepsPerUnit)));
  }

  @Override
  public long sizeBytes() {
    return HeapSizes.ofBlock(validity())
        + planes.sizeBytes()
        + HeapSizes.ofArray(vector.values().length, Double.BYTES);
  }

  @Override
  public DataType type() {
    return vector.type();
  }

  @Override
  public long @Nullable [] validity() {
    return vector.validity();
  }

  @Override
  public BitPlanes planes() {
    return planes;
  }

  @Override
  public boolean isExact() {
    return false;
  }

  @Override
  public long leastKey() {
    return leastKey;
  }

  @Override
  public long greatestKey() {
    return greatestKey;
  }

  @Override
  public long codeOf(long key) {
    return step(ValueOrder.fromSortKey(key));
  }

  @Override
  public void readKeys(int[] rows, int count, long[] keys) {
    double[] values = vector.values();
    for (int i = 0; i < count; i++) {
      keys[i] = ValueOrder.sortKey(values[rows[i]]);
    }
  }

  @Override
  public Vector gather(int[] rows, int count) {
    return vector.gather(rows, count);
  }

  @Override
  public Vector toVector() {
    return vector;
  }
}
