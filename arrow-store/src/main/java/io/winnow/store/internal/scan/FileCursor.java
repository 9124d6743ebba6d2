package io.winnow.store.internal.scan;

import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.column.VectorBuilder;
import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.type.Field;
import io.winnow.store.internal.decode.BufferSpace;
import io.winnow.store.internal.decode.DecodedBatch;
import io.winnow.store.internal.decode.OpenFile;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A reader's place in one file, which is opened only when values are first asked of it. */
final class FileCursor {
  private final FileTable table;
  private final TableFile file;
  private final ColumnMapping mapping;
  private final BufferSpace ownSpace;
  private final Map<Integer, Vector> constants = new HashMap<>();
  private @Nullable OpenFile open;
  private @Nullable DecodedBatch batch;
  private int batchIndex;

  FileCursor(FileTable table, int file, BufferSpace ownSpace) {
    this.table = table;
    this.file = table.file(file);
    this.mapping = table.mapping(file);
    this.ownSpace = ownSpace;
  }

  DataFile data() {
    return file.data();
  }

  List<Field> fields() {
    return table.fields();
  }

  ColumnMapping mapping() {
    return mapping;
  }

  DecodedBatch batch(int index) {
    if (batch == null || index != batchIndex) {
      DataFile data = data();
      if (open == null) {
        open = data.open();
      }
      boolean shared = data.loadsWhole(index) && table.isShared(data, index);
      batch =
          open.batch(
              data.layout().batches().get(index), shared ? data.sharedSpace(index) : ownSpace);
      batchIndex = index;
    }
    return batch;
  }

  /** The one value of a column that the file does not hold. */
  Vector constant(int column) {
    return constants.computeIfAbsent(column, index -> keyValue(table.storedField(index)));
  }

  void checkUnchanged() {
    if (open != null) {
      open.source().checkUnchanged();
    }
  }

  void close() {
    batch = null;
    if (open != null) {
      open.close();
    }
  }

  private Vector keyValue(Field field) {
    Object value = null;
    for (FolderKey key : file.keys()) {
      if (key.name().equals(field.name())) {
        value = key.valueAs(field.type());
        if (value == null && key.text() != null) {
          throw data()
              .place()
              .error(
                  SqlState.TYPE_MISMATCH,
                  "its folder gives \"%s\" the value '%s', but the column is %s. Rename the folder.",
                  key.name(),
                  key.text(),
                  field.type());
        }
      }
    }
    return VectorBuilder.of(field.type(), Collections.singletonList(value));
  }
}
