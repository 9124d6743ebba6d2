package io.winnow.store.internal.scan;

import io.winnow.core.internal.column.Bits;
import io.winnow.core.internal.column.DictionaryColumn;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.table.ColumnStatistics;
import io.winnow.core.internal.type.DataType;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** One value in every row: a folder's key, or NULL for a column that a file lacks. */
record ConstantColumn(Vector dictionary, int size) implements DictionaryColumn {
  @Override
  public DataType type() {
    return dictionary.type();
  }

  @Override
  public long @Nullable [] validity() {
    return dictionary.isNull(0) ? new long[Bits.wordsFor(size)] : null;
  }

  @Override
  public void readCodes(int[] codes) {
    Arrays.fill(codes, 0, size, 0);
  }

  @Override
  public Vector gather(int[] rows, int count) {
    return dictionary.gather(new int[count], count);
  }

  @Override
  public Vector toVector() {
    return dictionary.gather(new int[size], size);
  }

  ColumnStatistics statistics() {
    Object value = dictionary.get(0);
    return new ColumnStatistics(value, value, value == null ? size : 0, size);
  }
}
