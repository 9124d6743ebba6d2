package io.winnow.store.internal.compact;

import io.winnow.core.internal.column.ArrayPool;
import io.winnow.core.internal.column.BitPlanes;
import io.winnow.core.internal.column.Bits;
import io.winnow.core.internal.column.DoubleVector;
import io.winnow.core.internal.column.LongVector;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.type.ValueOrder;
import java.util.function.LongUnaryOperator;

/**
 * Floats, or integers too far apart to slice whole. They are kept as they are, beside planes that
 * say in which of some even steps of their range each lies. That decides most comparisons.
 */
final class SketchedNumbers extends SlicedBlock {
  /** With this many planes, a bound shares its step with eight rows of an even spread. */
  private static final int PLANES = 10;

  private static final int TOP_STEP = (1 << PLANES) - 1;

  /** Holds the integers, or the bits of the floats, from {@link #first} on. */
  private final long[] values;

  private final int first;
  private final LongUnaryOperator stepOfKey;

  /** The part has the values, and room after them for the planes of the steps. */
  private SketchedNumbers(
      Vector vector,
      Slabs.Part<long[]> part,
      int[] steps,
      long leastKey,
      long greatestKey,
      LongUnaryOperator stepOfKey) {
    super(
        vector,
        BitPlanes.write(steps, vector.size(), PLANES, part.array(), part.start() + vector.size()),
        leastKey,
        greatestKey);
    this.values = part.array();
    this.first = part.start();
    this.stepOfKey = stepOfKey;
  }

  static SketchedNumbers of(
      LongVector vector, long least, long greatest, int[] codes, BlockEncoder room) {
    int shift = BitPlanes.planesFor(greatest - least) - PLANES;
    int size = vector.size();
    for (int row = 0; row < size; row++) {
      codes[row] = (int) ((vector.values()[row] - least) >>> shift);
    }
    Slabs.Part<long[]> part = room.takeLongs(size + PLANES * Bits.wordsFor(size));
    System.arraycopy(vector.values(), 0, part.array(), part.start(), size);
    return new SketchedNumbers(
        vector, part, codes, least, greatest, key -> (key - least) >>> shift);
  }

  static SketchedNumbers of(DoubleVector vector, int[] codes, BlockEncoder room) {
    double[] values = vector.values();
    int size = vector.size();
    double least = Double.MAX_VALUE;
    double greatest = -Double.MAX_VALUE;
    boolean allFinite = true;
    for (int row = 0; row < size; row++) {
      double value = values[row];
      if (!Double.isFinite(value)) {
        allFinite = false;
      } else if ((value < least || value > greatest) && !vector.isNull(row)) {
        least = Math.min(least, value);
        greatest = Math.max(greatest, value);
      }
    }
    double origin = least;
    double ratio = TOP_STEP / (greatest - least);
    double stepsPerUnit = ratio > 0 && Double.isFinite(ratio) ? ratio : 0;
    Slabs.Part<long[]> part = room.takeLongs(size + PLANES * Bits.wordsFor(size));
    for (int row = 0; row < size; row++) {
      codes[row] = step(values[row], origin, stepsPerUnit);
      part.array()[part.start() + row] = Double.doubleToRawLongBits(values[row]);
    }
    boolean bounded = allFinite && least <= greatest;
    return new SketchedNumbers(
        vector,
        part,
        codes,
        ValueOrder.sortKey(bounded ? least : Double.NEGATIVE_INFINITY),
        ValueOrder.sortKey(bounded ? greatest : Double.NaN),
        key -> step(ValueOrder.fromSortKey(key), origin, stepsPerUnit));
  }

  /** Rounding never reverses an order, so neither does this. NaN sorts last. */
  private static int step(double value, double origin, double stepsPerUnit) {
    return Double.isNaN(value)
        ? TOP_STEP
        : Math.max(0, Math.min(TOP_STEP, (int) ((value - origin) * stepsPerUnit)));
  }

  @Override
  public boolean isExact() {
    return false;
  }

  @Override
  public long codeOf(long key) {
    return stepOfKey.applyAsLong(key);
  }

  @Override
  public void readKeys(int[] rows, int count, long[] keys) {
    for (int i = 0; i < count; i++) {
      keys[i] = values[first + rows[i]];
    }
    if (type().kind().isFloating()) {
      for (int i = 0; i < count; i++) {
        keys[i] = ValueOrder.sortKey(Double.longBitsToDouble(keys[i]));
      }
    }
  }

  @Override
  public Vector gather(int[] rows, int count, ArrayPool pool) {
    long[] valid = Bits.gather(validity(), rows, count);
    if (type().kind().isFloating()) {
      double[] doubles = pool.doubles(count);
      for (int i = 0; i < count; i++) {
        doubles[i] = Double.longBitsToDouble(values[first + rows[i]]);
      }
      return new DoubleVector(type(), count, doubles, valid);
    }
    long[] longs = pool.longs(count);
    readKeys(rows, count, longs);
    return new LongVector(type(), count, longs, valid);
  }

  @Override
  public Vector toVector(ArrayPool pool) {
    int size = size();
    if (type().kind().isFloating()) {
      double[] doubles = pool.doubles(size);
      for (int row = 0; row < size; row++) {
        doubles[row] = Double.longBitsToDouble(values[first + row]);
      }
      return new DoubleVector(type(), size, doubles, validity());
    }
    long[] longs = pool.longs(size);
    System.arraycopy(values, first, longs, 0, size);
    return new LongVector(type(), size, longs, validity());
  }
}
