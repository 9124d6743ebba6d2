package io.winnow.store.internal.write;

import java.util.List;
import java.util.Map;
import org.apache.arrow.vector.types.DateUnit;
import org.apache.arrow.vector.types.FloatingPointPrecision;
import org.apache.arrow.vector.types.pojo.ArrowType;
import org.apache.arrow.vector.types.pojo.DictionaryEncoding;
import org.apache.arrow.vector.types.pojo.Field;
import org.apache.arrow.vector.types.pojo.FieldType;

/** Changes the Arrow types that the product writes to those of an {@link Encoding}. */
final class EncodedTypes {
  static final ArrowType.Int INT32 = new ArrowType.Int(32, true);

  private EncodedTypes() {}

  static Field encode(Field plain, Encoding encoding) {
    if (encoding == Encoding.RUN_END) {
      Field values = new Field("values", FieldType.nullable(plain.getType()), plain.getChildren());
      return new Field(
          plain.getName(),
          new FieldType(plain.isNullable(), ArrowType.RunEndEncoded.INSTANCE, null),
          List.of(Field.notNullable("run_ends", INT32), values));
    }
    return new Field(
        plain.getName(),
        new FieldType(plain.isNullable(), encode(plain.getType(), encoding), null),
        plain.getChildren().stream().map(child -> encode(child, encoding)).toList());
  }

  static Field dictionaryEncoded(Field values, long id) {
    DictionaryEncoding encoding = new DictionaryEncoding(id, false, INT32);
    return new Field(
        values.getName(),
        new FieldType(values.isNullable(), values.getType(), encoding),
        values.getChildren());
  }

  private static ArrowType encode(ArrowType plain, Encoding encoding) {
    if (plain instanceof ArrowType.Decimal decimal) {
      return decimal(decimal, encoding);
    }
    if (encoding == Encoding.UNSIGNED
        && plain instanceof ArrowType.Int whole
        && whole.getBitWidth() > 8) {
      return new ArrowType.Int(whole.getBitWidth() / 2, false);
    }
    Map<ArrowType, ArrowType> changes =
        switch (encoding) {
          case LARGE ->
              Map.of(
                  ArrowType.Utf8.INSTANCE,
                  ArrowType.LargeUtf8.INSTANCE,
                  ArrowType.Binary.INSTANCE,
                  ArrowType.LargeBinary.INSTANCE,
                  ArrowType.List.INSTANCE,
                  ArrowType.LargeList.INSTANCE);
          case VIEW ->
              Map.of(
                  ArrowType.Utf8.INSTANCE,
                  ArrowType.Utf8View.INSTANCE,
                  ArrowType.Binary.INSTANCE,
                  ArrowType.BinaryView.INSTANCE,
                  ArrowType.List.INSTANCE,
                  ArrowType.ListView.INSTANCE);
          case NARROW ->
              Map.of(
                  new ArrowType.FloatingPoint(FloatingPointPrecision.SINGLE),
                  new ArrowType.FloatingPoint(FloatingPointPrecision.HALF));
          case WIDE ->
              Map.of(new ArrowType.Date(DateUnit.DAY), new ArrowType.Date(DateUnit.MILLISECOND));
          default -> Map.of();
        };
    return changes.getOrDefault(plain, plain);
  }

  private static ArrowType decimal(ArrowType.Decimal plain, Encoding encoding) {
    int digits = plain.getPrecision();
    if (encoding == Encoding.UNSIGNED && digits == 20 && plain.getScale() == 0) {
      return new ArrowType.Int(64, false);
    }
    int bits = encoding == Encoding.WIDE ? 256 : plain.getBitWidth();
    if (encoding == Encoding.NARROW && digits <= 18) {
      bits = digits <= 9 ? 32 : 64;
    }
    return new ArrowType.Decimal(digits, plain.getScale(), bits);
  }
}
