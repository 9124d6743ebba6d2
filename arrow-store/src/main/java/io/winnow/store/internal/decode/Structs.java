package io.winnow.store.internal.decode;

import io.winnow.core.internal.column.Column;

/** Structs, whose fields stay in their own layouts. */
final class Structs extends FieldedColumn {
  Structs(Slice slice) {
    super(slice);
  }

  @Override
  Column readField(int index) {
    return slice.child(index, slice.from(), slice.from() + size(), validity()).toColumn();
  }
}
