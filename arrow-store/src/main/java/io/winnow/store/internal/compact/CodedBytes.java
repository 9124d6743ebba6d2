package io.winnow.store.internal.compact;

import io.winnow.core.internal.column.BitPlanes;
import io.winnow.core.internal.column.Bits;
import io.winnow.core.internal.column.BytesVector;
import io.winnow.core.internal.column.Column;
import io.winnow.core.internal.column.SlicedDictionaryColumn;
import io.winnow.core.internal.column.Vector;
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
      long[] codes = new long[count];
      planes.read(rows, count, -1, codes);
      int[] starts = new int[count];
      int[] ends = new int[count];
      for (int i = 0; i < count; i++) {
        int code = (int) codes[i];
        if (code >= 0) {
          starts[i] = dictionary.starts()[code];
          ends[i] = dictionary.ends()[code];
        }
      }
      return new BytesVector(
          type(), count, dictionary.data(), starts, ends, Bits.gather(validity, rows, count));
    }

    @Override
    public Vector toVector() {
      return gather(BlockEncoder.ALL_ROWS, size());
    }
  }

  @Override
  public long touch() {
    return planes.touchPages();
  }
}
