package io.winnow.store.internal.scan;

import static java.util.Objects.requireNonNull;

import io.winnow.core.internal.column.BytesVector;
import io.winnow.core.internal.column.Column;
import io.winnow.core.internal.column.DoubleVector;
import io.winnow.core.internal.column.LongVector;
import io.winnow.core.internal.column.StructColumn;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.column.VectorBuilder;
import io.winnow.core.internal.column.Vectors;
import io.winnow.core.internal.drift.CommonTypes;
import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.ValueException;
import io.winnow.core.internal.table.ColumnStatistics;
import io.winnow.core.internal.table.WidenedColumn;
import io.winnow.core.internal.text.ValueText;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.EpochDays;
import io.winnow.core.internal.type.Kind;
import io.winnow.store.internal.io.Place;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Brings the values of one file's column to the table's type. One that would change is an error.
 */
final class Widening {
  private static final long MAX_EXACT_DOUBLE = 1L << 53;
  private static final int MAX_LONG_DIGITS = 18;

  private final DataType from;
  private final DataType to;

  /** For each part of a nested type, its position in the stored type, or -1. */
  private final int[] sources;

  private final List<Widening> parts = new ArrayList<>();

  /** The first type must {@link CommonTypes#fits fit} the second. */
  Widening(DataType from, DataType to) {
    this.from = from;
    this.to = to;
    this.sources = CommonTypes.sources(from, to);
    for (int source : sources) {
      parts.add(
          new Widening(source < 0 ? DataType.NULL : from.child(source), to.child(parts.size())));
    }
  }

  /** Values are converted only as they are gathered. */
  Column apply(Column stored, Place place) {
    if (stored.type().equals(to)) {
      return stored;
    } else if (from.kind() == Kind.NULL) {
      return Vectors.nulls(to, stored.size());
    } else if (stored instanceof StructColumn struct) {
      return new WidenedStruct(struct, place);
    }
    boolean keepsValues = !to.kind().isNested() && !(from.scale() > 0 && to.kind().isFloating());
    return keepsValues ? new Widened(stored, place) : convert(stored.toVector(), place);
  }

  /** A bound that cannot be converted is dropped. */
  ColumnStatistics apply(ColumnStatistics stored) {
    return new ColumnStatistics(
        bound(stored.minimum()), bound(stored.maximum()), stored.nullCount(), stored.rowCount());
  }

  private @Nullable Object bound(@Nullable Object stored) {
    try {
      return convert(stored);
    } catch (ArithmeticException e) {
      return null;
    }
  }

  private Vector convert(Vector stored, Place place) {
    Vector converted = convertAtOnce(stored);
    if (converted != null) {
      return converted;
    }
    VectorBuilder values = new VectorBuilder(to, stored.size());
    for (int row = 0; row < stored.size(); row++) {
      try {
        values.append(convert(stored.get(row)));
      } catch (ArithmeticException e) {
        throw new ValueException(
            to.kind().hasTicks() ? SqlState.DATETIME_OUT_OF_RANGE : SqlState.NUMBER_OUT_OF_RANGE,
            "%s: %s has no exact value in %s, the type that the table's other files call for. Export the files with one type."
                .formatted(
                    place.describe(),
                    ValueText.format(requireNonNull(stored.get(row)), stored.type()),
                    to),
            e);
      }
    }
    return values.build();
  }

