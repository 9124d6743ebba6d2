package io.winnow.store.internal.compact;

import io.winnow.core.internal.column.Column;
import io.winnow.core.internal.table.ColumnForm;

/** One column of one block, in a form that is quicker than its file. Immutable. */
public interface CompactBlock {
  /** The heap that it takes, without a dictionary that it shares. */
  long sizeBytes();

  ColumnForm form();

  Column toColumn(DictionaryView dictionary);
}
