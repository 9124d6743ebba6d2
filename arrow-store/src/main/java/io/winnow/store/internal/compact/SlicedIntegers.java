package io.winnow.store.internal.compact;

import io.winnow.core.internal.column.ArrayPool;
import io.winnow.core.internal.column.BitPlanes;
import io.winnow.core.internal.column.Bits;
import io.winnow.core.internal.column.LongVector;
import io.winnow.core.internal.column.Vector;

/**
 * Integers that lie within 2^32 of each other, as the bit planes of their offsets from the least.
 */
final class SlicedIntegers extends SlicedBlock {
  static final int MAX_PLANES = Integer.SIZE;

  SlicedIntegers(LongVector values, BitPlanes planes, long least, long greatest) {
    super(values, planes, least, greatest);
  }

  @Override
  public boolean isExact() {
    return true;
  }

  @Override
  public long codeOf(long key) {
    return key - leastKey();
  }

  @Override
  public void readKeys(int[] rows, int count, long[] keys) {
    planes().read(rows, count, leastKey(), keys);
  }

  @Override
  public Vector gather(int[] rows, int count, ArrayPool pool) {
    long[] values = pool.longs(count);
    readKeys(rows, count, values);
    return new LongVector(type(), count, values, Bits.gather(validity(), rows, count));
  }

  @Override
  public Vector toVector(ArrayPool pool) {
    long[] values = pool.longs(size());
    planes().readAll(leastKey(), values);
    return new LongVector(type(), size(), values, validity());
  }
}