  /** Null unless every value takes one multiplication at most. */
  private @Nullable Vector convertAtOnce(Vector stored) {
    int size = stored.size();
    if (stored instanceof DoubleVector doubles) {
      return new DoubleVector(to, size, doubles.values(), stored.validity());
    } else if (stored instanceof BytesVector bytes) {
      return new BytesVector(
          to, size, bytes.data(), bytes.starts(), bytes.ends(), stored.validity());
    }
    int digits = to.scale() - from.scale();
    if (!(stored instanceof LongVector longs) || digits < 0 || digits > MAX_LONG_DIGITS) {
      return null;
    }
    long[] values = longs.values();
    if (to.kind().isFloating()) {
      double[] floats = new double[size];
      Arrays.setAll(floats, row -> (double) values[row]);
      return areWithin(longs, MAX_EXACT_DOUBLE)
          ? new DoubleVector(to, size, floats, stored.validity())
          : null;
    }
    long factor =
        from.kind() == Kind.DATE
            ? EpochDays.ticksPerDay(to.scale())
            : BigInteger.TEN.pow(digits).longValue();
    if (factor == 1) {
      return new LongVector(to, size, values, stored.validity());
    }
    long[] scaled = new long[size];
    for (int row = 0; row < size; row++) {
      scaled[row] = values[row] * factor;
    }
    return areWithin(longs, Long.MAX_VALUE / factor)
        ? new LongVector(to, size, scaled, stored.validity())
        : null;
  }

  private static boolean areWithin(LongVector longs, long limit) {
    long[] values = longs.values();
    for (int row = 0; row < longs.size(); row++) {
      if ((values[row] > limit || values[row] < -limit) && !longs.isNull(row)) {
        return false;
      }
    }
    return true;
  }

  /** Throws ArithmeticException if the value would change. Only a decimal's fraction is rounded. */
  private @Nullable Object convert(@Nullable Object value) {
    if (value == null || from.kind() == Kind.NULL) {
      return null;
    } else if (from.equals(to)) {
      return value;
    }
    return switch (to.kind()) {
      case REAL, DOUBLE -> value instanceof Double ? value : toDouble(exact(value));
      case DECIMAL -> exact(value).setScale(to.scale(), RoundingMode.UNNECESSARY);
      case TIME, TIMESTAMP, TIMESTAMP_TZ, DURATION -> toTicks((Long) value);
      case LIST ->
          ((List<?>) value)
              .stream().<@Nullable Object>map(element -> parts.get(0).convert(element)).toList();
      case MAP -> ((List<?>) value).stream().map(entry -> convertParts((List<?>) entry)).toList();
      case STRUCT -> convertParts((List<?>) value);
      default -> value;
    };
  }

  private static BigDecimal exact(Object number) {
    return number instanceof BigDecimal decimal ? decimal : BigDecimal.valueOf((Long) number);
  }

  private static Object toDouble(BigDecimal number) {
    double nearest = number.doubleValue();
    if (number.scale() == 0 && new BigDecimal(nearest).compareTo(number) != 0) {
      throw new ArithmeticException("It would be rounded");
    }
    return nearest;
  }

  private Object toTicks(long stored) {
    return from.kind() == Kind.DATE
        ? Math.multiplyExact(stored, EpochDays.ticksPerDay(to.scale()))
        : BigDecimal.valueOf(stored, from.scale()).movePointRight(to.scale()).longValueExact();
  }

  private List<@Nullable Object> convertParts(List<?> stored) {
    List<@Nullable Object> converted = new ArrayList<>(sources.length);
    for (int source : sources) {
      converted.add(source < 0 ? null : parts.get(converted.size()).convert(stored.get(source)));
    }
    return converted;
  }

  private class Widened extends WidenedColumn {
    private final Column stored;
    final Place place;

    Widened(Column stored, Place place) {
      this.stored = stored;
      this.place = place;
    }

    @Override
    public Column stored() {
      return stored;
    }

    @Override
    public DataType type() {
      return to;
    }

    @Override
    public int size() {
      return stored.size();
    }

    @Override
    public long @Nullable [] validity() {
      return stored.validity();
    }

    @Override
    public Vector gather(int[] rows, int count) {
      return convert(stored.gather(rows, count), place);
    }

    @Override
    public Vector toVector() {
      return convert(stored.toVector(), place);
    }
  }

  private final class WidenedStruct extends Widened implements StructColumn {
    WidenedStruct(StructColumn stored, Place place) {
      super(stored, place);
    }

    @Override
    public Column field(int index) {
      return sources[index] < 0
          ? Vectors.nulls(to.child(index), size())
          : parts.get(index).apply(((StructColumn) stored()).field(sources[index]), place);
    }
  }
}
