package io.winnow.spark.internal.read;

import io.winnow.core.internal.drift.NameMatcher;
import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.WinnowException;
import io.winnow.core.internal.text.Accents;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Field;
import io.winnow.spark.internal.column.SparkTypes;
import io.winnow.spark.internal.files.ListedFile;
import io.winnow.store.internal.io.Place;
import io.winnow.store.internal.scan.DataFile;
import io.winnow.store.internal.scan.FileTable;
import io.winnow.store.internal.scan.FolderKey;
import io.winnow.store.internal.scan.TableFile;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * Columns as Spark knows them, and how to find them in a file.
 *
 * @param twins the folded names that the table has in two spellings; others match in any letter
 *     case
 */
public record SparkColumns(StructType schema, Set<String> twins) implements Serializable {
  public static SparkColumns of(StructType table) {
    return new SparkColumns(table, Set.copyOf(NameMatcher.twins(List.of(table.fieldNames()))));
  }

  /** Only those of these names. */
  public SparkColumns select(Collection<String> names) {
    return new SparkColumns(
        new StructType(names.stream().map(schema::apply).toArray(StructField[]::new)), twins);
  }

  /** Throws if a column has a type that no Arrow file can supply. */
  public List<DataType> declaredTypes() {
    return Stream.of(schema.fields()).map(SparkColumns::declaredType).toList();
  }

  private static DataType declaredType(StructField column) {
    DataType type = SparkTypes.fromSpark(column.dataType());
    if (type == null) {
      throw new WinnowException(
          SqlState.NOT_SUPPORTED,
          "Column \"%s\" is declared as %s, which no Arrow type is read as. Leave the schema out to see the files' types."
              .formatted(column.name(), column.dataType().sql()));
    }
    return type;
  }

  /**
   * The folder key that gives the column its value, or null. As in Spark's own sources, it counts
   * before a column of the file, unless its text is not of the column's type.
   */
  public @Nullable FolderKey keyFor(int column, List<FolderKey> keys) {
    FolderKey key = find(column, keys, FolderKey::name);
    boolean fits =
        key != null
            && (key.text() == null || key.valueAs(declaredType(schema.fields()[column])) != null);
    return fits ? key : null;
  }

  /** The file's batches as a table of these columns. */
  FileTable over(DataFile data, ListedFile file) {
    List<Field> stored = data.fieldsWithValues();
    List<FolderKey> keys = file.keys();
    List<FolderKey> usedKeys = new ArrayList<>();
    List<Field> fields = new ArrayList<>();
    for (DataType declared : declaredTypes()) {
      int column = fields.size();
      Field own = keyFor(column, keys) == null ? find(column, stored, Field::name) : null;
      if (own != null) {
        fields.add(new Field(own.name(), fit(own, declared, file), true));
        continue;
      }
      String name = unusedName(schema.fields()[column].name(), stored, fields);
      fields.add(new Field(name, declared, true));
      FolderKey key = find(column, keys, FolderKey::name);
      if (key != null) {
        usedKeys.add(new FolderKey(name, key.text()));
      }
    }
    return new FileTable(file.describe(), fields, List.of(new TableFile(data, usedKeys)));
  }

  private static DataType fit(Field stored, DataType declared, Place file) {
    DataType type = SparkTypes.fit(stored.type(), declared);
    if (type == null) {
      throw file.error(
          SqlState.TYPE_MISMATCH,
          "column \"%s\" is %s, but %s in the table. Declare that type, or export the file again.",
          stored.name(),
          SparkTypes.toSpark(stored.type()).sql(),
          SparkTypes.toSpark(declared).sql());
    }
    return type;
  }

  /** The store prefers a file's column to a key, so a key needs a name that the file lacks. */
  private static String unusedName(String name, List<Field> stored, List<Field> chosen) {
    boolean used =
        Stream.concat(stored.stream(), chosen.stream())
            .anyMatch(field -> Accents.sameName(field.name(), name));
    return used ? unusedName(name + "=", stored, chosen) : name;
  }

  /** Of several with the name, the last: the innermost folder. */
  private <T> @Nullable T find(int column, List<T> candidates, Function<T, String> nameOf) {
    String name = schema.fields()[column].name();
    T exact = null;
    T alike = null;
    for (T candidate : candidates) {
      if (name.equals(nameOf.apply(candidate))) {
        exact = candidate;
      } else if (Accents.sameName(name, nameOf.apply(candidate))
          && !twins.contains(Accents.fold(name))) {
        alike = candidate;
      }
    }
    return exact != null ? exact : alike;
  }
}
