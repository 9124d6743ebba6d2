package io.winnow.spark.internal.column;

import static java.util.Objects.requireNonNull;

import io.winnow.core.internal.drift.CommonTypes;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Field;
import io.winnow.core.internal.type.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.DayTimeIntervalType;
import org.apache.spark.sql.types.DecimalType;
import org.apache.spark.sql.types.MapType;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.types.YearMonthIntervalType;
import org.jspecify.annotations.Nullable;

/** Relates our types to Spark's. Several of ours may show as one of Spark's. */
public final class SparkTypes {
  /** Spark counts microseconds. */
  public static final int TICK_SCALE = 6;

  private static final Map<DataType, org.apache.spark.sql.types.DataType> PLAIN =
      Map.ofEntries(
          Map.entry(DataType.NULL, DataTypes.NullType),
          Map.entry(DataType.BOOLEAN, DataTypes.BooleanType),
          Map.entry(DataType.TINYINT, DataTypes.ByteType),
          Map.entry(DataType.SMALLINT, DataTypes.ShortType),
          Map.entry(DataType.INTEGER, DataTypes.IntegerType),
          Map.entry(DataType.BIGINT, DataTypes.LongType),
          Map.entry(DataType.REAL, DataTypes.FloatType),
          Map.entry(DataType.DOUBLE, DataTypes.DoubleType),
          Map.entry(DataType.TEXT, DataTypes.StringType),
          Map.entry(DataType.BINARY, DataTypes.BinaryType),
          Map.entry(DataType.DATE, DataTypes.DateType),
          Map.entry(micros(Kind.TIMESTAMP), DataTypes.TimestampNTZType),
          Map.entry(micros(Kind.TIMESTAMP_TZ), DataTypes.TimestampType),
          Map.entry(micros(Kind.DURATION), DataTypes.createDayTimeIntervalType()),
          Map.entry(DataType.MONTHS, DataTypes.createYearMonthIntervalType()));

  private SparkTypes() {}

  /** Every column is nullable, as in Spark's own file sources. */
  public static StructType schemaOf(List<Field> fields) {
    return DataTypes.createStructType(
        fields.stream()
            .map(f -> DataTypes.createStructField(f.name(), toSpark(f.type()), true))
            .toList());
  }

  /** Whether it is a UUID, or a decimal with more digits than Spark's have. */
  public static boolean showsAsText(DataType type) {
    return type.equals(DataType.UUID) || type.precision() > DecimalType.MAX_PRECISION();
  }

  public static org.apache.spark.sql.types.DataType toSpark(DataType type) {
    return switch (type.kind()) {
      case DECIMAL ->
          showsAsText(type)
              ? DataTypes.StringType
              : DataTypes.createDecimalType(type.precision(), type.scale());
      case BINARY -> showsAsText(type) ? DataTypes.StringType : DataTypes.BinaryType;
      case TIME -> toSpark(micros(Kind.DURATION));
      case LIST -> DataTypes.createArrayType(toSpark(type.child(0)));
      case MAP -> DataTypes.createMapType(toSpark(type.child(0)), toSpark(type.child(1)));
      case STRUCT -> schemaOf(type.children());
      default -> requireNonNull(PLAIN.get(type.kind().hasTicks() ? micros(type.kind()) : type));
    };
  }

  /** The type that holds Spark's values as they are; null if we have none. */
  public static @Nullable DataType fromSpark(org.apache.spark.sql.types.DataType type) {
    if (type instanceof DecimalType decimal) {
      return decimal.scale() < 0 ? null : DataType.decimal(decimal.precision(), decimal.scale());
    } else if (type instanceof StringType) {
      return DataType.TEXT;
    } else if (type instanceof DayTimeIntervalType) {
      return micros(Kind.DURATION);
    } else if (type instanceof YearMonthIntervalType) {
      return DataType.MONTHS;
    } else if (type instanceof ArrayType array) {
      DataType element = fromSpark(array.elementType());
      return element == null ? null : DataType.list(element);
    } else if (type instanceof MapType map) {
      DataType key = fromSpark(map.keyType());
      DataType value = fromSpark(map.valueType());
      return key == null || value == null ? null : DataType.map(key, value);
    } else if (type instanceof StructType struct) {
      return structFromSpark(struct);
    }
    return PLAIN.entrySet().stream()
        .filter(entry -> entry.getValue().equals(type))
        .map(Map.Entry::getKey)
        .findAny()
        .orElse(null);
  }

  private static @Nullable DataType structFromSpark(StructType struct) {
    List<Field> fields = new ArrayList<>();
    for (StructField field : struct.fields()) {
      DataType type = fromSpark(field.dataType());
      if (type == null) {
        return null;
      }
      fields.add(new Field(field.name(), type, true));
    }
    return DataType.struct(fields);
  }

  /**
   * The type to read a file's values as, for a column that Spark knows as {@code declared}. It is
   * the stored one wherever Spark's vectors can show that. Null if the two do not agree.
   */
  public static @Nullable DataType fit(DataType stored, DataType declared) {
    if (stored.kind() == Kind.NULL) {
      return declared;
    } else if (stored.kind() == Kind.DECIMAL && declared.kind() == Kind.TEXT) {
      // Together with another file's it has more digits than Spark's decimals.
      return DataType.decimal(DataType.MAX_DIGITS, stored.scale());
    } else if (!stored.kind().isNested()) {
      boolean showsAsIs =
          declared.equals(fromSpark(toSpark(stored))) || isNarrower(stored, declared);
      return showsAsIs ? stored : CommonTypes.fits(stored, declared) ? declared : null;
    } else if (stored.kind() != declared.kind()) {
      return null;
    }
    List<Field> children = new ArrayList<>();
    for (int source : CommonTypes.sources(stored, declared)) {
      Field wanted = declared.children().get(children.size());
      DataType type = source < 0 ? wanted.type() : fit(stored.child(source), wanted.type());
      if (type == null) {
        return null;
      }
      children.add(new Field(wanted.name(), type, wanted.nullable()));
    }
    return declared.withChildren(children);
  }

  /** Whether both are integers, or both floats, and the second holds every value of the first. */
  public static boolean isNarrower(DataType type, DataType other) {
    Kind kind = type.kind();
    boolean alike =
        kind.isInteger()
            ? other.kind().isInteger()
            : kind.isFloating() && other.kind().isFloating();
    return alike && kind.compareTo(other.kind()) <= 0;
  }

  private static DataType micros(Kind kind) {
    return DataType.ticks(kind, TICK_SCALE);
  }
}
