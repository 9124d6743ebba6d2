package io.winnow.store.internal.decode;

import io.winnow.core.internal.column.ArrayPool;
import io.winnow.core.internal.column.Column;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.error.WinnowException;
import java.util.Arrays;

/** A run-end encoded column. Its dictionary is the values of the runs that its rows touch. */
final class RunEndColumn extends CodedColumn {
  private final long[] runEnds;
  private final Vector values;

  RunEndColumn(Slice slice) {
    super(slice);
    long firstRun = runOf(slice, slice.from());
    long lastRun = runOf(slice, slice.from() + slice.count() - 1);
    if (lastRun >= slice.childLength(0) || lastRun < firstRun || lastRun - firstRun >= size()) {
      throw badRuns();
    }
    Slice ends = slice.child(0, firstRun, lastRun + 1, null);
    runEnds =
        LittleEndian.longs(
            ends.numbers(1, ends.primitive().widthBytes()),
            ends.primitive(),
            ends.count(),
            ArrayPool.NONE);
    long previous = slice.from();
    for (long end : runEnds) {
      if (end <= previous) {
        throw badRuns();
      }
      previous = end;
    }
    if (previous < slice.from() + slice.count()) {
      throw badRuns();
    }
    values = slice.child(1, firstRun, lastRun + 1, null).toColumn().toVector();
  }

  @Override
  public Column dictionary() {
    return values;
  }

  @Override
  public void readCodes(int[] codes) {
    int row = 0;
    for (int run = 0; run < runEnds.length; run++) {
      int end = (int) Math.min(size(), runEnds[run] - slice.from());
      Arrays.fill(codes, row, end, run);
      row = end;
    }
    markNulls(codes);
  }

  /** The first run that ends after the row. */
  private static long runOf(Slice slice, long row) {
    long low = 0;
    long high = slice.childLength(0);
    while (low < high) {
      long middle = (low + high) >>> 1;
      Slice end = slice.child(0, middle, middle + 1, null);
      if (LittleEndian.get(end.numbers(1, end.primitive().widthBytes()), end.primitive(), 0)
          > row) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }

  private WinnowException badRuns() {
    return slice.damaged("the ends of its runs do not rise to its last row");
  }
}
