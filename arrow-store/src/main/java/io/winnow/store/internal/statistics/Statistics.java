package io.winnow.store.internal.statistics;

import io.winnow.core.internal.column.Bits;
import io.winnow.core.internal.column.BytesVector;
import io.winnow.core.internal.column.Column;
import io.winnow.core.internal.column.DictionaryColumn;
import io.winnow.core.internal.column.DoubleVector;
import io.winnow.core.internal.column.LongVector;
import io.winnow.core.internal.column.PackedColumn;
import io.winnow.core.internal.column.Primitive;
import io.winnow.core.internal.column.SlicedColumn;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.table.ColumnStatistics;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.ValueOrder;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Works out the bounds and the NULLs of one column of a block. */
public final class Statistics {
  /** Finding which entries occur pays while the dictionary is not much longer than the block. */
  private static final int MAX_MARKED_ENTRIES = 1 << 17;

  private record Bounds(@Nullable Object minimum, @Nullable Object maximum) {}

  private Statistics() {}

  public static ColumnStatistics of(Column column) {
    long[] validity = column.validity();
    int nullCount = validity == null ? 0 : column.size() - Bits.count(validity);
    if (nullCount == column.size() || column.type().kind().isNested()) {
      return new ColumnStatistics(null, null, nullCount, column.size());
    }
    Bounds bounds = bounds(column);
    return new ColumnStatistics(bounds.minimum, bounds.maximum, nullCount, column.size());
  }

  /** At least one row is not NULL. */
  private static Bounds bounds(Column column) {
    if (column instanceof SlicedColumn sliced) {
      if (!column.type().kind().isFloating()) {
        return box(column.type(), sliced.leastKey(), sliced.greatestKey());
      }
      double maximum = ValueOrder.fromSortKey(sliced.greatestKey());
      // With an infinity or a NaN among the values, the keys bound nothing.
      if (Double.isFinite(maximum)) {
        return new Bounds(ValueOrder.fromSortKey(sliced.leastKey()), maximum);
      }
    }
    if (column instanceof PackedColumn packed
        && packed.primitive() == Primitive.INT32
        && column.validity() == null) {
      return ofInts(packed);
    }
    Vector values =
        column instanceof DictionaryColumn coded && coded.dictionary().size() <= MAX_MARKED_ENTRIES
            ? entriesInUse(coded)
            : column.toVector();
    long[] validity = values.validity();
    if (validity != null) {
      int[] rows = new int[values.size()];
      values = values.gather(rows, Bits.toRows(validity, rows));
    }
    if (values instanceof LongVector longs) {
      return ofLongs(longs);
    } else if (values instanceof DoubleVector doubles) {
      return ofDoubles(doubles);
    } else if (values instanceof BytesVector bytes) {
      return ofBytes(bytes);
    }
    List<@Nullable Object> boxed =
        IntStream.range(0, values.size()).<@Nullable Object>mapToObj(values::get).toList();
    return new Bounds(
        Collections.min(boxed, ValueOrder::compare), Collections.max(boxed, ValueOrder::compare));
  }

  private static Vector entriesInUse(DictionaryColumn column) {
    int[] codes = new int[column.size()];
    column.readCodes(codes);
    long[] used = new long[Bits.wordsFor(column.dictionary().size())];
    for (int code : codes) {
      if (code >= 0) {
        Bits.set(used, code);
      }
    }
    return column.dictionary().gather(codes, Bits.toRows(used, codes));
  }

  private static Bounds ofInts(PackedColumn column) {
    int[] values = new int[column.size()];
    column.data().asIntBuffer().get(values);
    int minimum = Integer.MAX_VALUE;
    int maximum = Integer.MIN_VALUE;
    for (int value : values) {
      minimum = Math.min(minimum, value);
      maximum = Math.max(maximum, value);
    }
    return box(column.type(), minimum, maximum);
  }

  private static Bounds ofLongs(LongVector vector) {
    long[] values = vector.values();
    long minimum = Long.MAX_VALUE;
    long maximum = Long.MIN_VALUE;
    for (int row = 0; row < vector.size(); row++) {
      minimum = Math.min(minimum, values[row]);
      maximum = Math.max(maximum, values[row]);
    }
    return box(vector.type(), minimum, maximum);
  }

  private static Bounds box(DataType type, long minimum, long maximum) {
    LongVector both = new LongVector(type, 2, new long[] {minimum, maximum}, null);
    return new Bounds(both.get(0), both.get(1));
  }

  private static Bounds ofDoubles(DoubleVector vector) {
    double[] values = vector.values();
    double minimum = Double.POSITIVE_INFINITY;
    double maximum = Double.NEGATIVE_INFINITY;
    int nanCount = 0;
    for (int row = 0; row < vector.size(); row++) {
      double value = values[row];
      if (value < minimum) {
        minimum = value;
      }
      if (value > maximum) {
        maximum = value;
      }
      if (Double.isNaN(value)) {
        nanCount++;
      }
    }
    return new Bounds(
        nanCount == vector.size() ? Double.NaN : minimum, nanCount > 0 ? Double.NaN : maximum);
  }

  private static Bounds ofBytes(BytesVector vector) {
    int least = 0;
    int greatest = 0;
    for (int row = 1; row < vector.size(); row++) {
      if (compare(vector, row, least) < 0) {
        least = row;
      } else if (compare(vector, row, greatest) > 0) {
        greatest = row;
      }
    }
    return new Bounds(ShortBounds.below(vector, least), ShortBounds.above(vector, greatest));
  }

  private static int compare(BytesVector vector, int left, int right) {
    byte[] data = vector.data();
    int[] starts = vector.starts();
    int[] ends = vector.ends();
    return Arrays.compareUnsigned(data, starts[left], ends[left], data, starts[right], ends[right]);
  }
}
