package io.winnow.engine.internal.operator.join;

import io.winnow.core.internal.column.ArrayPool;
import io.winnow.core.internal.column.Bits;
import io.winnow.core.internal.column.BytesVector;
import io.winnow.core.internal.column.Column;
import io.winnow.core.internal.column.DictionaryColumn;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Kind;
import org.jspecify.annotations.Nullable;

/**
 * Text in a block of pairs, as a dictionary: either the build side's column, or the probe's own
 * dictionary. Groups, functions and filters above the join then do their work once for each entry.
 *
 * @param source a vector or a dictionary column
 * @param sourceRows for each pair, until the block is done with
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
record JoinedTextColumn(Column source, int[] sourceRows, int size) implements DictionaryColumn {
  /** Reading a dictionary's codes costs the same however few of its rows found a partner. */
  private static final int MAX_SOURCE_ROWS_PER_PAIR = 16;

  private static final int CACHED_BYTES = 1 << 21;

  /** Null if the pairs had better read the probe's column by value. */
  static @Nullable Column ofProbe(Column source, int[] sourceRows, int size) {
    if (source instanceof JoinedTextColumn earlier) {
      return new JoinedTextColumn(
          earlier.source, earlier.map(sourceRows, size, ArrayPool.NONE), size);
    }
    return source instanceof DictionaryColumn
            && source.type().kind() == Kind.TEXT
            && source.size() <= MAX_SOURCE_ROWS_PER_PAIR * size
        ? new JoinedTextColumn(source, sourceRows, size)
        : null;
  }

  private int[] map(int[] rows, int count, ArrayPool pool) {
    int[] mapped = pool.ints(count);
    for (int i = 0; i < count; i++) {
      mapped[i] = sourceRows[rows[i]];
    }
    return mapped;
  }

  @Override
  public Column dictionary() {
    return source instanceof DictionaryColumn coded ? coded.dictionary() : source;
  }

  @Override
  public void readCodes(int[] codes) {
    if (source instanceof DictionaryColumn coded) {
      int[] all = new int[coded.size()];
      coded.readCodes(all);
      for (int i = 0; i < size; i++) {
        codes[i] = all[sourceRows[i]];
      }
    } else {
      System.arraycopy(sourceRows, 0, codes, 0, size);
    }
  }

  @Override
  public DataType type() {
    return source.type();
  }

  @Override
  public long @Nullable [] validity() {
    return Bits.gather(source.validity(), sourceRows, size);
  }

  @Override
  public Vector gather(int[] rows, int count) {
    return gather(rows, count, ArrayPool.NONE);
  }

  @Override
  public Vector gather(int[] rows, int count, ArrayPool pool) {
    return fetched(source.gather(map(rows, count, pool), count, pool), pool);
  }

  @Override
  public Vector toVector() {
    return toVector(ArrayPool.NONE);
  }

  @Override
  public Vector toVector(ArrayPool pool) {
    return fetched(source.gather(sourceRows, size, pool), pool);
  }

  /**
   * Texts from all over a large build side would each stall the loop that reads them. Here no
   * branch waits for a load, so the cache misses overlap; storing the bytes keeps the loads alive.
   */
  private static Vector fetched(Vector values, ArrayPool pool) {
    if (values instanceof BytesVector text && text.data().length > CACHED_BYTES) {
      byte[] data = text.data();
      int[] touched = pool.ints(text.size());
      for (int i = 0; i < text.size(); i++) {
        touched[i] = data[Math.min(text.starts()[i], data.length - 1)];
      }
    }
    return values;
  }
}
