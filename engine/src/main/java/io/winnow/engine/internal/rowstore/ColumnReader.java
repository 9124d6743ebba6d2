package io.winnow.engine.internal.rowstore;

import io.winnow.core.internal.column.ArrayPool;
import io.winnow.core.internal.column.Bits;
import io.winnow.core.internal.column.BytesVector;
import io.winnow.core.internal.column.DoubleVector;
import io.winnow.core.internal.column.Int128Vector;
import io.winnow.core.internal.column.LongVector;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.column.Vectors;
import io.winnow.core.internal.type.DataType;
import io.winnow.engine.internal.memory.MemoryReservation;
import io.winnow.engine.internal.memory.VectorOperations;
import io.winnow.engine.internal.rowstore.ColumnWriter.Form;
import io.winnow.engine.internal.rowstore.StoredRows.Fragment;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Decodes one column of some fragments into one vector.
 *
 * @param position the column's place among the kept ones
 */
record ColumnReader(
    DataType type,
    List<Fragment> fragments,
    int position,
    int rowCount,
    BoxedValueCodec boxedValues,
    ArrayPool pool) {
  private static final Form[] FORMS = Form.values();

  Vector read() {
    if (fragments.isEmpty()) {
      return Vectors.nulls(type, 0);
    }
    Form form = formOf(fragments.get(0));
    for (Fragment fragment : fragments) {
      if (formOf(fragment) != form) {
        return readMixed();
      }
    }
    return switch (form) {
      case LONGS -> readLongs();
      case INT128 -> readInt128();
      case DOUBLES -> readDoubles();
      case BYTES -> readBytes(type);
      case BOXED -> boxedValues.decode(readBytes(DataType.BINARY), type);
    };
  }

  /** Decimals are as wide as each batch needed. */
  private Vector readMixed() {
    List<Vector> parts = new ArrayList<>();
    for (Fragment fragment : fragments) {
      parts.add(
          new ColumnReader(
                  type,
                  List.of(fragment),
                  position,
                  fragment.rowCount(),
                  boxedValues,
                  ArrayPool.NONE)
              .read());
    }
    return VectorOperations.concat(type, parts, rowCount);
  }

  private Form formOf(Fragment fragment) {
    return FORMS[header(fragment, ColumnWriter.FORM_AT)];
  }

  private int header(Fragment fragment, int field) {
    return fragment.page()[fragment.columnStarts()[position] + field];
  }

  private int valuesStart(Fragment fragment) {
    return fragment.columnStarts()[position]
        + ColumnWriter.HEADER_BYTES
        + header(fragment, ColumnWriter.HAS_NULLS_AT) * fragment.rowCount();
  }

  private Vector readLongs() {
    long[] values = pool.longs(rowCount);
    int first = 0;
    for (Fragment fragment : fragments) {
      long base =
          PageBytes.getLong(
              fragment.page(), fragment.columnStarts()[position] + ColumnWriter.BASE_AT);
      widen(
          fragment.page(),
          valuesStart(fragment),
          header(fragment, ColumnWriter.WIDTH_AT),
          base,
          values,
          first,
          fragment.rowCount());
      first += fragment.rowCount();
    }
    return new LongVector(type, rowCount, values, readValidity());
  }

  private static void widen(
      byte[] page, int at, int width, long base, long[] values, int first, int count) {
    if (width == 0) {
      Arrays.fill(values, first, first + count, base);
    } else if (width == Byte.BYTES) {
      for (int i = 0; i < count; i++) {
        values[first + i] = base + page[at + i];
      }
    } else if (width == Character.BYTES) {
      for (int i = 0; i < count; i++) {
        values[first + i] = base + (short) PageBytes.getChar(page, at + i * Character.BYTES);
      }
    } else if (width == Integer.BYTES) {
      for (int i = 0; i < count; i++) {
        values[first + i] = base + PageBytes.getInt(page, at + i * Integer.BYTES);
      }
    } else {
      for (int i = 0; i < count; i++) {
        values[first + i] = base + PageBytes.getLong(page, at + i * Long.BYTES);
      }
    }
  }

  private Vector readInt128() {
    long[] lows = pool.longs(rowCount);
    long[] highs = pool.longs(rowCount);
    int first = 0;
    for (Fragment fragment : fragments) {
      int count = fragment.rowCount();
      widen(fragment.page(), valuesStart(fragment), Long.BYTES, 0, lows, first, count);
      widen(
          fragment.page(),
          valuesStart(fragment) + count * Long.BYTES,
          Long.BYTES,
          0,
          highs,
          first,
          count);
      first += count;
    }
    return new Int128Vector(type, rowCount, highs, lows, readValidity());
  }

  private Vector readDoubles() {
    double[] values = pool.doubles(rowCount);
    int first = 0;
    for (Fragment fragment : fragments) {
      byte[] page = fragment.page();
      int at = valuesStart(fragment);
      for (int i = 0; i < fragment.rowCount(); i++) {
        values[first + i] = Double.longBitsToDouble(PageBytes.getLong(page, at + i * Long.BYTES));
      }
      first += fragment.rowCount();
    }
    return new DoubleVector(type, rowCount, values, readValidity());
  }

  /** Values that lie in one page are read where they lie. */
  private BytesVector readBytes(DataType as) {
    byte[] firstPage = fragments.get(0).page();
    boolean inOnePage = true;
    long total = 0;
    for (Fragment fragment : fragments) {
      inOnePage &= fragment.page() == firstPage;
      total += dataBytes(fragment);
    }
    byte[] data = inOnePage ? firstPage : new byte[MemoryReservation.checkedLength(total)];
    int[] starts = pool.ints(rowCount);
    int[] ends = pool.ints(rowCount);
    int first = 0;
    int copied = 0;
    for (Fragment fragment : fragments) {
      byte[] page = fragment.page();
      int at = valuesStart(fragment);
      int origin = at + fragment.rowCount() * Integer.BYTES;
      if (!inOnePage) {
        System.arraycopy(page, origin, data, copied, dataBytes(fragment));
        origin = copied;
        copied += dataBytes(fragment);
      }
      for (int i = 0, start = origin; i < fragment.rowCount(); i++) {
        starts[first + i] = start;
        start = origin + PageBytes.getInt(page, at + i * Integer.BYTES);
        ends[first + i] = start;
      }
      first += fragment.rowCount();
    }
    return new BytesVector(as, rowCount, data, starts, ends, readValidity());
  }

  private int dataBytes(Fragment fragment) {
    return PageBytes.getInt(
        fragment.page(), valuesStart(fragment) + (fragment.rowCount() - 1) * Integer.BYTES);
  }

  private long @Nullable [] readValidity() {
    long[] validity = null;
    int first = 0;
    for (Fragment fragment : fragments) {
      if (header(fragment, ColumnWriter.HAS_NULLS_AT) != 0) {
        validity = validity == null ? Bits.allSet(rowCount) : validity;
        byte[] page = fragment.page();
        int at = fragment.columnStarts()[position] + ColumnWriter.HEADER_BYTES - first;
        for (int row = first; row < first + fragment.rowCount(); row++) {
          validity[row >>> 6] ^= (page[at + row] ^ 1L) << row;
        }
      }
      first += fragment.rowCount();
    }
    return validity;
  }
}
