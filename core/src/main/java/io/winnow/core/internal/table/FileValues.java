package io.winnow.core.internal.table;

import io.winnow.core.internal.column.Block;
import java.util.BitSet;

/**
 * What the path of a file says of all its rows, as a block of one row under the table's columns.
 */
public interface FileValues extends Block {
  /** The columns that can be asked for. Do not change it. */
  BitSet known();

  @Override
  default int rowCount() {
    return 1;
  }
}
