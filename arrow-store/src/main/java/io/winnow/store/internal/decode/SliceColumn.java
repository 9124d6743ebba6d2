package io.winnow.store.internal.decode;

import io.winnow.core.internal.column.Bits;
import io.winnow.core.internal.column.Column;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.column.Vectors;
import io.winnow.core.internal.type.DataType;
import org.jspecify.annotations.Nullable;

/** What the columns that lie in a batch share. */
abstract class SliceColumn implements Column {
  final Slice slice;
  private boolean validityRead;
  private long @Nullable [] validity;

  SliceColumn(Slice slice) {
    this.slice = slice;
  }

  @Override
  public final DataType type() {
    return slice.field().type();
  }

  @Override
  public final int size() {
    return slice.count();
  }

  @Override
  public final long @Nullable [] validity() {
    if (!validityRead) {
      validity = readValidity();
      validityRead = true;
    }
    return validity;
  }

  @Override
  public Vector toVector() {
    return gather(Vectors.allRows(size()), size());
  }

  long @Nullable [] readValidity() {
    return slice.readValidity();
  }

  /** Whether it is quicker to copy all rows in bulk than these few one by one. */
  final boolean isDense(int count) {
    return count >= size() / 4;
  }

  static boolean isValid(long @Nullable [] validity, int row) {
    return validity == null || Bits.get(validity, row);
  }
}
