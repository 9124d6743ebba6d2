package io.winnow.engine.internal.memory;

import io.winnow.core.internal.column.Bits;
import io.winnow.core.internal.column.Block;
import io.winnow.core.internal.column.BytesVector;
import io.winnow.core.internal.column.DoubleVector;
import io.winnow.core.internal.column.Int128Vector;
import io.winnow.core.internal.column.LongVector;
import io.winnow.core.internal.column.ObjectVector;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.column.VectorBlock;
import io.winnow.core.internal.column.VectorBuilder;
import io.winnow.core.internal.column.Vectors;
import io.winnow.core.internal.type.Binary;
import io.winnow.core.internal.type.DataType;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Whole-vector helpers for operators that hold rows. */
public final class VectorOperations {
  private static final int OVERHEAD_BYTES = 96;
  private static final int BOXED_BYTES = 32;
  private static final long[] ZERO_LONGS = new long[Block.MAX_ROWS];
  private static final int[] ZERO_INTS = new int[Block.MAX_ROWS];
  private static final double[] ZERO_DOUBLES = new double[Block.MAX_ROWS];
  private static final @Nullable Object[] NO_OBJECTS = new Object[Block.MAX_ROWS];

  private VectorOperations() {}

  /** Up to a block of NULLs. */
  public static Vector nulls(DataType type, int count) {
    long[] validity = new long[Bits.wordsFor(count)];
    return switch (type.kind()) {
      case REAL, DOUBLE -> new DoubleVector(type, count, ZERO_DOUBLES, validity);
      case TEXT, BINARY ->
          new BytesVector(type, count, new byte[0], ZERO_INTS, ZERO_INTS, validity);
      case LIST, STRUCT, MAP, OTHER -> new ObjectVector(type, count, NO_OBJECTS, validity);
      default -> new LongVector(type, count, ZERO_LONGS, validity);
    };
  }

  /** A bit for each row in which no vector is NULL; null if that is every row. */
  public static long @Nullable [] commonValidity(List<Vector> vectors, int count) {
    long[] common = null;
    for (Vector vector : vectors) {
      long[] validity = vector.validity();
      if (validity != null) {
        common = common == null ? Bits.allSet(count) : common;
        for (int word = 0; word < common.length; word++) {
          common[word] &= validity[word];
        }
      }
    }
    return common == null || Bits.count(common) == count ? null : common;
  }

  /** The same values, without holding on to many bytes that none of them uses. */
  public static Vector compact(Vector vector) {
    return vector instanceof BytesVector bytes && bytes.data().length > 2 * usedBytes(bytes)
        ? concat(vector.type(), List.of(vector), vector.size())
        : vector;
  }

  /** A copy of up to a block that lies in no pool, and holds on to little else. */
  public static Vector keep(Vector vector) {
    int size = vector.size();
    if (vector instanceof LongVector longs) {
      return new LongVector(
          vector.type(), size, Arrays.copyOf(longs.values(), size), vector.validity());
    }
    return vector instanceof DoubleVector doubles
        ? new DoubleVector(
            vector.type(), size, Arrays.copyOf(doubles.values(), size), vector.validity())
        : compact(vector.gather(Vectors.blockRows(), size));
  }

  public static long footprintBytes(VectorBlock block) {
    long bytes = OVERHEAD_BYTES;
    for (Vector vector : block.vectors()) {
      bytes += footprintBytes(vector);
    }
    return bytes;
  }

  /** About how much heap the values take once compact. */
  public static long footprintBytes(Vector vector) {
    long bytes = OVERHEAD_BYTES + (long) vector.size() * Long.BYTES + vector.size() / Byte.SIZE;
    if (vector instanceof Int128Vector) {
      bytes += (long) vector.size() * Long.BYTES;
    } else if (vector instanceof BytesVector text) {
      bytes += usedBytes(text);
    } else if (vector instanceof ObjectVector) {
      for (int row = 0; row < vector.size(); row++) {
        bytes += boxedBytes(vector.get(row));
      }
    }
    return bytes;
  }

