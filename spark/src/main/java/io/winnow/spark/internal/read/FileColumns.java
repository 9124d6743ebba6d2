package io.winnow.spark.internal.read;

import static java.util.Objects.requireNonNull;

import io.winnow.core.internal.column.LongVector;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.column.VectorBuilder;
import io.winnow.core.internal.type.DataType;
import io.winnow.spark.internal.column.SparkTypes;
import io.winnow.spark.internal.column.SparkVectors;
import io.winnow.spark.internal.files.FileRange;
import io.winnow.spark.internal.files.ListedFile;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.paths.SparkPath;
import org.apache.spark.sql.connector.catalog.MetadataColumn;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.vectorized.ColumnVector;

/**
 * The hidden columns that say where a row lies: {@code filename}, and Spark's {@code _metadata}.
 */
public final class FileColumns {
  private static final String FILE_NAME = "filename";
  private static final String METADATA = "_metadata";
  private static final String ROW_INDEX = "row_index";

  private static final StructType OF_FILE =
      new StructType()
          .add("file_path", DataTypes.StringType, false)
          .add("file_name", DataTypes.StringType, false)
          .add("file_size", DataTypes.LongType, false)
          .add("file_modification_time", DataTypes.TimestampType, false);

  private static final StructType OF_ROW =
      new StructType(Arrays.copyOf(OF_FILE.fields(), 3))
          .add("file_block_start", DataTypes.LongType, false)
          .add("file_block_length", DataTypes.LongType, false)
          .add(OF_FILE.fields()[3])
          .add(ROW_INDEX, DataTypes.LongType, false);

  /** The columns with only the parts that a listing tells, and so can prune files. */
  public static final StructType LISTED =
      new StructType().add(FILE_NAME, DataTypes.StringType).add(METADATA, OF_FILE);

  private record Hidden(String name, org.apache.spark.sql.types.DataType dataType)
      implements MetadataColumn {
    @Override
    public boolean isNullable() {
      return false;
    }
  }

  private FileColumns() {}

  public static MetadataColumn[] all() {
    return new MetadataColumn[] {
      new Hidden(FILE_NAME, DataTypes.StringType), new Hidden(METADATA, OF_ROW)
    };
  }

  /** Whether the hidden column numbers rows, which only a task that has the whole file can. */
  static boolean numbersRows(StructField column) {
    return column.dataType() instanceof StructType struct
        && struct.getFieldIndex(ROW_INDEX).isDefined();
  }

  /** The boxed value of a column of {@link #LISTED}. */
  public static Object listedValue(String column, ListedFile file) {
    FileRange whole = new FileRange(file, 0, file.sizeBytes());
    return column.equals(METADATA)
        ? Stream.of(OF_FILE.fieldNames()).map(field -> value(field, whole)).toList()
        : value(column, whole);
  }

  /**
   * @param rowIndex for each of the rows, its place in the file
   */
  static ColumnVector vector(
      StructField column, FileRange range, int count, IntToLongFunction rowIndex) {
    if (column.dataType() instanceof StructType struct) {
      return SparkVectors.ofFields(
          struct,
          count,
          Stream.of(struct.fields()).map(field -> vector(field, range, count, rowIndex)).toList());
    }
    DataType type = requireNonNull(SparkTypes.fromSpark(column.dataType()));
    Vector values =
        column.name().equals(ROW_INDEX)
            ? new LongVector(
                type, count, IntStream.range(0, count).mapToLong(rowIndex).toArray(), null)
            : VectorBuilder.of(type, List.of(value(column.name(), range)))
                .gather(new int[count], count);
    return SparkVectors.of(values, column.dataType(), range.file());
  }

  private static Object value(String name, FileRange range) {
    ListedFile file = range.file();
    String rawPath = file.uri().getRawPath();
    return switch (name) {
      case FILE_NAME -> file.name();
      case "file_path" -> SparkPath.fromPathString(file.path().toString()).urlEncoded();
      case "file_name" -> rawPath.substring(rawPath.lastIndexOf('/') + 1);
      case "file_size" -> Long.valueOf(file.sizeBytes());
      case "file_block_start" -> Long.valueOf(range.startOffset());
      case "file_block_length" -> Long.valueOf(range.lengthBytes());
      case "file_modification_time" ->
          Long.valueOf(TimeUnit.MILLISECONDS.toMicros(file.modifiedMillis()));
      default -> throw new IllegalArgumentException("There is no hidden column " + name);
    };
  }
}
