package io.winnow.engine.internal.function.scalar;

import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.EpochDays;
import io.winnow.core.internal.type.Kind;
import io.winnow.core.internal.type.Ticks;
import io.winnow.engine.internal.expr.Expr;
import java.util.function.LongUnaryOperator;

/** DATE_TRUNC. */
final class DateTruncFunction {
  private DateTruncFunction() {}

  static BlockFunction of(Expr call) {
    TimeField field = TimeField.of(call);
    DataType type = call.operands().get(1).type();
    LongUnaryOperator start = start(field, type);
    BlockFunction truncate =
        BlockFunction.ofSteps(
            type,
            type.kind() == Kind.DATE
                ? 1
                : field.isOfCalendar()
                    ? EpochDays.ticksPerDay(type.scale())
                    : Math.max(1, Ticks.rescale(field.nanos(), 9, type.scale())),
            value -> {
              try {
                return start.applyAsLong(value);
              } catch (ArithmeticException e) {
                throw ValueErrors.outOfRange(
                    "The " + field + " of " + ValueErrors.show(value, type), type);
              }
            });
    return truncate.andThen(Casts.between(type, call.type()));
  }

  private static LongUnaryOperator start(TimeField field, DataType type) {
    boolean isDate = type.kind() == Kind.DATE;
    if (field.isOfCalendar()) {
      LongUnaryOperator firstDay = firstDay(field, type);
      long perDay = isDate ? 1 : EpochDays.ticksPerDay(type.scale());
      return value ->
          Math.multiplyExact(firstDay.applyAsLong(Math.floorDiv(value, perDay)), perDay);
    }
    long unit = isDate ? 1 : Math.max(1, Ticks.rescale(field.nanos(), 9, type.scale()));
    return value -> Math.subtractExact(value, Math.floorMod(value, unit));
  }

  private static LongUnaryOperator firstDay(TimeField field, DataType type) {
    if (type.kind() == Kind.TIME) {
      throw field.notIn(type);
    }
    return switch (field) {
      case MILLENNIUM -> day -> firstOfYears(day, 1000, 1);
      case CENTURY -> day -> firstOfYears(day, 100, 1);
      case DECADE -> day -> firstOfYears(day, 10, 0);
      case YEAR -> day -> firstOfYears(day, 1, 0);
      case ISOYEAR -> day -> monday(firstOfYears(EpochDays.thursdayOfWeek(day), 1, 0) + 3);
      case QUARTER ->
          day ->
              EpochDays.firstOfMonth(EpochDays.year(day), (EpochDays.month(day) - 1) / 3 * 3L + 1);
      case MONTH -> day -> day - EpochDays.dayOfMonth(day) + 1;
      case WEEK -> DateTruncFunction::monday;
      case DAY -> day -> day;
      default -> throw field.notIn(type);
    };
  }

  private static long monday(long day) {
    return day - EpochDays.isoDayOfWeek(day) + 1;
  }

  private static long firstOfYears(long day, int yearsPerUnit, int firstYear) {
    long year = EpochDays.year(day);
    return EpochDays.firstOfMonth(year - Math.floorMod(year - firstYear, yearsPerUnit), 1);
  }
}