  public static long boxedBytes(@Nullable Object value) {
    if (value instanceof VectorSlice slice && slice.holdsWords()) {
      return BOXED_BYTES + (long) slice.size() * (Long.BYTES + BOXED_BYTES);
    }
    if (value instanceof List<?> list) {
      long bytes = BOXED_BYTES;
      for (Object element : list) {
        bytes += Long.BYTES + boxedBytes(element);
      }
      return bytes;
    }
    if (value instanceof String text) {
      return BOXED_BYTES + 2L * text.length();
    }
    if (value instanceof Binary binary) {
      return (long) BOXED_BYTES + binary.bytes().length;
    }
    return value == null ? 0 : value instanceof BigDecimal ? OVERHEAD_BYTES : BOXED_BYTES;
  }

  /** The parts, which have {@code size} rows in all, as one vector. */
  public static Vector concat(DataType type, List<Vector> parts, int size) {
    if (!parts.isEmpty()) {
      if (parts.stream().allMatch(LongVector.class::isInstance)) {
        long[] values = concat(parts, new long[size], part -> ((LongVector) part).values());
        return new LongVector(type, size, values, concatValidity(parts, size));
      }
      if (parts.stream()
          .allMatch(part -> part instanceof LongVector || part instanceof Int128Vector)) {
        long[] highs = concat(parts, new long[size], part -> toInt128(part).highs());
        long[] lows =
            concat(
                parts,
                new long[size],
                part ->
                    part instanceof LongVector longs
                        ? longs.values()
                        : ((Int128Vector) part).lows());
        return new Int128Vector(type, size, highs, lows, concatValidity(parts, size));
      }
      if (parts.get(0) instanceof DoubleVector) {
        double[] values = concat(parts, new double[size], part -> ((DoubleVector) part).values());
        return new DoubleVector(type, size, values, concatValidity(parts, size));
      }
      if (parts.get(0) instanceof BytesVector) {
        return concatBytes(type, parts, size);
      }
    }
    VectorBuilder builder = new VectorBuilder(type, size);
    for (Vector part : parts) {
      for (int row = 0; row < part.size(); row++) {
        builder.appendFrom(part, row);
      }
    }
    return builder.build();
  }

  /** Takes a {@link LongVector} or an {@link Int128Vector}. */
  public static Int128Vector toInt128(Vector vector) {
    if (vector instanceof Int128Vector wide) {
      return wide;
    }
    long[] lows = ((LongVector) vector).values();
    long[] highs = new long[vector.size()];
    for (int row = 0; row < highs.length; row++) {
      highs[row] = lows[row] >> 63;
    }
    return new Int128Vector(vector.type(), highs.length, highs, lows, vector.validity());
  }

  private static <A> A concat(List<Vector> parts, A target, Function<Vector, A> values) {
    int size = 0;
    for (Vector part : parts) {
      System.arraycopy(values.apply(part), 0, target, size, part.size());
      size += part.size();
    }
    return target;
  }

  private static Vector concatBytes(DataType type, List<Vector> parts, int size) {
    long length = parts.stream().mapToLong(part -> usedBytes((BytesVector) part)).sum();
    byte[] data = new byte[MemoryReservation.checkedLength(length)];
    int[] starts = new int[size];
    int[] ends = new int[size];
    int target = 0;
    int end = 0;
    for (Vector part : parts) {
      BytesVector bytes = (BytesVector) part;
      for (int row = 0; row < bytes.size(); row++) {
        int valueLength = bytes.ends()[row] - bytes.starts()[row];
        System.arraycopy(bytes.data(), bytes.starts()[row], data, end, valueLength);
        starts[target] = end;
        end += valueLength;
        ends[target++] = end;
      }
    }
    return new BytesVector(type, size, data, starts, ends, concatValidity(parts, size));
  }

  private static long @Nullable [] concatValidity(List<Vector> parts, int size) {
    if (parts.stream().allMatch(part -> part.validity() == null)) {
      return null;
    }
    long[] validity = Bits.allSet(size);
    int first = 0;
    for (Vector part : parts) {
      long[] own = part.validity();
      for (int row = 0; own != null && row < part.size(); row++) {
        if (!Bits.get(own, row)) {
          Bits.clear(validity, first + row);
        }
      }
      first += part.size();
    }
    return validity;
  }

  private static long usedBytes(BytesVector vector) {
    int[] starts = vector.starts();
    int[] ends = vector.ends();
    long bytes = 0;
    for (int row = 0; row < vector.size(); row++) {
      bytes += ends[row] - starts[row];
    }
    return bytes;
  }
}
