package io.winnow.store.internal.write;

import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Kind;
import java.util.List;
import java.util.Map;
import org.apache.arrow.vector.types.DateUnit;
import org.apache.arrow.vector.types.FloatingPointPrecision;
import org.apache.arrow.vector.types.IntervalUnit;
import org.apache.arrow.vector.types.TimeUnit;
import org.apache.arrow.vector.types.pojo.ArrowType;
import org.apache.arrow.vector.types.pojo.Field;
import org.apache.arrow.vector.types.pojo.FieldType;

/** Chooses the Arrow type in which a column is written. */
final class ArrowTypes {
  private ArrowTypes() {}

  static Field field(io.winnow.core.internal.type.Field column) {
    DataType type = column.type();
    List<Field> children = type.children().stream().map(ArrowTypes::field).toList();
    if (type.kind() == Kind.MAP) {
      children =
          List.of(new Field("entries", FieldType.notNullable(ArrowType.Struct.INSTANCE), children));
    }
    Map<String, String> metadata =
        type.equals(DataType.UUID)
            ? Map.of("ARROW:extension:name", "arrow.uuid", "ARROW:extension:metadata", "")
            : null;
    return new Field(
        column.name(), new FieldType(column.nullable(), arrowType(type), null, metadata), children);
  }

  private static ArrowType arrowType(DataType type) {
    return switch (type.kind()) {
      case NULL -> ArrowType.Null.INSTANCE;
      case BOOLEAN -> ArrowType.Bool.INSTANCE;
      case TINYINT -> new ArrowType.Int(8, true);
      case SMALLINT -> new ArrowType.Int(16, true);
      case INTEGER -> new ArrowType.Int(32, true);
      case BIGINT -> new ArrowType.Int(64, true);
      case REAL -> new ArrowType.FloatingPoint(FloatingPointPrecision.SINGLE);
      case DOUBLE -> new ArrowType.FloatingPoint(FloatingPointPrecision.DOUBLE);
      case DECIMAL ->
          new ArrowType.Decimal(type.precision(), type.scale(), type.precision() > 38 ? 256 : 128);
      case TEXT, OTHER -> ArrowType.Utf8.INSTANCE;
      case BINARY ->
          type.equals(DataType.UUID)
              ? new ArrowType.FixedSizeBinary(type.precision())
              : ArrowType.Binary.INSTANCE;
      case DATE -> new ArrowType.Date(DateUnit.DAY);
      case TIME -> new ArrowType.Time(unit(type), type.scale() <= 3 ? 32 : 64);
      case TIMESTAMP -> new ArrowType.Timestamp(unit(type), null);
      case TIMESTAMP_TZ -> new ArrowType.Timestamp(unit(type), "UTC");
      case DURATION -> new ArrowType.Duration(unit(type));
      case MONTHS -> new ArrowType.Interval(IntervalUnit.YEAR_MONTH);
      case LIST -> ArrowType.List.INSTANCE;
      case STRUCT -> ArrowType.Struct.INSTANCE;
      case MAP -> new ArrowType.Map(false);
    };
  }

  private static TimeUnit unit(DataType type) {
    return TimeUnit.fromFlatbufID((short) (type.scale() / 3));
  }
}
