package io.winnow.engine.internal.key;

import io.winnow.core.internal.column.Column;
import io.winnow.core.internal.column.DictionaryColumn;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Remembers the id of each entry of a dictionary, so that its rows need no lookup by value. */
final class DictionaryCache {
  private static final int MAX_ENTRIES = 1 << 20;

  private final ValueIndex index;
  private @Nullable Column dictionary;

  /** At a code plus one, its id plus one; 0 until it is met. */
  private int[] entries = {};

  private int[] codes = {};

  DictionaryCache(ValueIndex index) {
    this.index = index;
  }

  static boolean suits(DictionaryColumn column) {
    return column.dictionary().size() <= MAX_ENTRIES;
  }

  void assign(DictionaryColumn column, int[] rows, int count, int[] ids) {
    if (column.dictionary() != dictionary) {
      dictionary = column.dictionary();
      entries = index.memory.ensure(entries, dictionary.size() + 1L);
      Arrays.fill(entries, 0, dictionary.size() + 1, 0);
    }
    if (codes.length < column.size()) {
      codes = new int[column.size()];
    }
    column.readCodes(codes);
    if (!lookUp(rows, count, ids)) {
      learn(column, rows, count, ids);
      lookUp(rows, count, ids);
    }
  }

  /** False if some entry is new. */
  private boolean lookUp(int[] rows, int count, int[] ids) {
    int anyNew = 0;
    for (int i = 0; i < count; i++) {
      ids[i] = entries[codes[rows[i]] + 1] - 1;
      anyNew |= ids[i];
    }
    return anyNew >= 0;
  }

  private void learn(DictionaryColumn column, int[] rows, int count, int[] newIds) {
    int[] firstRows = new int[count];
    int newCount = 0;
    for (int i = 0; i < count; i++) {
      if (entries[codes[rows[i]] + 1] == 0) {
        entries[codes[rows[i]] + 1] = -1;
        firstRows[newCount++] = rows[i];
      }
    }
    index.assign(column.gather(firstRows, newCount), newIds);
    for (int i = 0; i < newCount; i++) {
      entries[codes[firstRows[i]] + 1] = newIds[i] + 1;
    }
  }
}
