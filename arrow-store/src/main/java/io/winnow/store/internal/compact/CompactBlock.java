package io.winnow.store.internal.compact;

import io.winnow.core.internal.column.Column;
import io.winnow.core.internal.table.ColumnForm;

/** One column of one block, in a form that is quicker than its file. Its values never change. */
public interface CompactBlock {
  ColumnForm form();

  Column toColumn(DictionaryView dictionary);

  /** The least that reading it from a file would copy. */
  long plainBytes();

  /** Brings its objects from memory, and the addresses of its planes. The result means nothing. */
  long touch();

  /**
   * Whether a query has searched it and found no trigrams, which {@link BlockEncoder#addTrigrams}
   * would make.
   */
  default boolean wantsTrigrams() {
    return false;
  }
}
