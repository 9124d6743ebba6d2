package io.winnow.core.internal.column;

import io.winnow.core.internal.type.DataType;
import org.jspecify.annotations.Nullable;

/** Small operations on whole vectors. */
public final class Vectors {
  private static final int[] BLOCK_ROWS = allRows(Block.MAX_ROWS);

  private Vectors() {}

  /** 0, 1, 2 and so on, for a whole block. Nobody may change it. */
  public static int[] blockRows() {
    return BLOCK_ROWS;
  }

  /** A vector in which every row is NULL. */
  public static Vector nulls(DataType type, int size) {
    VectorBuilder one = new VectorBuilder(type, 1);
    one.appendNull();
    return one.build().gather(new int[size], size);
  }

  /** The same values with another validity, which must keep every NULL of the old one. */
  public static Vector withValidity(Vector vector, long @Nullable [] validity) {
    if (vector instanceof LongVector longs) {
      return new LongVector(longs.type(), longs.size(), longs.values(), validity);
    } else if (vector instanceof DoubleVector doubles) {
      return new DoubleVector(doubles.type(), doubles.size(), doubles.values(), validity);
    } else if (vector instanceof BytesVector bytes) {
      return new BytesVector(
          bytes.type(), bytes.size(), bytes.data(), bytes.starts(), bytes.ends(), validity);
    } else if (vector instanceof ListVector lists) {
      return new ListVector(
          lists.type(), lists.size(), lists.starts(), lists.ends(), lists.elements(), validity);
    } else if (vector instanceof StructVector structs) {
      return new StructVector(structs.type(), structs.size(), structs.fields(), validity);
    } else if (vector instanceof Int128Vector wide) {
      return new Int128Vector(wide.type(), wide.size(), wide.highs(), wide.lows(), validity);
    }
    return new ObjectVector(
        vector.type(), vector.size(), ((ObjectVector) vector).values(), validity);
  }

  /** The rows from 0 up to {@code count}. */
  public static int[] allRows(int count) {
    int[] rows = new int[count];
    for (int row = 0; row < count; row++) {
      rows[row] = row;
    }
    return rows;
  }
}
