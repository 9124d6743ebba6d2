package io.winnow.spark.internal.column;

import io.winnow.core.internal.column.LongVector;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.column.VectorBuilder;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Kind;
import io.winnow.store.internal.io.Place;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.MapType;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.vectorized.ColumnVector;
import org.jspecify.annotations.Nullable;

/** Presents our vectors to Spark. */
public final class SparkVectors {
  private SparkVectors() {}

  /** The vector's type must fit the Spark type. */
  public static ColumnVector of(
      Vector vector, org.apache.spark.sql.types.DataType type, Place column) {
    if (!vector.type().kind().isNested()) {
      return new VectorView(type, SparkValues.convert(vector, column), new int[0], List.of());
    }
    List<VectorBuilder> parts =
        vector.type().children().stream()
            .map(part -> new VectorBuilder(part.type(), vector.size()))
            .toList();
    int[] offsets = new int[vector.size() + 1];
    for (int row = 0; row < vector.size(); row++) {
      append(vector.type().kind(), (List<?>) vector.get(row), parts);
      offsets[row + 1] = parts.isEmpty() ? 0 : parts.get(0).size();
    }
    List<ColumnVector> children = new ArrayList<>();
    for (VectorBuilder part : parts) {
      children.add(of(part.build(), partType(type, children.size()), column));
    }
    return new VectorView(type, vector, offsets, children);
  }

  /** Structs that are never NULL, from the vectors of their fields. */
  public static ColumnVector ofFields(StructType type, int size, List<ColumnVector> fields) {
    return new VectorView(
        type, new LongVector(DataType.NULL, size, new long[0], null), new int[0], fields);
  }

  private static void append(Kind kind, @Nullable List<?> value, List<VectorBuilder> parts) {
    if (kind == Kind.STRUCT) {
      for (int part = 0; part < parts.size(); part++) {
        parts.get(part).append(value == null ? null : value.get(part));
      }
    } else if (value != null) {
      for (Object element : value) {
        if (kind == Kind.LIST) {
          parts.get(0).append(element);
        } else {
          append(Kind.STRUCT, (List<?>) element, parts);
        }
      }
    }
  }

  private static org.apache.spark.sql.types.DataType partType(
      org.apache.spark.sql.types.DataType type, int part) {
    if (type instanceof ArrayType array) {
      return array.elementType();
    } else if (type instanceof MapType map) {
      return part == 0 ? map.keyType() : map.valueType();
    }
    return ((StructType) type).fields()[part].dataType();
  }
}
