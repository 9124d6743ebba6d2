package io.winnow.engine.internal.function.scalar;

import io.winnow.core.internal.text.ValueText;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.EpochDays;
import io.winnow.core.internal.type.Kind;

/**
 * What {@code age} gives: months, and then a time. No interval type holds both.
 *
 * @param micros has the sign of the months
 */
record Age(long months, long micros) implements Comparable<Age> {
  private static final DataType TIME = DataType.ticks(Kind.DURATION, 6);

  private static final long MICROS_PER_DAY = 86_400_000_000L;

  /** Subtracts field by field, and borrows the days of the earlier month. */
  static Age between(long fromMicros, long toMicros) {
    if (fromMicros > toMicros) {
      Age forwards = between(toMicros, fromMicros);
      return new Age(-forwards.months, -forwards.micros);
    }
    long first = Math.floorDiv(fromMicros, MICROS_PER_DAY);
    long last = Math.floorDiv(toMicros, MICROS_PER_DAY);
    long year = EpochDays.year(first);
    int month = EpochDays.month(first);
    long months = (EpochDays.year(last) - year) * 12 + EpochDays.month(last) - month;
    long micros =
        (EpochDays.dayOfMonth(last) - EpochDays.dayOfMonth(first)) * MICROS_PER_DAY
            + (toMicros - last * MICROS_PER_DAY)
            - (fromMicros - first * MICROS_PER_DAY);
    return micros >= 0
        ? new Age(months, micros)
        : new Age(
            months - 1,
            micros
                + (EpochDays.firstOfMonth(year, month + 1L) - EpochDays.firstOfMonth(year, month))
                    * MICROS_PER_DAY);
  }

  /** A month counts as 30 days, as when PostgreSQL compares intervals. */
  long comparedMicros() {
    return Math.addExact(Math.multiplyExact(months, 30 * MICROS_PER_DAY), micros);
  }

  /** A whole year counts as 365.25 days. */
  long epochMicros() {
    return comparedMicros() + months / 12 * (MICROS_PER_DAY * 21 / 4);
  }

  @Override
  public int compareTo(Age other) {
    return Long.compare(comparedMicros(), other.comparedMicros());
  }

  @Override
  public String toString() {
    String time = ValueText.format(micros, TIME);
    return months == 0
        ? time
        : ValueText.format(months, DataType.MONTHS) + (micros == 0 ? "" : " " + time);
  }
}
