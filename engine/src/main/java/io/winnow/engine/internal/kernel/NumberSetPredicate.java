package io.winnow.engine.internal.kernel;

import static java.util.Objects.requireNonNull;

import io.winnow.core.internal.column.Column;
import io.winnow.core.internal.column.DoubleVector;
import io.winnow.core.internal.column.Int128Vector;
import io.winnow.core.internal.column.LongVector;
import io.winnow.core.internal.column.PackedColumn;
import io.winnow.core.internal.column.Primitive;
import io.winnow.core.internal.column.SlicedColumn;
import io.winnow.core.internal.column.Vector;
import io.winnow.engine.internal.expr.ValueSet;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** Membership of a set, for every type of fixed width. */
final class NumberSetPredicate implements LeafPredicate {
  private static final int MAX_DENSE_RANGES = 16;

  private final ValueSet values;
  private final KeyRanges keys;
  private final KeyMatcher matcher;
  private final SlicedRanges slicedRanges;
  private volatile @Nullable StoredRanges storedRanges;
  private volatile @Nullable KeyMatcher unsignedMatcher;
  private volatile @Nullable WideRanges wideRanges;

  NumberSetPredicate(ValueSet values) {
    this.values = values;
    this.keys = KeyRanges.of(values);
    this.matcher = KeyMatcher.of(keys);
    this.slicedRanges = new SlicedRanges(keys, matcher);
  }

  @Override
  public void select(
      Column[] operands, long[] input, int inputCount, long[] passed, KernelScratch scratch) {
    Column column = operands[0];
    boolean done =
        column instanceof SlicedColumn sliced
            ? slicedRanges.select(sliced, input, inputCount, passed, scratch)
            : column instanceof PackedColumn packed
                && selectDense(packed, input, inputCount, passed, scratch);
    if (!done) {
      boolean takesAll =
          (column instanceof LongVector || column instanceof DoubleVector)
              && InputDensity.favoursEveryRow(inputCount, column.size());
      int[] rows = takesAll ? Bitmaps.ALL_ROWS : scratch.rows;
      int count = takesAll ? column.size() : Bitmaps.list(input, column.size(), rows);
      flagMembers(column, rows, count, scratch.keys);
      Bitmaps.fromFlags(scratch.keys, rows, count, column.size(), passed);
    }
  }

  private boolean selectDense(
      PackedColumn column, long[] input, int inputCount, long[] passed, KernelScratch scratch) {
    boolean narrows =
        column.primitive() == Primitive.INT128
            && InputDensity.favoursEveryRow(inputCount, column.size());
    Primitive primitive = narrows ? Primitive.INT64 : column.primitive();
    int width = primitive.widthBytes();
    int rowCount = column.size();
    if (width > Long.BYTES
        || values.ranges().size() > MAX_DENSE_RANGES
        || !InputDensity.favoursLanes(inputCount, rowCount, width, 1)) {
      return false;
    }
    StoredRanges stored = storedRanges;
    if (stored == null || stored.primitive() != primitive) {
      stored =
          StoredRanges.of(
              primitive == Primitive.UINT64 ? KeyRanges.ofUnsigned(values) : keys, primitive);
      storedRanges = stored;
    }
    if (!InputDensity.favoursLanes(inputCount, rowCount, width, stored.ranges().length)) {
      return false;
    }
    ByteBuffer data = narrows ? scratch.narrowed() : column.data();
    if (narrows && !OrderedKeys.narrow(column.data(), rowCount, data)) {
      return false;
    }
    scratch.lanes.selectRanges(data, width, rowCount, stored.ranges(), passed);
    if (stored.inverted()) {
      Bitmaps.restrict(input, passed, true, rowCount, passed);
    }
    return true;
  }

  private void flagMembers(Column column, int[] rows, int count, long[] flags) {
    if (column instanceof PackedColumn packed && packed.primitive() == Primitive.UINT64) {
      OrderedKeys.readSigned(packed.data(), Long.BYTES, rows, count, flags);
      for (int i = 0; i < count; i++) {
        flags[i] ^= Long.MIN_VALUE;
      }
      unsignedMatcher().match(flags, count);
    } else if (OrderedKeys.read(column, rows, count, flags)) {
      matcher.match(flags, count);
    } else if (column instanceof Int128Vector decimals) {
      wideRanges().flagMembers(decimals, rows, count, flags);
    } else {
      Vector wide = column.gather(rows, count);
      if (wide instanceof Int128Vector decimals) {
        wideRanges().flagMembers(decimals, Bitmaps.ALL_ROWS, count, flags);
        return;
      }
      for (int i = 0; i < count; i++) {
        flags[i] = values.contains(requireNonNull(wide.get(i))) ? 1 : 0;
      }
    }
  }

  private WideRanges wideRanges() {
    WideRanges wide = wideRanges;
    if (wide == null) {
      wide = new WideRanges(values);
      wideRanges = wide;
    }
    return wide;
  }

  private KeyMatcher unsignedMatcher() {
    KeyMatcher unsigned = unsignedMatcher;
    if (unsigned == null) {
      unsigned = KeyMatcher.of(KeyRanges.ofUnsigned(values));
      unsignedMatcher = unsigned;
    }
    return unsigned;
  }

  @Override
  public double estimatedNanosPerRow() {
    return Math.min(0.2 + 0.1 * keys.size(), 3);
  }
}
