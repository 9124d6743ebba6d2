package io.winnow.engine.internal.function.scalar;

import io.winnow.core.internal.column.DoubleVector;
import io.winnow.core.internal.column.LongVector;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.text.ValueText;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.EpochDays;
import io.winnow.core.internal.type.Kind;
import io.winnow.core.internal.type.Ticks;
import java.time.ZoneId;

/**
 * Casts to text. It writes the plainest numbers, dates and timestamps as bytes, and leaves any
 * other value to {@link ValueText}.
 */
final class TextWriter {
  /** A double of at most 15 digits is the only one that reads back from them. */
  private static final double EXACT_DIGITS_LIMIT = 1e15;

  private static final double LEAST_WITHOUT_EXPONENT = 1e-4;
  private static final int MAX_TRIED_FRACTION_DIGITS = 8;

  private final BytesVectorWriter text;

  private TextWriter(BytesVectorWriter text) {
    this.text = text;
  }

  static Vector write(Arguments arguments, ZoneId zone) {
    Vector values = arguments.vector(0);
    BytesVectorWriter text = new BytesVectorWriter(DataType.TEXT, arguments);
    TextWriter writer = new TextWriter(text);
    for (int row = 0; row < arguments.count(); row++) {
      boolean isWritten =
          values instanceof LongVector longs
              ? writer.addLong(longs.values()[row], values.type())
              : values instanceof DoubleVector doubles
                  && values.type().kind() == Kind.DOUBLE
                  && writer.addDouble(doubles.values()[row]);
      if (!isWritten) {
        text.add(ValueText.format(arguments.get(0, row), values.type(), zone));
      }
      text.endRow();
    }
    return text.build();
  }

  private boolean addLong(long value, DataType type) {
    return switch (type.kind()) {
      case TINYINT, SMALLINT, INTEGER, BIGINT, DECIMAL -> addNumber(value, type.scale());
      case DATE -> addDate(value);
      case TIME -> addClock(value, type.scale());
      case TIMESTAMP -> addTimestamp(value, type.scale());
      default -> false;
    };
  }

  private boolean addDouble(double value) {
    double unit = 1;
    for (int scale = 0;
        scale <= MAX_TRIED_FRACTION_DIGITS && Math.abs(value) >= LEAST_WITHOUT_EXPONENT;
        scale++, unit *= 10) {
      double digits = Math.rint(value * unit);
      if (Math.abs(digits) < EXACT_DIGITS_LIMIT && digits / unit == value) {
        return addNumber((long) digits, scale);
      }
    }
    return false;
  }

  private boolean addNumber(long unscaled, int scale) {
    if (unscaled == Long.MIN_VALUE || scale > Decimals.LONG_DIGITS) {
      return false;
    }
    if (unscaled < 0) {
      text.add('-');
    }
    long digits = Math.abs(unscaled);
    long whole = scale == 0 ? digits : digits / Decimals.powerOfTen(scale);
    text.addDigits(whole, 1);
    if (scale > 0) {
      addField('.', digits - whole * Decimals.powerOfTen(scale), scale);
    }
    return true;
  }

  private boolean addDate(long day) {
    long year = EpochDays.year(day);
    if (year >= 0) {
      text.addDigits(year, 4);
      addField('-', EpochDays.month(day), 2);
      addField('-', EpochDays.dayOfMonth(day), 2);
    }
    return year >= 0;
  }

  private boolean addTimestamp(long ticks, int scale) {
    long day = Math.floorDiv(ticks, EpochDays.ticksPerDay(scale));
    if (!addDate(day)) {
      return false;
    }
    text.add(' ');
    return addClock(ticks - day * EpochDays.ticksPerDay(scale), scale);
  }

  private boolean addClock(long ticks, int scale) {
    if (ticks < 0) {
      return false;
    }
    long seconds = ticks / Ticks.perSecond(scale);
    text.addDigits(seconds / 3600, 2);
    addField(':', seconds / 60 % 60, 2);
    addField(':', seconds % 60, 2);
    long fraction = ticks - seconds * Ticks.perSecond(scale);
    if (fraction != 0) {
      int width = scale;
      for (; fraction % 10 == 0; width--) {
        fraction /= 10;
      }
      addField('.', fraction, width);
    }
    return true;
  }

  private void addField(char before, long number, int width) {
    text.add(before);
    text.addDigits(number, width);
  }
}
