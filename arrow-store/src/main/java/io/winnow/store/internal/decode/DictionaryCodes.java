package io.winnow.store.internal.decode;

import io.winnow.core.internal.column.ArrayPool;
import io.winnow.core.internal.column.Column;
import io.winnow.core.internal.column.Vectors;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** A dictionary-encoded column. */
final class DictionaryCodes extends CodedColumn {
  private final Column dictionary;
  private @Nullable ByteBuffer indexes;

  DictionaryCodes(Slice slice) {
    super(slice);
    dictionary = slice.batch().dictionary(slice.field());
  }

  @Override
  public Column dictionary() {
    return dictionary;
  }

  @Override
  public void readCodes(int[] codes) {
    int count = size();
    LittleEndian.ints(indexes(), slice.primitive(), codes, count);
    int nullCount = markNulls(codes);
    int last = dictionary.size() - 1;
    // Without a branch, so that the JIT can vectorise it. Only the NULLs may be out of range.
    int outside = 0;
    for (int row = 0; row < count; row++) {
      outside += (codes[row] | (last - codes[row])) >>> 31;
    }
    if (outside != nullCount) {
      // This finds the row at fault, and throws.
      readOneByOne(Vectors.allRows(count), count);
    }
  }

  @Override
  int[] codes(int[] rows, int count) {
    return isDense(count) ? super.codes(rows, count) : readOneByOne(rows, count);
  }

  private int[] readOneByOne(int[] rows, int count) {
    long[] stored = LittleEndian.longs(indexes(), slice.primitive(), rows, count, ArrayPool.NONE);
    long[] validity = slice.readValidity();
    int[] codes = new int[count];
    for (int i = 0; i < count; i++) {
      if (!isValid(validity, rows[i])) {
        codes[i] = -1;
      } else if (stored[i] >= 0 && stored[i] < dictionary.size()) {
        codes[i] = (int) stored[i];
      } else {
        throw slice.damaged(
            "a row refers to entry %,d of a dictionary of %,d", stored[i], dictionary.size());
      }
    }
    return codes;
  }

  private ByteBuffer indexes() {
    if (indexes == null) {
      indexes = slice.numbers(1, slice.primitive().widthBytes());
    }
    return indexes;
  }
}
