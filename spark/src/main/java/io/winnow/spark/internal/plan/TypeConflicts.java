package io.winnow.spark.internal.plan;

import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.WinnowException;
import io.winnow.spark.internal.column.SparkTypes;
import io.winnow.spark.internal.files.Location;
import io.winnow.store.internal.scan.TableSchema;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.types.MetadataBuilder;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/**
 * Carries, in a schema, the columns whose files have no common type, to the scans that read them.
 */
public final class TypeConflicts {
  private static final String MARK = "winnow.conflict";

  private TypeConflicts() {}

  public static StructType markedSchema(TableSchema schema) {
    StructField[] fields = SparkTypes.schemaOf(schema.fields()).fields();
    for (int column : schema.conflicts().keySet()) {
      fields[column] =
          new StructField(
              fields[column].name(),
              fields[column].dataType(),
              true,
              new MetadataBuilder().putBoolean(MARK, true).build());
    }
    return new StructType(fields);
  }

  /**
   * Throws if one of the columns is marked and its files still conflict. A catalog keeps a mark for
   * ever.
   */
  static void check(StructType columns, Location location) {
    List<String> marked =
        Stream.of(columns.fields())
            .filter(field -> field.metadata().contains(MARK))
            .map(StructField::name)
            .toList();
    if (marked.isEmpty()) {
      return;
    }
    TableSchema now = location.inferSchema();
    now.conflicts()
        .forEach(
            (column, message) -> {
              if (marked.stream().anyMatch(now.fields().get(column).name()::equalsIgnoreCase)) {
                throw new WinnowException(SqlState.TYPE_MISMATCH, message);
              }
            });
  }
}
