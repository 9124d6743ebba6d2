package io.winnow.engine.internal.function.scalar;

import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.EpochDays;
import io.winnow.core.internal.type.Kind;
import io.winnow.core.internal.type.Ticks;
import io.winnow.engine.internal.expr.Expr;
import java.util.function.LongUnaryOperator;

/** EXTRACT. */
final class ExtractFunction {
  private static final int SECONDS_PER_MONTH = 30 * 86_400;
  private static final int SECONDS_PER_YEAR = 31_557_600;

  private ExtractFunction() {}

  static BlockFunction of(Expr call) {
    TimeField field = TimeField.of(call);
    DataType from = call.operands().get(1).type();
    DataType to = call.type();
    BlockFunction whole;
    if (from.kind() == Kind.MONTHS) {
      whole = BlockFunction.ofLongs(DataType.BIGINT, ofMonths(field));
    } else if (!field.isOfCalendar()) {
      return ofClock(field, from, to);
    } else if (from.kind() == Kind.DURATION) {
      long ticksPerDay = EpochDays.ticksPerDay(from.scale());
      whole =
          BlockFunction.ofLongs(
              DataType.BIGINT, ticks -> field == TimeField.DAY ? ticks / ticksPerDay : 0);
    } else if (from.kind() == Kind.TIME) {
      throw field.notIn(from);
    } else {
      long perDay = from.kind() == Kind.DATE ? 1 : EpochDays.ticksPerDay(from.scale());
      whole =
          perDay == 1
              ? arguments -> ofDates(field, arguments)
              : BlockFunction.ofSteps(
                  DataType.BIGINT, perDay, ticks -> ofDay(field, Math.floorDiv(ticks, perDay)));
    }
    return whole.andThen(NumberCasts.between(DataType.BIGINT, to));
  }

  /** Dates repeat so much that a table of the block's days is quicker than the calendar. */
  private static Vector ofDates(TimeField field, Arguments arguments) {
    long[] days = arguments.longs(0);
    int count = arguments.count();
    long first = days[0];
    long last = days[0];
    for (int row = 0; row < count; row++) {
      first = Math.min(first, days[row]);
      last = Math.max(last, days[row]);
    }
    if (last - first >= count / 2 || last - first < 0) {
      return arguments.mapToLongs(DataType.BIGINT, row -> ofDay(field, days[row]));
    }
    long[] table = arguments.newLongs();
    for (int offset = 0; offset <= last - first; offset++) {
      table[offset] = ofDay(field, first + offset);
    }
    long[] results = arguments.newLongs();
    for (int row = 0; row < count; row++) {
      results[row] = table[(int) (days[row] - first)];
    }
    return arguments.result(DataType.BIGINT, results);
  }

  private static long ofDay(TimeField field, long day) {
    return switch (field) {
      case MILLENNIUM -> ordinal(EpochDays.year(day), 1000);
      case CENTURY -> ordinal(EpochDays.year(day), 100);
      case DECADE -> Math.floorDiv(EpochDays.year(day), 10);
      case YEAR -> EpochDays.year(day);
      case MONTH -> EpochDays.month(day);
      case ISOYEAR -> EpochDays.year(EpochDays.thursdayOfWeek(day));
      case QUARTER -> (EpochDays.month(day) + 2) / 3;
      case WEEK -> (EpochDays.dayOfYear(EpochDays.thursdayOfWeek(day)) + 6) / 7;
      case DOW -> EpochDays.isoDayOfWeek(day) % 7;
      case ISODOW -> EpochDays.isoDayOfWeek(day);
      case DOY -> EpochDays.dayOfYear(day);
      default -> EpochDays.dayOfMonth(day);
    };
  }

  /** There is no century 0: the first starts in year 1. */
  private static long ordinal(long year, int yearsPerUnit) {
    return year > 0 ? (year - 1) / yearsPerUnit + 1 : year / yearsPerUnit - 1;
  }

  private static LongUnaryOperator ofMonths(TimeField field) {
    return switch (field) {
      case MILLENNIUM -> months -> months / 12_000;
      case CENTURY -> months -> months / 1200;
      case DECADE -> months -> months / 120;
      case YEAR -> months -> months / 12;
      case QUARTER -> months -> months % 12 / 3 + 1;
      case MONTH -> months -> months % 12;
      case EPOCH -> months -> months / 12 * SECONDS_PER_YEAR + months % 12 * SECONDS_PER_MONTH;
      default -> months -> 0;
    };
  }

  /** Seconds and smaller units count from the start of the minute, with their fraction. */
  private static BlockFunction ofClock(TimeField field, DataType from, DataType to) {
    boolean isSigned = from.kind() == Kind.DURATION;
    long ticksPerValue = from.kind() == Kind.DATE ? EpochDays.SECONDS_PER_DAY : 1;
    long perSecond = Ticks.perSecond(from.scale());
    boolean isWhole = field == TimeField.HOUR || field == TimeField.MINUTE;
    long period =
        perSecond * (field == TimeField.HOUR ? EpochDays.SECONDS_PER_DAY : isWhole ? 3600 : 60);
    int unitDigits = isWhole ? 0 : 10 - Long.toString(field.nanos()).length();
    int fractionDigits = isWhole ? 0 : Math.max(0, from.scale() - unitDigits);
    int keptDigits = to.kind().isInteger() ? 0 : fractionDigits;
    long divisor =
        isWhole
            ? period / (field == TimeField.HOUR ? 24 : 60)
            : Decimals.powerOfTen(fractionDigits - keptDigits);
    long factor = ticksPerValue * Decimals.powerOfTen(Math.max(0, unitDigits - from.scale()));
    DataType exact = DataType.decimal(Decimals.LONG_DIGITS + 1, keptDigits);
    LongUnaryOperator extract;
    if (field == TimeField.EPOCH) {
      extract =
          divisor == 1 ? value -> value * factor : value -> Math.floorDiv(value * factor, divisor);
    } else if (from.kind() == Kind.DATE) {
      extract = value -> 0;
    } else {
      extract =
          value -> (isSigned ? value % period : Math.floorMod(value, period)) * factor / divisor;
    }
    return isWhole && !isSigned && from.kind() != Kind.DATE
        ? BlockFunction.ofSteps(DataType.BIGINT, divisor, extract)
            .andThen(NumberCasts.between(DataType.BIGINT, to))
        : BlockFunction.ofLongs(exact, extract).andThen(NumberCasts.between(exact, to));
  }
}
