package io.winnow.store.internal.scan;

import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Field;
import io.winnow.core.internal.type.Kind;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Where each column of a table lies in the files that have one schema. */
final class ColumnMapping {
  /** The file has no values for the column. */
  static final int ABSENT = -1;

  private final int[] fileColumns;
  private final BitSet retyped = new BitSet();

  ColumnMapping(List<Field> fields, DataFile file) {
    Map<String, Integer> positions = new HashMap<>();
    file.columns().forEach(column -> positions.put(column.name(), positions.size()));
    fileColumns = new int[fields.size()];
    for (int index = 0; index < fileColumns.length; index++) {
      Field field = fields.get(index);
      int position = positions.getOrDefault(field.name(), ABSENT);
      DataType stored = position == ABSENT ? DataType.NULL : file.columns().get(position).type();
      if (!field.type().equals(TableSchema.unify(field.type(), stored))) {
        throw file.place()
            .error(
                SqlState.TYPE_MISMATCH,
                "column \"%s\" is %s, but %s in the table. Export the file with that type.",
                field.name(),
                stored,
                field.type());
      }
      fileColumns[index] = stored.kind() == Kind.NULL ? ABSENT : position;
      retyped.set(index, !stored.equals(field.type()));
    }
  }

  int fileColumn(int column) {
    return fileColumns[column];
  }

  /** Whether some nested part has the null type in the file, and another in the table. */
  boolean isRetyped(int column) {
    return retyped.get(column);
  }
}
