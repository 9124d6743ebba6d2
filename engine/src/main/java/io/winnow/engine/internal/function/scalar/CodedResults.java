package io.winnow.engine.internal.function.scalar;

import io.winnow.core.internal.column.ArrayPool;
import io.winnow.core.internal.column.Bits;
import io.winnow.core.internal.column.DictionaryColumn;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.type.DataType;
import org.jspecify.annotations.Nullable;

/** An expression's results as positions among its few values. */
record CodedResults(Vector dictionary, int[] codes, int size) implements DictionaryColumn {
  @Override
  public void readCodes(int[] copy) {
    System.arraycopy(codes, 0, copy, 0, size);
  }

  @Override
  public DataType type() {
    return dictionary.type();
  }

  @Override
  public long @Nullable [] validity() {
    return Bits.gather(dictionary.validity(), codes, size);
  }

  @Override
  public Vector gather(int[] rows, int count) {
    return gather(rows, count, ArrayPool.NONE);
  }

  @Override
  public Vector gather(int[] rows, int count, ArrayPool pool) {
    int[] entries = pool.ints(count);
    for (int i = 0; i < count; i++) {
      entries[i] = codes[rows[i]];
    }
    return dictionary.gather(entries, count, pool);
  }

  @Override
  public Vector toVector() {
    return dictionary.gather(codes, size);
  }

  /** The values at some ascending rows. */
  Vector at(int[] rows, int count, ArrayPool pool) {
    return count == size ? dictionary.gather(codes, size, pool) : gather(rows, count, pool);
  }
}
