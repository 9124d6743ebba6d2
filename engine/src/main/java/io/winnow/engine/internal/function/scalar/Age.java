package io.winnow.engine.internal.function.scalar;

import io.winnow.core.internal.text.ValueText;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Kind;
import java.time.LocalDateTime;
import java.time.YearMonth;
import java.time.temporal.ChronoUnit;

/**
 * What {@code age} gives: months, and then a time. No interval type holds both.
 *
 * @param micros has the sign of the months
 */
record Age(long months, long micros) implements Comparable<Age> {
  private static final DataType TIME = DataType.ticks(Kind.DURATION, 6);

  private static final long MICROS_PER_DAY = 86_400_000_000L;

  /** Subtracts field by field, and borrows the days of the earlier month. */
  static Age between(LocalDateTime from, LocalDateTime to) {
    if (from.isAfter(to)) {
      Age forwards = between(to, from);
      return new Age(-forwards.months, -forwards.micros);
    }
    long months = ChronoUnit.MONTHS.between(YearMonth.from(from), YearMonth.from(to));
    long micros =
        (to.getDayOfMonth() - from.getDayOfMonth()) * MICROS_PER_DAY
            + ChronoUnit.MICROS.between(from.toLocalTime(), to.toLocalTime());
    return micros >= 0
        ? new Age(months, micros)
        : new Age(months - 1, micros + from.toLocalDate().lengthOfMonth() * MICROS_PER_DAY);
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
