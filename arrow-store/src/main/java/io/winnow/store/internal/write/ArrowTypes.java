package io.winnow.store.internal.write;

import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Kind;
import java.util.List;
import org.apache.arrow.vector.types.DateUnit;
import org.apache.arrow.vector.types.FloatingPointPrecision;
import org.apache.arrow.vector.types.IntervalUnit;
import org.apache.arrow.vector.types.TimeUnit;
import org.apache.arrow.vector.types.pojo.ArrowType;
import org.apache.arrow.vector.types.pojo.DictionaryEncoding;
import org.apache.arrow.vector.types.pojo.Field;
import org.apache.arrow.vector.types.pojo.FieldType;

/** Chooses the Arrow type in which a column is written. */
final class ArrowTypes {
  static final ArrowType.Int INT32 = new ArrowType.Int(32, true);

  private ArrowTypes() {}

  static Field field(String name, DataType type, boolean nullable, Encoding encoding) {
    if (encoding == Encoding.RUN_END) {
      return new Field(
          name,
          new FieldType(nullable, ArrowType.RunEndEncoded.INSTANCE, null),
          List.of(
              Field.notNullable("run_ends", INT32), field("values", type, true, Encoding.PLAIN)));
    }
    List<Field> children =
        type.children().stream()
            .map(child -> field(child.name(), child.type(), child.nullable(), encoding))
            .toList();
    if (type.kind() == Kind.MAP) {
      children =
          List.of(new Field("entries", FieldType.notNullable(ArrowType.Struct.INSTANCE), children));
    }
    return new Field(name, new FieldType(nullable, arrowType(type, encoding), null), children);
  }

  static Field dictionaryEncoded(Field values, long id) {
    DictionaryEncoding encoding = new DictionaryEncoding(id, false, INT32);
    return new Field(
        values.getName(),
        new FieldType(values.isNullable(), values.getType(), encoding),
        values.getChildren());
  }

  private static ArrowType arrowType(DataType type, Encoding encoding) {
    return switch (type.kind()) {
      case NULL -> ArrowType.Null.INSTANCE;
      case BOOLEAN -> ArrowType.Bool.INSTANCE;
      case TINYINT -> new ArrowType.Int(8, true);
      case SMALLINT -> integer(16, encoding);
      case INTEGER -> integer(32, encoding);
      case BIGINT -> integer(64, encoding);
      case REAL ->
          new ArrowType.FloatingPoint(
              encoding == Encoding.NARROW
                  ? FloatingPointPrecision.HALF
                  : FloatingPointPrecision.SINGLE);
      case DOUBLE -> new ArrowType.FloatingPoint(FloatingPointPrecision.DOUBLE);
      case DECIMAL -> decimal(type, encoding);
      case TEXT, OTHER ->
          variable(
              encoding,
              ArrowType.Utf8.INSTANCE,
              ArrowType.LargeUtf8.INSTANCE,
              ArrowType.Utf8View.INSTANCE);
      case BINARY ->
          variable(
              encoding,
              ArrowType.Binary.INSTANCE,
              ArrowType.LargeBinary.INSTANCE,
              ArrowType.BinaryView.INSTANCE);
      case DATE ->
          new ArrowType.Date(encoding == Encoding.WIDE ? DateUnit.MILLISECOND : DateUnit.DAY);
      case TIME -> new ArrowType.Time(unit(type), type.scale() <= 3 ? 32 : 64);
      case TIMESTAMP -> new ArrowType.Timestamp(unit(type), null);
      case TIMESTAMP_TZ -> new ArrowType.Timestamp(unit(type), "UTC");
      case DURATION -> new ArrowType.Duration(unit(type));
      case MONTHS -> new ArrowType.Interval(IntervalUnit.YEAR_MONTH);
      case LIST ->
          variable(
              encoding,
              ArrowType.List.INSTANCE,
              ArrowType.LargeList.INSTANCE,
              ArrowType.ListView.INSTANCE);
      case STRUCT -> ArrowType.Struct.INSTANCE;
      case MAP -> new ArrowType.Map(false);
    };
  }

  private static ArrowType integer(int bits, Encoding encoding) {
    return encoding == Encoding.UNSIGNED
        ? new ArrowType.Int(bits / 2, false)
        : new ArrowType.Int(bits, true);
  }

  private static ArrowType decimal(DataType type, Encoding encoding) {
    if (encoding == Encoding.UNSIGNED && type.equals(DataType.decimal(20, 0))) {
      return new ArrowType.Int(64, false);
    }
    int bits = encoding == Encoding.WIDE || type.precision() > 38 ? 256 : 128;
    if (encoding == Encoding.NARROW && type.precision() <= 18) {
      bits = type.precision() <= 9 ? 32 : 64;
    }
    return new ArrowType.Decimal(type.precision(), type.scale(), bits);
  }

  private static ArrowType variable(
      Encoding encoding, ArrowType plain, ArrowType large, ArrowType view) {
    return switch (encoding) {
      case LARGE -> large;
      case VIEW -> view;
      default -> plain;
    };
  }

  private static TimeUnit unit(DataType type) {
    return TimeUnit.fromFlatbufID((short) (type.scale() / 3));
  }
}
