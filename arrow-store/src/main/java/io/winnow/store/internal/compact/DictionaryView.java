package io.winnow.store.internal.compact;

import io.winnow.core.internal.column.BytesVector;
import org.jspecify.annotations.Nullable;

/**
 * One reader's view of a dictionary that may be growing. The engine starts afresh whenever a
 * column's dictionary is another object, so the view moves on only when a block needs it to.
 */
public final class DictionaryView {
  private @Nullable SharedDictionary source;
  private @Nullable BytesVector entries;

  BytesVector covering(SharedDictionary dictionary, int entryCount) {
    if (entries == null || entries.size() < entryCount || !dictionary.equals(source)) {
      source = dictionary;
      entries = dictionary.entries();
    }
    return entries;
  }
}
