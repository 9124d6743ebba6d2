package io.winnow.store.internal.scan;

import io.winnow.core.internal.drift.CommonTypes;
import io.winnow.core.internal.drift.NameMatcher;
import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Field;
import io.winnow.core.internal.type.Kind;
import io.winnow.store.internal.format.ArrowField;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Where each column of a table lies in the files that have one schema, and values in the same
 * parts.
 */
final class ColumnMapping {
  /** The file has no values for the column. */
  static final int ABSENT = -1;

  private final int[] fileColumns;
  private final @Nullable Widening[] widenings;
  private final BitSet unreadable = new BitSet();

  /** Throws if a column that has no conflict does not fit its field. */
  ColumnMapping(TableSchema schema, DataFile file) {
    List<Field> fields = schema.fields();
    fileColumns = NameMatcher.match(fields.stream().map(Field::name).toList(), file.columnNames());
    widenings = new Widening[fields.size()];
    for (int index = 0; index < fileColumns.length; index++) {
      if (fileColumns[index] == ABSENT || schema.conflicts().containsKey(index)) {
        continue;
      }
      ArrowField stored = file.columns().get(fileColumns[index]);
      DataType wanted = fields.get(index).type();
      boolean isUnknown = stored.unknownType(file.place()) != null;
      unreadable.set(
          index, isUnknown && !(stored.type().equals(wanted) && wanted.kind().isNested()));
      if (isUnknown || (stored.type().equals(wanted) && wanted.kind() != Kind.NULL)) {
        continue;
      }
      DataType type = file.layout().typeOfValues(stored);
      if (type.kind() == Kind.NULL) {
        fileColumns[index] = ABSENT;
      } else if (CommonTypes.fits(type, wanted)) {
        widenings[index] = new Widening(type, wanted);
      } else {
        throw file.place()
            .error(
                SqlState.TYPE_MISMATCH,
                "column \"%s\" is %s, but %s in the table. Export the file with that type.",
                stored.name(),
                stored.type(),
                wanted);
      }
    }
  }

  /** The column {@code filename}, which follows the fields, is in no file. */
  int fileColumn(int column) {
    return column < fileColumns.length ? fileColumns[column] : ABSENT;
  }

  /** Null if the file has the table's type. */
  @Nullable Widening widening(int column) {
    return column < widenings.length ? widenings[column] : null;
  }

  BitSet widened() {
    BitSet widened = new BitSet();
    IntStream.range(0, widenings.length)
        .filter(column -> widenings[column] != null)
        .forEach(widened::set);
    return widened;
  }

  /** Whether the file gives the column a type that is unknown. */
  boolean isUnreadable(int column) {
    return unreadable.get(column);
  }
}
