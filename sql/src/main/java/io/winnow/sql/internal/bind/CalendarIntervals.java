package io.winnow.sql.internal.bind;

import io.winnow.adapter.internal.function.BuiltIns;
import io.winnow.core.internal.text.IntervalParser;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Kind;
import io.winnow.core.internal.type.Ticks;
import io.winnow.planner.internal.logical.TypeCoercion;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.jspecify.annotations.Nullable;

/**
 * Lets a struct of months, days and time stand for an interval, as Arrow's month-day-nano interval
 * and PostgreSQL's do. It stays a struct, so that its fields can be read.
 */
final class CalendarIntervals {
  private static final DataType TYPE = DataType.MONTH_DAY_NANO;

  private CalendarIntervals() {}

  static boolean is(RexNode value) {
    return value.getType().isStruct() && TermFactory.typeOf(value).isCalendarInterval();
  }

  /** Whether one is such a struct, and the other can be made one. */
  static boolean meet(RexNode left, RexNode right) {
    return (is(left) || is(right)) && isAnyInterval(left) && isAnyInterval(right);
  }

  private static boolean isAnyInterval(RexNode value) {
    String text = TermFactory.quoted(value);
    return is(value)
        || SqlTypeUtil.isInterval(value.getType())
        || (text != null
            && IntervalParser.parts(text) != null
            && !Coercions.reads(text, DataType.DATE));
  }

  /** An interval of several parts as one value, which is such a struct if the other value is. */
  static RexNode beside(RexNode value, RexNode other, SqlNode place, Scope scope) {
    return IntervalLiterals.steps(value).size() > 1 && is(other)
        ? of(value, place, scope)
        : IntervalLiterals.whole(value, place, scope.terms());
  }

  /** Any interval, in one part or several, or its quoted text, as such a struct. */
  static RexNode of(RexNode interval, SqlNode place, Scope scope) {
    String text = TermFactory.quoted(interval);
    TermFactory terms = scope.terms();
    return IntervalLiterals.steps(
            text == null ? interval : IntervalLiterals.read(text, place, terms))
        .stream()
        .map(part -> terms.convert(part, TYPE))
        .reduce((sum, part) -> combine(SqlStdOperatorTable.PLUS, sum, part, place, scope))
        .orElseThrow();
  }

  /** Null unless an operand is such a struct and the operator suits it. */
  static @Nullable RexNode apply(
      SqlOperator operator, RexNode left, RexNode right, SqlNode place, Scope scope) {
    SqlKind kind = operator.getKind();
    boolean isAdditive = kind == SqlKind.PLUS || kind == SqlKind.MINUS;
    Kind first = TermFactory.kindOf(left);
    if (isAdditive && is(right) && Coercions.isNull(left)) {
      return apply(
          operator, scope.compilation().parameters().asTimestamp(left), right, place, scope);
    } else if (isAdditive && is(left) && Coercions.isNull(right)) {
      return apply(
          operator,
          left,
          scope
              .coercions()
              .to(right, scope.terms().type(DataType.ticks(Kind.DURATION, Ticks.MICROS)), place),
          place,
          scope);
    } else if (isAdditive && meet(left, right)) {
      return combine(operator, of(left, place, scope), of(right, place, scope), place, scope);
    } else if (is(left)
        && (kind == SqlKind.TIMES || kind == SqlKind.DIVIDE)
        && TermFactory.kindOf(right).isNumeric()) {
      RexNode one = scope.terms().integer(1);
      return scope
          .terms()
          .call(
              TermFactory.typeOf(left),
              BuiltIns.INSTANCE.named("$INTERVAL_SCALED"),
              left,
              kind == SqlKind.TIMES ? right : one,
              kind == SqlKind.TIMES ? one : right);
    } else if (isAdditive && is(right) && TermFactory.quoted(left) != null) {
      return apply(
          operator, scope.compilation().parameters().asTimestamp(left), right, place, scope);
    } else if (is(right) && kind == SqlKind.TIMES && first.isNumeric()) {
      return apply(operator, right, left, place, scope);
    } else if (is(left) && !is(right) && kind == SqlKind.PLUS) {
      return apply(operator, right, left, place, scope);
    } else if (!is(right) || !isAdditive || !(TypeCoercion.isMoment(first) || first == Kind.TIME)) {
      return null;
    }
    TermFactory terms = scope.terms();
    RexNode parts = of(right, place, scope);
    // Nanoseconds would narrow the range of a coarser timestamp to the years that they reach.
    boolean keepsNanos = TermFactory.typeOf(left).scale() == Ticks.NANOS;
    List<String> units = List.of("1 month", "1 day", keepsNanos ? "1 ns" : "1 us");
    RexNode result = left;
    for (int part = first == Kind.TIME ? 2 : 0; part < units.size(); part++) {
      RexNode count = terms.field(parts, part);
      if (part == 2 && !keepsNanos) {
        count =
            ArithmeticBinder.apply(
                SqlStdOperatorTable.DIVIDE, count, terms.integer(1000), place, scope);
      }
      RexNode step =
          ArithmeticBinder.apply(
              SqlStdOperatorTable.MULTIPLY,
              count,
              IntervalLiterals.read(units.get(part), place, terms),
              place,
              scope);
      result = ArithmeticBinder.apply(operator, result, step, place, scope);
    }
    return result;
  }

  /** Field by field. */
  private static RexNode combine(
      SqlOperator operator, RexNode left, RexNode right, SqlNode place, Scope scope) {
    TermFactory terms = scope.terms();
    List<RexNode> fields = new ArrayList<>();
    for (int part = 0; part < TYPE.children().size(); part++) {
      RexNode value =
          ArithmeticBinder.apply(
              operator, terms.field(left, part), terms.field(right, part), place, scope);
      fields.add(terms.convert(value, TYPE.child(part)));
    }
    return terms.call(terms.type(TYPE), BuiltIns.INSTANCE.named("$INTERVAL_OF"), fields);
  }
}
