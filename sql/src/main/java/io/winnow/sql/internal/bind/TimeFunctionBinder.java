package io.winnow.sql.internal.bind;

import static java.util.Objects.requireNonNull;

import io.winnow.adapter.internal.function.TimeUnits;
import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Kind;
import io.winnow.planner.internal.logical.TypeCoercion;
import io.winnow.sql.internal.parse.StatementException;
import java.util.List;
import java.util.Map;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.jspecify.annotations.Nullable;

/** Binds the functions of dates and times that name a unit, which Calcite knows only as syntax. */
final class TimeFunctionBinder {
  private static final Map<String, String> FIELDS =
      Map.of(
          "YEAR",
          "YEAR",
          "QUARTER",
          "QUARTER",
          "MONTH",
          "MONTH",
          "WEEK",
          "WEEK",
          "DAYOFYEAR",
          "DOY",
          "DAYOFMONTH",
          "DAY",
          "DAY",
          "DAY",
          "HOUR",
          "HOUR",
          "MINUTE",
          "MINUTE",
          "SECOND",
          "SECOND");

  private TimeFunctionBinder() {}

  /** Null for any other function, whose arguments may have been given types. */
  static @Nullable RexNode bind(String name, List<RexNode> arguments, SqlCall call, Scope scope) {
    TermFactory terms = scope.terms();
    int count = arguments.size();
    String field = FIELDS.get(name);
    if (field != null) {
      checkCount(name, count, 1, call);
      return terms.call(
          DataType.BIGINT,
          SqlStdOperatorTable.EXTRACT,
          terms.text(field),
          timed(name, arguments, 0, true, call, scope));
    }
    switch (name) {
      case "EXTRACT" -> {
        return FunctionBinder.builtIn(
            "EXTRACT_FIELD",
            List.of(arguments.get(0), timed(name, arguments, 1, true, call, scope)),
            call,
            scope);
      }
      case "TIMESTAMPADD" -> {
        checkCount(name, count, 3, call);
        RexNode moment = timed(name, arguments, 2, false, call, scope);
        RexNode amount =
            TermFactory.kindOf(arguments.get(1)).isInteger()
                ? arguments.get(1)
                : scope.coercions().to(arguments.get(1), terms.type(DataType.BIGINT), call);
        DataType type =
            TimeUnits.afterAdding(
                TermFactory.typeOf(moment), requireNonNull(TermFactory.quoted(arguments.get(0))));
        return terms.call(
            type, SqlStdOperatorTable.TIMESTAMP_ADD, arguments.get(0), amount, moment);
      }
      case "TIMESTAMPDIFF" -> {
        checkCount(name, count, 3, call);
        DataType type =
            "NANOSECOND".equals(TermFactory.quoted(arguments.get(0)))
                ? DataType.BIGINT
                : DataType.INTEGER;
        return terms.call(
            type,
            SqlStdOperatorTable.TIMESTAMP_DIFF,
            arguments.get(0),
            timed(name, arguments, 1, false, call, scope),
            timed(name, arguments, 2, false, call, scope));
      }
      case "FLOOR", "CEIL", "CEILING" -> {
        if (count == 2) {
          RexNode moment = timed(name, arguments, 0, false, call, scope);
          return terms.call(
              TermFactory.typeOf(moment),
              name.equals("FLOOR") ? SqlStdOperatorTable.FLOOR : SqlStdOperatorTable.CEIL,
              moment,
              arguments.get(1));
        }
      }
      case "DATE_TRUNC", "DATEADD" -> {
        if (count > 1 && Coercions.isNull(arguments.get(count - 1))) {
          arguments.set(
              count - 1, scope.compilation().parameters().asTimestamp(arguments.get(count - 1)));
        }
      }
      case "DATE_BIN", "TIME_BUCKET", "GENERATE_SERIES" -> {
        int step = name.equals("GENERATE_SERIES") ? 2 : 0;
        String text = step < count ? TermFactory.quoted(arguments.get(step)) : null;
        if (text != null && scope.coercions().number(text) == null) {
          arguments.set(
              step,
              IntervalLiterals.whole(
                  IntervalLiterals.read(text, call.operand(step), terms), call, terms));
        }
      }
      default -> {}
    }
    return null;
  }

  private static void checkCount(String name, int count, int expected, SqlCall call) {
    if (count != expected) {
      throw new StatementException(
          SqlState.INVALID_QUERY,
          call,
          name + " takes " + expected + " argument(s), not " + count + ".");
    }
  }

  /** An argument that must be a date or a time. Text is read as a timestamp. */
  private static RexNode timed(
      String name,
      List<RexNode> arguments,
      int index,
      boolean mayBeInterval,
      SqlCall call,
      Scope scope) {
    RexNode value = arguments.get(index);
    Kind kind = TermFactory.kindOf(value);
    if (kind == Kind.NULL || kind == Kind.TEXT) {
      return scope.compilation().parameters().asTimestamp(value);
    } else if (TypeCoercion.isMoment(kind)
        || kind == Kind.TIME
        || (mayBeInterval
            && (ArithmeticBinder.isInterval(kind)
                || kind == Kind.OTHER
                || CalendarIntervals.is(value)))) {
      return value;
    }
    throw Coercions.mismatch(name, arguments, call);
  }
}
