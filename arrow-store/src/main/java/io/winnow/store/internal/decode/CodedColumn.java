package io.winnow.store.internal.decode;

import io.winnow.core.internal.column.Bits;
import io.winnow.core.internal.column.Column;
import io.winnow.core.internal.column.DictionaryColumn;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.column.Vectors;
import org.jspecify.annotations.Nullable;

/** Values given as positions among entries: what dictionaries and runs share. */
abstract class CodedColumn extends SliceColumn implements DictionaryColumn {
  CodedColumn(Slice slice) {
    super(slice);
  }

  /** The codes of these rows, as {@link #readCodes} gives them. */
  int[] codes(int[] rows, int count) {
    return pickCodes(this, rows, count);
  }

  static int[] pickCodes(DictionaryColumn column, int[] rows, int count) {
    int[] all = new int[column.size()];
    column.readCodes(all);
    int[] codes = new int[count];
    for (int i = 0; i < count; i++) {
      codes[i] = all[rows[i]];
    }
    return codes;
  }

  @Override
  public final Vector toVector() {
    return lookUp(dictionary(), allCodes());
  }

  @Override
  public final Vector gather(int[] rows, int count) {
    return lookUp(dictionary(), codes(rows, count));
  }

  @Override
  final long @Nullable [] readValidity() {
    long[] entryValidity = dictionary().validity();
    if (entryValidity == null) {
      return slice.readValidity();
    }
    int[] codes = allCodes();
    long[] validity = new long[Bits.wordsFor(size())];
    for (int row = 0; row < codes.length; row++) {
      if (codes[row] >= 0 && Bits.get(entryValidity, codes[row])) {
        Bits.set(validity, row);
      }
    }
    return slice.nullIfFull(validity);
  }

  /** The entries at these positions, and NULL for -1. It overwrites the positions. */
  static Vector lookUp(Column entries, int[] codes) {
    int signs = 0;
    for (int code : codes) {
      signs |= code;
    }
    if (signs >= 0) {
      return entries.gather(codes, codes.length);
    }
    if (entries.size() == 0) {
      return Vectors.nulls(entries.type(), codes.length);
    }
    long[] validity = new long[Bits.wordsFor(codes.length)];
    for (int i = 0; i < codes.length; i++) {
      validity[i >>> 6] |= (long) (~codes[i] >>> 31) << i;
      codes[i] = Math.max(0, codes[i]);
    }
    Vector values = entries.gather(codes, codes.length);
    long[] entryValidity = values.validity();
    for (int w = 0; entryValidity != null && w < validity.length; w++) {
      validity[w] &= entryValidity[w];
    }
    return Vectors.withValidity(values, validity);
  }

  /** Sets the code to -1 where a row is NULL, whatever its entry is. Returns how many are. */
  final int markNulls(int[] codes) {
    long[] validity = slice.readValidity();
    int nullCount = 0;
    for (int w = 0; validity != null && w < validity.length; w++) {
      long nulls = ~validity[w] & (w + 1 < validity.length ? -1L : -1L >>> -size());
      for (; nulls != 0; nulls &= nulls - 1) {
        codes[(w << 6) + Long.numberOfTrailingZeros(nulls)] = -1;
        nullCount++;
      }
    }
    return nullCount;
  }

  private int[] allCodes() {
    int[] codes = new int[size()];
    readCodes(codes);
    return codes;
  }
}
