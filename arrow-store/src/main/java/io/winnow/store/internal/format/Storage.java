package io.winnow.store.internal.format;

import io.winnow.core.internal.column.Primitive;
import io.winnow.core.internal.type.DataType;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a field is stored, and the SQL type that it becomes.
 *
 * @param primitive of the values, offsets or dictionary indexes, where the layout has a choice
 * @param parameter the length of fixed bytes and lists, the zeros that follow a shifted decimal, or
 *     the id of a dictionary
 * @param typeIds the code of each member of a union
 * @param unknown what the type is, if it cannot be read
 */
public record Storage(
    DataType type,
    Layout layout,
    Primitive primitive,
    long parameter,
    List<Integer> typeIds,
    @Nullable String unknown) {
  Storage(DataType type, Layout layout, Primitive primitive, long parameter) {
    this(type, layout, primitive, parameter, List.of(), null);
  }

  Storage(DataType type, Layout layout, Primitive primitive) {
    this(type, layout, primitive, 0);
  }

  Storage(DataType type, Layout layout) {
    this(type, layout, Primitive.INT8);
  }

  /** It passes for text, which the fewest queries would be refused for before they read it. */
  static Storage unknown(Layout layout, String description) {
    return new Storage(DataType.TEXT, layout, Primitive.INT8, 0, List.of(), description);
  }

  static Storage packed(DataType type, Primitive primitive) {
    return new Storage(type, Layout.PACKED, primitive);
  }

  /** A plain number, in the narrowest SQL type that holds all of its values. */
  static Storage number(Primitive primitive) {
    DataType type =
        switch (primitive) {
          case INT8 -> DataType.TINYINT;
          case INT16, UINT8 -> DataType.SMALLINT;
          case INT32, UINT16 -> DataType.INTEGER;
          case INT64, UINT32 -> DataType.BIGINT;
          case UINT64 -> DataType.decimal(20, 0);
          case FLOAT16, FLOAT32 -> DataType.REAL;
          case FLOAT64 -> DataType.DOUBLE;
          case INT128, INT256 ->
              throw new IllegalArgumentException("Only decimals are " + primitive);
        };
    return packed(type, primitive);
  }

  /** Whether this is an integer that can serve as a position. */
  boolean isInteger() {
    return layout == Layout.PACKED && (type.kind().isInteger() || primitive == Primitive.UINT64);
  }
}
