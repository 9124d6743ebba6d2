package io.winnow.store.internal.compact;

import io.winnow.core.internal.column.Column;
import io.winnow.core.internal.column.SlicedColumn;
import io.winnow.core.internal.table.ColumnForm;

/** What the cached forms of numbers share. */
interface SlicedBlock extends CompactBlock, SlicedColumn {

  @Override
  default int size() {
    return planes().rowCount();
  }

  @Override
  default ColumnForm form() {
    return ColumnForm.SLICED;
  }

  @Override
  default Column toColumn(DictionaryView dictionary) {
    return this;
  }

  @Override
  default long plainBytes() {
    return (long) size() * Integer.BYTES;
  }
}
