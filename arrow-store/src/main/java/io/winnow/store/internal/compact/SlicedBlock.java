package io.winnow.store.internal.compact;

import io.winnow.core.internal.column.ArrayPool;
import io.winnow.core.internal.column.BitPlanes;
import io.winnow.core.internal.column.Column;
import io.winnow.core.internal.column.SlicedColumn;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.table.ColumnForm;

/** What the cached forms of numbers share. */
abstract class SlicedBlock extends SlicedColumn implements CompactBlock {
  SlicedBlock(Vector values, BitPlanes planes, long leastKey, long greatestKey) {
    super(values, planes, leastKey, greatestKey);
  }

  @Override
  public final ColumnForm form() {
    return ColumnForm.SLICED;
  }

  @Override
  public final Column toColumn(DictionaryView dictionary) {
    return this;
  }

  @Override
  public final long plainBytes() {
    return (long) size() * Integer.BYTES;
  }

  @Override
  public final long touch() {
    return planes().touchPages();
  }

  @Override
  public final Vector gather(int[] rows, int count) {
    return gather(rows, count, ArrayPool.NONE);
  }

  @Override
  public final Vector toVector() {
    return toVector(ArrayPool.NONE);
  }

  @Override
  public abstract Vector gather(int[] rows, int count, ArrayPool pool);

  @Override
  public abstract Vector toVector(ArrayPool pool);
}
