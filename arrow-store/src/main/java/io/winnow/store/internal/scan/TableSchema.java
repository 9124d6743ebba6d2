package io.winnow.store.internal.scan;

import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.WinnowException;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Field;
import io.winnow.core.internal.type.Kind;
import io.winnow.store.internal.format.ArrowField;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Merges the columns of a table's files, and the keys of their folders, by name. */
public final class TableSchema {
  private static final class Merged {
    DataType type = DataType.NULL;
    String typedBy = "";
    int filesWithoutNulls;
  }

  private TableSchema() {}

  /** The columns in the order in which they first appear, and then the keys. */
  public static List<Field> of(List<TableFile> files) {
    Map<String, Merged> columns = new LinkedHashMap<>();
    Map<String, DataType> keys = new LinkedHashMap<>();
    for (TableFile file : files) {
      addColumns(file.data(), columns);
      for (FolderKey key : file.keys()) {
        keys.merge(
            key.name(),
            key.naturalType(),
            (left, right) -> Objects.requireNonNullElse(unify(left, right), DataType.TEXT));
      }
    }
    List<Field> fields = new ArrayList<>();
    columns.forEach(
        (name, column) ->
            fields.add(new Field(name, column.type, column.filesWithoutNulls < files.size())));
    keys.keySet().removeAll(columns.keySet());
    keys.forEach(
        (name, type) ->
            fields.add(new Field(name, type.kind() == Kind.NULL ? DataType.TEXT : type, true)));
    return List.copyOf(fields);
  }

  /**
   * The type that both have, or null. Arrow's null type, which writers give to a column or a list
   * that happens to have no value in one file, agrees with any.
   */
  static @Nullable DataType unify(DataType left, DataType right) {
    if (left.equals(right) || right.kind() == Kind.NULL) {
      return left;
    } else if (left.kind() == Kind.NULL) {
      return right;
    } else if (left.kind() != right.kind()
        || !left.kind().isNested()
        || left.children().size() != right.children().size()) {
      return null;
    }
    List<Field> children = new ArrayList<>();
    for (Field child : left.children()) {
      Field other = right.children().get(children.size());
      DataType type = unify(child.type(), other.type());
      if (type == null || !child.name().equals(other.name())) {
        return null;
      }
      children.add(new Field(child.name(), type, child.nullable()));
    }
    return new DataType(left.kind(), 0, 0, children);
  }

  private static void addColumns(DataFile file, Map<String, Merged> columns) {
    for (int index = 0; index < file.columns().size(); index++) {
      ArrowField field = file.columns().get(index);
      Merged column = columns.computeIfAbsent(field.name(), name -> new Merged());
      DataType type = unify(column.type, field.type());
      if (type == null) {
        throw new WinnowException(
            SqlState.TYPE_MISMATCH,
            "Column \"%s\" is %s in %s but %s in %s. Export them with one type, or move one to another folder."
                .formatted(
                    field.name(),
                    column.type,
                    column.typedBy,
                    field.type(),
                    file.place().describe()));
      }
      if (!type.equals(column.type)) {
        column.type = type;
        column.typedBy = file.place().describe();
      }
      if (!file.layout().columnsWithNulls().get(index)) {
        column.filesWithoutNulls++;
      }
    }
  }
}
