package io.winnow.engine.internal.kernel;

import io.winnow.core.internal.column.Block;
import io.winnow.core.internal.column.Column;

/** A block that gives the same column at any index, for an expression that reads only one. */
record OneColumnBlock(Column only) implements Block {
  @Override
  public int rowCount() {
    return only.size();
  }

  @Override
  public Column column(int index) {
    return only;
  }
}
