package io.winnow.spark.internal.column;

import static java.util.Objects.requireNonNull;

import io.winnow.core.internal.column.LongVector;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.column.VectorBuilder;
import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.WinnowException;
import io.winnow.core.internal.text.ValueText;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Kind;
import io.winnow.core.internal.type.Ticks;
import io.winnow.store.internal.io.Place;
import java.math.BigDecimal;
import java.util.stream.LongStream;
import org.apache.spark.sql.types.Decimal;

/** Brings values into the units and ranges of the Spark types that they show as. */
final class SparkValues {
  private static final long[] POWERS_OF_TEN =
      LongStream.iterate(1, power -> power * 10).limit(Decimal.MAX_LONG_DIGITS() + 1L).toArray();

  private SparkValues() {}

  /** Spark does not check what a source gives it, so a value that does not fit is an error here. */
  static Vector convert(Vector vector, Place column) {
    DataType type = vector.type();
    if (type.kind().hasTicks() && type.scale() != SparkTypes.TICK_SCALE) {
      return toMicros((LongVector) vector, column);
    } else if (SparkTypes.showsAsText(type)) {
      return toText(vector);
    } else if (type.kind() == Kind.DECIMAL || type.kind() == Kind.DATE) {
      for (int row = 0; row < vector.size(); row++) {
        if (!vector.isNull(row) && !fits(vector, row)) {
          throw outOfRange(vector, row, column);
        }
      }
    }
    return vector;
  }

  private static boolean fits(Vector vector, int row) {
    int precision = vector.type().precision();
    if (!(vector instanceof LongVector longs)) {
      return decimal(vector, row).precision() <= precision;
    }
    long value = longs.values()[row];
    if (vector.type().kind() == Kind.DATE) {
      return value == (int) value;
    }
    return precision >= POWERS_OF_TEN.length
        || (value < POWERS_OF_TEN[precision] && value > -POWERS_OF_TEN[precision]);
  }

  private static Vector toMicros(LongVector ticks, Place column) {
    long[] micros = new long[ticks.size()];
    for (int row = 0; row < micros.length; row++) {
      try {
        if (!ticks.isNull(row)) {
          micros[row] =
              Ticks.rescale(ticks.values()[row], ticks.type().scale(), SparkTypes.TICK_SCALE);
        }
      } catch (ArithmeticException overflow) {
        throw outOfRange(ticks, row, column);
      }
    }
    DataType type = DataType.ticks(ticks.type().kind(), SparkTypes.TICK_SCALE);
    return new LongVector(type, micros.length, micros, ticks.validity());
  }

  private static Vector toText(Vector values) {
    VectorBuilder text = new VectorBuilder(DataType.TEXT, values.size());
    for (int row = 0; row < values.size(); row++) {
      Object value = values.get(row);
      text.append(value == null ? null : ValueText.format(value, values.type()));
    }
    return text.build();
  }

  static BigDecimal decimal(Vector vector, int row) {
    return (BigDecimal) requireNonNull(vector.get(row));
  }

  private static WinnowException outOfRange(Vector vector, int row, Place column) {
    return column.error(
        SqlState.NUMBER_OUT_OF_RANGE,
        "the stored value %s does not fit Spark's %s. Filter it out, or leave the column out.",
        requireNonNull(vector.get(row)),
        SparkTypes.toSpark(vector.type()).sql());
  }
}
