package io.winnow.store.internal.compact;

import io.winnow.core.internal.column.ArrayPool;
import io.winnow.core.internal.column.BitPlanes;
import io.winnow.core.internal.column.Bits;
import io.winnow.core.internal.column.BytesVector;
import io.winnow.core.internal.column.Column;
import io.winnow.core.internal.column.SlicedDictionaryColumn;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.column.Vectors;
import io.winnow.core.internal.table.ColumnForm;
import io.winnow.core.internal.type.DataType;
import org.jspecify.annotations.Nullable;

/**
 * Text or binary values as positions in their column's dictionary.
 *
 * @param entryCount how many of the dictionary's first entries its rows may use
 */
record CodedBytes(
    SharedDictionary dictionary, int entryCount, BitPlanes planes, long @Nullable [] validity)
    implements CompactBlock {
  @Override
  public long plainBytes() {
    return 2L * planes.rowCount() * Integer.BYTES;
  }

  @Override
  public ColumnForm form() {
    return ColumnForm.CODED;
  }

  @Override
  public Column toColumn(DictionaryView view) {
    return new Codes(view.covering(dictionary, entryCount), planes, validity);
  }

  private record Codes(BytesVector dictionary, BitPlanes planes, long @Nullable [] validity)
      implements SlicedDictionaryColumn {
    @Override
    public DataType type() {
      return dictionary.type();
    }

    @Override
    public int size() {
      return planes.rowCount();
    }

    @Override
    public void readCodes(int[] codes) {
      planes.readAll(-1, codes);
    }

    @Override
    public Vector gather(int[] rows, int count) {
      return gather(rows, count, ArrayPool.NONE);
    }

    @Override
    public Vector toVector(ArrayPool pool) {
      return gather(Vectors.blockRows(), size(), pool);
    }

    @Override
    public Vector gather(int[] rows, int count, ArrayPool pool) {
      long[] codes = pool.longs(count);
      planes.read(rows, count, -1, codes);
      int[] starts = pool.ints(count);
      int[] ends = pool.ints(count);
      for (int i = 0; i < count; i++) {
        int code = (int) codes[i];
        starts[i] = code < 0 ? 0 : dictionary.starts()[code];
        ends[i] = code < 0 ? 0 : dictionary.ends()[code];
      }
      return new BytesVector(
          type(), count, dictionary.data(), starts, ends, Bits.gather(validity, rows, count));
    }

    @Override
    public Vector toVector() {
      return toVector(ArrayPool.NONE);
    }
  }

  @Override
  public long touch() {
    return planes.touchPages();
  }
}
