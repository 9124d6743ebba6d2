package io.winnow.store.internal.compact;

import io.winnow.core.internal.column.BitPlanes;
import io.winnow.core.internal.column.LongVector;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.type.DataType;
import org.jspecify.annotations.Nullable;

/** Integers too far apart to slice whole. The top bits of their offsets decide most comparisons. */
record SketchedIntegers(
    LongVector toVector, BitPlanes planes, long leastKey, long greatestKey, int shift)
    implements SlicedBlock {
  static SketchedIntegers of(LongVector vector, long least, long greatest) {
    int shift = BitPlanes.planesFor(greatest - least) - SKETCH_PLANES;
    long[] values = vector.values();
    int[] codes = new int[vector.size()];
    for (int row = 0; row < codes.length; row++) {
      codes[row] = (int) ((values[row] - least) >>> shift);
    }
    BitPlanes planes = new BitPlanes(codes, codes.length, SKETCH_PLANES);
    return new SketchedIntegers(vector, planes, least, greatest, shift);
  }

  @Override
  public long sizeBytes() {
    return HeapSizes.ofBlock(validity())
        + planes.sizeBytes()
        + HeapSizes.ofArray(toVector.values().length, Long.BYTES);
  }

  @Override
  public DataType type() {
    return toVector.type();
  }

  @Override
  public long @Nullable [] validity() {
    return toVector.validity();
  }

  @Override
  public boolean isExact() {
    return false;
  }

  @Override
  public long codeOf(long key) {
    return (key - leastKey) >>> shift;
  }

  @Override
  public void readKeys(int[] rows, int count, long[] keys) {
    long[] values = toVector.values();
    for (int i = 0; i < count; i++) {
      keys[i] = values[rows[i]];
    }
  }

  @Override
  public Vector gather(int[] rows, int count) {
    return toVector.gather(rows, count);
  }
}
