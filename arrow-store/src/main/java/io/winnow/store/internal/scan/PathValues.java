package io.winnow.store.internal.scan;

import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.column.VectorBuilder;
import io.winnow.core.internal.drift.NameMatcher;
import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.WinnowException;
import io.winnow.core.internal.table.FileValues;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Field;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;

/** The values that a file's path gives to the columns of a table. */
final class PathValues implements FileValues {
  private final List<Field> fields;
  private final String path;
  private final Map<Integer, FolderKey> keys = new HashMap<>();
  private final BitSet known = new BitSet();

  /**
   * @param fields the table's, after which the column {@code filename} stands
   * @param isStored whether the file has a column itself, which counts before a key
   */
  PathValues(List<Field> fields, String path, List<FolderKey> folders, IntPredicate isStored) {
    this.fields = fields;
    this.path = path;
    known.set(fields.size());
    if (folders.isEmpty()) {
      return;
    }
    int[] found =
        NameMatcher.match(
            fields.stream().map(Field::name).toList(),
            folders.stream().map(FolderKey::name).toList());
    for (int column = 0; column < found.length; column++) {
      if (found[column] >= 0 && !isStored.test(column)) {
        FolderKey key = folders.get(found[column]);
        keys.put(column, key);
        known.set(column, key.text() == null || key.valueAs(fields.get(column).type()) != null);
      }
    }
  }

  @Override
  public BitSet known() {
    return known;
  }

  /** NULL for a column that the path says nothing of. */
  @Override
  public Vector column(int index) {
    if (index == fields.size()) {
      return VectorBuilder.of(DataType.TEXT, List.of(path));
    }
    DataType type = fields.get(index).type();
    FolderKey key = keys.get(index);
    if (key != null && !known.get(index)) {
      throw new WinnowException(
          SqlState.TYPE_MISMATCH,
          "%s: its folder gives \"%s\" the value '%s', but the column is %s. Rename the folder."
              .formatted(path, key.name(), key.text(), type));
    }
    return VectorBuilder.of(
        type, Collections.singletonList(key == null ? null : key.valueAs(type)));
  }
}
