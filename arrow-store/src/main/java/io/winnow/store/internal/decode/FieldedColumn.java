package io.winnow.store.internal.decode;

import io.winnow.core.internal.column.Bits;
import io.winnow.core.internal.column.Column;
import io.winnow.core.internal.column.ObjectVector;
import io.winnow.core.internal.column.StructColumn;
import io.winnow.core.internal.column.Vector;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A column that SQL sees as a struct. */
abstract class FieldedColumn extends SliceColumn implements StructColumn {
  private final @Nullable Column[] fields;

  FieldedColumn(Slice slice) {
    super(slice);
    fields = new Column[slice.field().type().children().size()];
  }

  abstract Column readField(int index);

  @Override
  public final Column field(int index) {
    Column field = fields[index];
    if (field == null) {
      field = readField(index);
      fields[index] = field;
    }
    return field;
  }

  @Override
  public final Vector gather(int[] rows, int count) {
    NestedValueBoxer.checkRoom(slice, count * (fields.length + 1L));
    @Nullable Object[][] values = new Object[count][fields.length];
    long sizeBytes = 0;
    for (int index = 0; index < fields.length; index++) {
      Vector field = field(index).gather(rows, count);
      sizeBytes += NestedValueBoxer.sizeBytes(field);
      slice.checkAllocation(sizeBytes);
      for (int i = 0; i < count; i++) {
        values[i][index] = field.get(i);
      }
    }
    @Nullable Object[] structs = new Object[count];
    Arrays.setAll(structs, i -> Arrays.asList(values[i]));
    return new ObjectVector(type(), count, structs, Bits.gather(validity(), rows, count));
  }
}
