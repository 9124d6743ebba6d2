package io.winnow.store.internal.scan;

import static java.util.Objects.requireNonNull;

import io.winnow.core.internal.drift.CommonTypes;
import io.winnow.core.internal.drift.NameMatcher;
import io.winnow.core.internal.text.Accents;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Field;
import io.winnow.core.internal.type.Kind;
import io.winnow.core.internal.type.Ticks;
import io.winnow.store.internal.format.ArrowField;
import io.winnow.store.internal.format.FileSchema;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The columns of a table: those of its files and the keys of their folders, merged by name.
 *
 * @param fields in the order in which they first appear, and then the keys
 * @param conflicts by column, why it has no one type; it then passes for text
 */
public record TableSchema(List<Field> fields, Map<Integer, String> conflicts) {
  public static List<Field> of(List<TableFile> files) {
    return merge(files, List.of()).fields();
  }

  /** Whether the files declare some column with two types. */
  public static boolean differInTypes(List<TableFile> files) {
    Map<String, DataType> types = new HashMap<>();
    return files.stream()
        .flatMap(file -> file.data().columns().stream())
        .anyMatch(
            column ->
                !types
                    .computeIfAbsent(Accents.fold(column.name()), name -> column.type())
                    .equals(column.type()));
  }

  /**
   * @param otherKeys those above files that cannot be read
   */
  public static TableSchema merge(List<TableFile> files, List<FolderKey> otherKeys) {
    Set<FileSchema> schemas = Collections.newSetFromMap(new IdentityHashMap<>());
    Set<String> twins = new HashSet<>();
    for (TableFile file : files) {
      if (schemas.add(file.data().layout().schema())) {
        twins.addAll(NameMatcher.twins(file.data().columnNames()));
      }
      twins.addAll(NameMatcher.twins(file.keys().stream().map(FolderKey::name).toList()));
    }
    Map<String, MergedColumn> columns = new LinkedHashMap<>();
    List<FolderKey> allKeys = new ArrayList<>();
    for (TableFile file : files) {
      List<ArrowField> stored = file.data().columns();
      for (int index = 0; index < stored.size(); index++) {
        String name = stored.get(index).name();
        columns
            .computeIfAbsent(NameMatcher.key(name, twins), key -> new MergedColumn(name))
            .add(file.data(), index);
      }
      allKeys.addAll(file.keys());
    }
    allKeys.addAll(otherKeys);
    List<Field> fields = new ArrayList<>();
    Map<Integer, String> conflicts = new HashMap<>();
    for (MergedColumn column : columns.values()) {
      if (column.conflict != null) {
        conflicts.put(fields.size(), column.conflict);
      }
      fields.add(
          new Field(
              column.name,
              column.type(),
              column.conflict != null || column.filesWithoutNulls < files.size()));
    }
    Map<String, Field> keys = mergeKeys(allKeys, twins);
    keys.keySet().removeAll(columns.keySet());
    for (Field key : keys.values()) {
      fields.add(key.type().kind() == Kind.NULL ? new Field(key.name(), DataType.TEXT, true) : key);
    }
    return new TableSchema(List.copyOf(fields), Map.copyOf(conflicts));
  }

  private static Map<String, Field> mergeKeys(List<FolderKey> keys, Set<String> twins) {
    Map<String, Field> merged = new LinkedHashMap<>();
    for (FolderKey key : new LinkedHashSet<>(keys)) {
      merged.merge(
          NameMatcher.key(key.name(), twins),
          new Field(key.name(), key.naturalType(), true),
          (left, right) ->
              new Field(
                  left.name(),
                  Objects.requireNonNullElse(
                      CommonTypes.of(left.type(), right.type()), DataType.TEXT),
                  true));
    }
    return merged;
  }

  /**
   * The same columns, with microseconds in place of nanoseconds where a file has a date that
   * nanoseconds cannot reach. It reads the columns that might.
   */
  TableSchema reachingFarDates(List<TableFile> files) {
    List<Field> reaching = new ArrayList<>(fields);
    for (int column = 0; column < fields.size(); column++) {
      Field field = fields.get(column);
      if (field.type().isNanoTimestamp()
          && hasFarDates(column, files.stream().map(TableFile::data))) {
        reaching.set(
            column,
            new Field(
                field.name(), DataType.ticks(field.type().kind(), Ticks.MICROS), field.nullable()));
      }
    }
    return new TableSchema(List.copyOf(reaching), conflicts);
  }

  boolean hasFarDates(int column, Stream<DataFile> files) {
    List<String> names = fields.stream().map(Field::name).toList();
    return files.anyMatch(
        file -> {
          int stored = NameMatcher.match(names, file.columnNames())[column];
          return stored >= 0 && file.hasFarDates(stored);
        });
  }

  private static final class MergedColumn {
    final String name;
    int filesWithoutNulls;
    @Nullable String conflict;

    /** The first file that has values of each type. */
    private final Map<DataType, DataFile> witnesses = new LinkedHashMap<>();

    private DataType ofValues = DataType.NULL;

    /** Counts only for the parts that have no values in any file. */
    private DataType declared = DataType.NULL;

    MergedColumn(String name) {
      this.name = name;
    }

    DataType type() {
      return conflict != null ? DataType.TEXT : CommonTypes.completed(ofValues, declared);
    }

    void add(DataFile file, int index) {
      ArrowField field = file.columns().get(index);
      filesWithoutNulls += file.layout().columnsWithNulls().get(index) ? 0 : 1;
      DataType both = CommonTypes.of(declared, field.type());
      declared = both != null ? both : CommonTypes.completed(declared, field.type());
      DataType type = file.layout().typeOfValues(field);
      if (conflict != null || witnesses.putIfAbsent(type, file) != null) {
        return;
      }
      DataType common = CommonTypes.of(ofValues, type);
      if (common != null) {
        ofValues = common;
        return;
      }
      DataType other =
          witnesses.keySet().stream()
              .filter(earlier -> CommonTypes.of(earlier, type) == null)
              .findFirst()
              .orElse(witnesses.keySet().iterator().next());
      conflict =
          "Column \"%s\" is %s in %s but %s in %s. Export them with one type, or move one to another folder."
              .formatted(
                  name,
                  other,
                  requireNonNull(witnesses.get(other)).place().describe(),
                  type,
                  file.place().describe());
    }
  }
}
