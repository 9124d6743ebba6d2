package io.winnow.store.internal.compact;

import io.winnow.core.internal.column.BitPlanes;
import io.winnow.core.internal.column.Block;
import io.winnow.core.internal.column.BytesVector;
import io.winnow.core.internal.column.DoubleVector;
import io.winnow.core.internal.column.LongVector;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.column.Vectors;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Kind;
import org.jspecify.annotations.Nullable;

/** Gives each block of one column of a file the form that suits its values. Thread-safe. */
public final class BlockEncoder {
  static final int[] ALL_ROWS = Vectors.allRows(Block.MAX_ROWS);

  private final SharedDictionary dictionary;

  /**
   * @param rowCount of the whole column
   */
  public BlockEncoder(DataType type, long rowCount) {
    this.dictionary = new SharedDictionary(type, rowCount);
  }

  public static boolean accepts(DataType type) {
    return !type.kind().isNested() && type.kind() != Kind.NULL && type.kind() != Kind.OTHER;
  }

  /** The heap that the blocks share. */
  public long sharedBytes() {
    return dictionary.sizeBytes();
  }

  /** Null if no form holds the values, as for decimals too wide for a long. */
  public @Nullable CompactBlock encode(Vector values) {
    if (values instanceof LongVector integers) {
      return encodeIntegers(integers);
    } else if (values instanceof DoubleVector doubles) {
      return new SketchedDoubles(doubles);
    } else if (values instanceof BytesVector bytes) {
      CodedBytes coded = dictionary.encode(bytes);
      return coded != null ? coded : ContiguousBytes.of(bytes);
    }
    return null;
  }

  private static CompactBlock encodeIntegers(LongVector vector) {
    long[] values = vector.values();
    long least = Long.MAX_VALUE;
    long greatest = Long.MIN_VALUE;
    for (int row = 0; row < vector.size(); row++) {
      long value = values[row];
      if ((value < least || value > greatest) && !vector.isNull(row)) {
        least = Math.min(least, value);
        greatest = Math.max(greatest, value);
      }
    }
    if (least > greatest) {
      return SlicedIntegers.of(vector, 0, 0);
    }
    return BitPlanes.planesFor(greatest - least) <= SlicedIntegers.MAX_PLANES
        ? SlicedIntegers.of(vector, least, greatest)
        : SketchedIntegers.of(vector, least, greatest);
  }
}
