package io.winnow.engine.internal.function.scalar;

import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.WinnowException;
import io.winnow.core.internal.type.DataType;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.Exprs;
import java.util.Arrays;

/** What EXTRACT and DATE_TRUNC can name. */
enum TimeField {
  MILLENNIUM(0),
  CENTURY(0),
  DECADE(0),
  YEAR(0),
  ISOYEAR(0),
  QUARTER(0),
  MONTH(0),
  WEEK(0),
  DAY(0),
  DOW(0),
  ISODOW(0),
  DOY(0),
  HOUR(3_600_000_000_000L),
  MINUTE(60_000_000_000L),
  SECOND(1_000_000_000),
  MILLISECOND(1_000_000),
  MICROSECOND(1_000),
  NANOSECOND(1),
  EPOCH(1_000_000_000);

  private final long nanos;

  TimeField(long nanos) {
    this.nanos = nanos;
  }

  /** The unit that a call's first operand names. */
  static TimeField of(Expr call) {
    String name = Exprs.textOf(call.operands().get(0));
    for (TimeField field : values()) {
      if (field.name().equalsIgnoreCase(name)) {
        return field;
      }
    }
    throw new WinnowException(
        SqlState.INVALID_ARGUMENT,
        "There is no unit '" + name + "'. The units are " + Arrays.toString(values()) + ".");
  }

  /** Whether the day alone decides it. */
  boolean isOfCalendar() {
    return nanos == 0;
  }

  /** The length of a unit that is not of the calendar. */
  long nanos() {
    return nanos;
  }

  WinnowException notIn(DataType type) {
    return new WinnowException(
        SqlState.TYPE_MISMATCH, "The unit " + this + " does not apply to " + type + " here.");
  }
}
