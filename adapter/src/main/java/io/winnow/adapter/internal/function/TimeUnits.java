package io.winnow.adapter.internal.function;

import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.WinnowException;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Kind;
import io.winnow.core.internal.type.Ticks;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.function.Functions;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.Map;

/** Adds and counts units of time, such as MONTH or SECOND. */
public final class TimeUnits {
  private static final Map<String, Long> MONTHS =
      Map.of(
          "MILLENNIUM",
          12_000L,
          "CENTURY",
          1200L,
          "DECADE",
          120L,
          "YEAR",
          12L,
          "QUARTER",
          3L,
          "MONTH",
          1L);
  private static final Map<String, ChronoUnit> FIXED_UNITS =
      Map.of(
          "WEEK", ChronoUnit.WEEKS,
          "DAY", ChronoUnit.DAYS,
          "HOUR", ChronoUnit.HOURS,
          "MINUTE", ChronoUnit.MINUTES,
          "SECOND", ChronoUnit.SECONDS,
          "MILLISECOND", ChronoUnit.MILLIS,
          "MICROSECOND", ChronoUnit.MICROS,
          "NANOSECOND", ChronoUnit.NANOS);

  private TimeUnits() {}

  /** The engine's name for a unit. People also write 'days', and JDBC writes SQL_TSI_DAY. */
  public static String name(String written) {
    String name = written.toUpperCase(Locale.ROOT).replaceAll("^SQL_TSI_|S$", "");
    return switch (name) {
      case "MILLENNIA" -> "MILLENNIUM";
      case "CENTURIE" -> "CENTURY";
      case "Y", "YR" -> "YEAR";
      case "QTR" -> "QUARTER";
      case "MON" -> "MONTH";
      case "W" -> "WEEK";
      case "D" -> "DAY";
      case "H", "HR" -> "HOUR";
      case "MIN" -> "MINUTE";
      case "SEC" -> "SECOND";
      case "MSEC" -> "MILLISECOND";
      case "USEC" -> "MICROSECOND";
      case "FRAC_SECOND" -> "NANOSECOND";
      default -> name;
    };
  }

  /** The type of a date or timestamp once some of the unit is added to it. */
  public static DataType afterAdding(DataType moment, String unit) {
    if (!isWithinDay(unit)) {
      return moment;
    }
    Kind kind = moment.kind() == Kind.DATE ? Kind.TIMESTAMP : moment.kind();
    return DataType.ticks(kind, Math.max(moment.scale(), one(unit).type().scale()));
  }

  static boolean isWithinDay(String unit) {
    ChronoUnit fixed = FIXED_UNITS.get(unit);
    return fixed != null && fixed.isTimeBased();
  }

  /** The interval of one unit. */
  static Expr one(String unit) {
    Long months = MONTHS.get(unit);
    if (months != null) {
      return new Expr.Literal(months, DataType.MONTHS);
    }
    Duration length = fixed(unit).getDuration();
    int scale = length.getNano() == 0 ? 0 : 10 - Integer.toString(length.getNano()).length();
    return new Expr.Literal(
        Ticks.of(length.getSeconds(), length.getNano(), scale),
        DataType.ticks(Kind.DURATION, scale));
  }

  /** The whole units from one value to another. */
  static Expr between(Invocation c, String name, Expr from, Expr to) {
    Kind given = from.type().kind();
    // Elapsed time between instants must not gain or lose an hour when the clocks change.
    boolean keepsKind = given == Kind.TIME || (isWithinDay(name) && given == Kind.TIMESTAMP_TZ);
    DataType common =
        DataType.ticks(
            keepsKind ? given : Kind.TIMESTAMP, Math.max(from.type().scale(), to.type().scale()));
    return Functions.call(
        "TIMESTAMPDIFF",
        DataType.BIGINT,
        one(name),
        c.conversions().cast(from, common),
        c.conversions().cast(to, common));
  }

  private static ChronoUnit fixed(String name) {
    ChronoUnit unit = FIXED_UNITS.get(name);
    if (unit == null) {
      throw new WinnowException(
          SqlState.INVALID_ARGUMENT, name + " is not a unit that can be added or counted.");
    }
    return unit;
  }
}
