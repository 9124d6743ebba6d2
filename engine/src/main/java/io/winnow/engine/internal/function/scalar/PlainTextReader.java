package io.winnow.engine.internal.function.scalar;

import io.winnow.core.internal.column.BytesVector;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.column.VectorBuilder;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.EpochDays;
import io.winnow.core.internal.type.Kind;
import io.winnow.core.internal.type.Ticks;
import java.time.ZoneId;

/**
 * Casts text. It reads the plainest numbers, dates and timestamps from their bytes, and leaves any
 * other form to {@link TextParser}.
 */
final class PlainTextReader {
  /** In place of a value. */
  private static final long OTHER_FORM = Long.MIN_VALUE;

  /** So many digits and a power of ten are exact doubles, and their quotient rounds once. */
  private static final long EXACT_DIGITS_LIMIT = 1L << 53;

  private static final int DATE_LENGTH = "2024-01-31".length();
  private static final int TIMESTAMP_LENGTH = "2024-01-31 12:00:00".length();

  private final byte[] data;
  private int fractionDigits;

  private PlainTextReader(byte[] data) {
    this.data = data;
  }

  static Vector read(Arguments arguments, DataType type, ZoneId zone) {
    BytesVector texts = arguments.bytes(0);
    PlainTextReader reader = new PlainTextReader(texts.data());
    VectorBuilder values = new VectorBuilder(type, arguments.count());
    for (int row = 0; row < arguments.count(); row++) {
      if (!reader.append(texts.starts()[row], texts.ends()[row], type, values)) {
        values.append(TextParser.parse(arguments.text(0, row), type, zone));
      }
    }
    return values.build();
  }

  private boolean append(int from, int to, DataType type, VectorBuilder values) {
    if (type.kind() == Kind.DOUBLE) {
      long digits = number(from, to);
      boolean isExact =
          digits != OTHER_FORM && digits != 0 && Math.abs(digits) < EXACT_DIGITS_LIMIT;
      if (isExact) {
        values.appendDouble((double) digits / (double) Decimals.powerOfTen(fractionDigits));
      }
      return isExact;
    }
    long value =
        switch (type.kind()) {
          case TINYINT, SMALLINT, INTEGER, BIGINT, DECIMAL -> exact(from, to, type);
          case DATE -> to - from == DATE_LENGTH ? day(from) : OTHER_FORM;
          case TIMESTAMP -> timestamp(from, to, type.scale());
          default -> OTHER_FORM;
        };
    if (value != OTHER_FORM) {
      values.appendLong(value);
    }
    return value != OTHER_FORM;
  }

  private long exact(int from, int to, DataType type) {
    long digits = number(from, to);
    int shift = type.scale() - fractionDigits;
    if (digits == OTHER_FORM || shift < 0 || to - from + shift > Decimals.LONG_DIGITS) {
      return OTHER_FORM;
    }
    long value = digits * Decimals.powerOfTen(shift);
    return Math.abs(value) <= Decimals.maximum(type) ? value : OTHER_FORM;
  }

  /** The digits of a number such as -12.5, without its point. */
  private long number(int from, int to) {
    int first = from < to && data[from] == '-' ? from + 1 : from;
    if (first == to || to - first > Decimals.LONG_DIGITS) {
      return OTHER_FORM;
    }
    fractionDigits = 0;
    long value = 0;
    for (int at = first; at < to; at++) {
      int digit = data[at] - '0';
      if (digit >= 0 && digit <= 9) {
        value = value * 10 + digit;
      } else if (data[at] == '.' && fractionDigits == 0 && at < to - 1) {
        fractionDigits = to - 1 - at;
      } else {
        return OTHER_FORM;
      }
    }
    return first == from ? value : -value;
  }

  /** Negative unless there are that many digits and they are below the limit. */
  private int field(int from, int length, int limit) {
    int value = 0;
    for (int at = from; at < from + length; at++) {
      int digit = data[at] - '0';
      if (digit < 0 || digit > 9) {
        return -1;
      }
      value = value * 10 + digit;
    }
    return value < limit ? value : -1;
  }

  private long day(int from) {
    int year = field(from, 4, 10_000);
    int month = field(from + 5, 2, 13);
    int day = field(from + 8, 2, 32);
    if (year < 1 || month < 1 || day < 1 || data[from + 4] != '-' || data[from + 7] != '-') {
      return OTHER_FORM;
    }
    long value = EpochDays.firstOfMonth(year, month) + day - 1;
    return day <= 28 || value < EpochDays.firstOfMonth(year, month + 1L) ? value : OTHER_FORM;
  }

  private long timestamp(int from, int to, int scale) {
    int fraction = Math.max(0, to - from - TIMESTAMP_LENGTH - 1);
    boolean hasForm =
        to - from >= TIMESTAMP_LENGTH
            && fraction <= scale
            && (data[from + 10] == ' ' || data[from + 10] == 'T')
            && data[from + 13] == ':'
            && data[from + 16] == ':'
            && (to - from == TIMESTAMP_LENGTH
                || (fraction > 0 && data[from + TIMESTAMP_LENGTH] == '.'));
    long day = hasForm ? day(from) : OTHER_FORM;
    if (day == OTHER_FORM || Math.abs(day) + 1 >= Long.MAX_VALUE / EpochDays.ticksPerDay(scale)) {
      return OTHER_FORM;
    }
    int hour = field(from + 11, 2, 24);
    int minute = field(from + 14, 2, 60);
    int second = field(from + 17, 2, 60);
    int part = field(to - fraction, fraction, Integer.MAX_VALUE);
    return (hour | minute | second | part) < 0
        ? OTHER_FORM
        : (((day * 24 + hour) * 60 + minute) * 60 + second) * Ticks.perSecond(scale)
            + part * Decimals.powerOfTen(scale - fraction);
  }
}
