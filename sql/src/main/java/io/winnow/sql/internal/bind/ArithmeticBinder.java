package io.winnow.sql.internal.bind;

import io.winnow.adapter.internal.function.BuiltIns;
import io.winnow.adapter.internal.types.TypeMapping;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Kind;
import io.winnow.planner.internal.logical.TypeCoercion;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.rel.type.RelDataTypeSystem;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.jspecify.annotations.Nullable;

/** Types {@code + - * / %} on numbers, moments and intervals, and {@code ||}. */
final class ArithmeticBinder {
  static final SqlOperator CONCATENATION = BuiltIns.INSTANCE.named("$CONCAT");

  private static final DataType INTERVAL = DataType.ticks(Kind.DURATION, 6);

  /** What text that is not a literal is read as, where it meets no integer or float. */
  private static final DataType NUMBER = DataType.decimal(38, 9);

  private ArithmeticBinder() {}

  /** Either operand may be an interval of several parts. */
  static RexNode apply(
      SqlOperator operator, RexNode first, RexNode second, SqlNode place, Scope scope) {
    SqlKind kind = operator.getKind();
    if (Coercions.isNull(first) && Coercions.isNull(second)) {
      return first;
    }
    RexNode ofCalendar = CalendarIntervals.apply(operator, first, second, place, scope);
    if (ofCalendar != null) {
      return ofCalendar;
    }
    List<RexNode> met = FarDates.meet(List.of(first, second), scope.terms());
    RexNode left = read(met.get(0), met.get(1), kind, true, place, scope);
    RexNode right = read(met.get(1), left, kind, false, place, scope);
    if (kind == SqlKind.PLUS
        && isPoint(TermFactory.kindOf(right))
        && IntervalLiterals.steps(left).size() > 1) {
      return apply(operator, right, left, place, scope);
    }
    TermFactory terms = scope.terms();
    RexNode result = IntervalLiterals.whole(left, place, terms);
    for (RexNode step :
        TypeCoercion.isMoment(TermFactory.kindOf(left))
            ? IntervalLiterals.steps(right)
            : List.of(IntervalLiterals.whole(right, place, terms))) {
      RelDataType type = type(kind, result, step, terms);
      if (type == null) {
        throw Coercions.mismatch(operator.getName(), List.of(result, step), place);
      }
      result = call(type, operator, List.of(result, step), terms);
    }
    return result;
  }

  /** A day later is the same time of day, also when the clocks change in between. */
  private static RexNode call(
      RelDataType type, SqlOperator operator, List<RexNode> operands, TermFactory terms) {
    if (type.getSqlTypeName() != SqlTypeName.TIMESTAMP_WITH_LOCAL_TIME_ZONE
        || operands.stream().noneMatch(ArithmeticBinder::isWholeDays)) {
      return terms.call(type, operator, operands);
    }
    RelDataType local = terms.type(DataType.ticks(Kind.TIMESTAMP, type.getPrecision()));
    return terms.cast(
        terms.call(
            local,
            operator,
            operands.stream()
                .map(value -> isWholeDays(value) ? value : terms.cast(value, local))
                .toList()),
        type);
  }

  private static boolean isWholeDays(RexNode value) {
    return value.getType().getSqlTypeName() == SqlTypeName.INTERVAL_DAY;
  }

  /** Gives text and NULL the type that makes most sense beside the other operand. */
  private static RexNode read(
      RexNode value, RexNode other, SqlKind kind, boolean isLeft, SqlNode place, Scope scope) {
    if (!Coercions.isNull(value) && !SqlTypeUtil.isCharacter(value.getType())) {
      return value;
    }
    TermFactory terms = scope.terms();
    Coercions coercions = scope.coercions();
    Kind beside = TermFactory.kindOf(other);
    String text = TermFactory.quoted(value);
    boolean isAdditive = kind == SqlKind.PLUS || kind == SqlKind.MINUS;
    if (text == null && !Coercions.isNull(value)) {
      return beside.isInteger() || beside.isFloating()
          ? terms.cast(value, other.getType())
          : beside.isNumeric() || beside == Kind.TEXT ? terms.convert(value, NUMBER) : value;
    } else if (beside.isNumeric()) {
      return coercions.meeting(value, other.getType(), place);
    } else if (!isAdditive || (!isPoint(beside) && !isInterval(beside))) {
      return text == null
          ? coercions.to(value, terms.type(DataType.INTEGER), place)
          : number(value, scope);
    } else if (isInterval(beside)) {
      boolean isMoment =
          (isLeft || kind == SqlKind.PLUS)
              && (text == null
                  ? scope.compilation().parameters().isStandIn(value)
                  : !Coercions.reads(text, INTERVAL));
      return isMoment
          ? scope.compilation().parameters().asTimestamp(value)
          : coercions.meeting(value, other.getType(), place);
    } else if (kind == SqlKind.MINUS
        && (isLeft
            || (text == null
                ? !scope.compilation().parameters().isStandIn(value)
                : Coercions.reads(text, TermFactory.typeOf(other))))) {
      return coercions.meeting(value, other.getType(), place);
    } else if (beside == Kind.DATE && (text == null || coercions.number(text) != null)) {
      return coercions.to(value, terms.type(DataType.INTEGER), place);
    }
    return text == null
        ? coercions.to(value, terms.type(INTERVAL), place)
        : IntervalLiterals.read(text, place, terms);
  }

  /** Text as a number; any other value as it is. */
  static RexNode number(RexNode value, Scope scope) {
    String text = TermFactory.quoted(value);
    RexNode number = text == null ? null : scope.coercions().number(text);
    if (number != null) {
      return number;
    }
    return TermFactory.kindOf(value) == Kind.TEXT
        ? scope.terms().convert(value, text == null ? NUMBER : DataType.DOUBLE)
        : value;
  }

  static RexNode signed(SqlOperator operator, RexNode operand, SqlNode place, Scope scope) {
    if (CalendarIntervals.is(operand)) {
      return apply(
          SqlStdOperatorTable.MULTIPLY,
          scope.terms().integer(operator.getKind() == SqlKind.PLUS_PREFIX ? 1 : -1),
          operand,
          place,
          scope);
    }
    RexNode value = number(operand, scope);
    Kind kind = TermFactory.kindOf(value);
    if (!kind.isNumeric() && !isInterval(kind) && kind != Kind.NULL) {
      throw Coercions.mismatch(operator.getName(), List.of(value), place);
    }
    return operator.getKind() == SqlKind.PLUS_PREFIX || kind == Kind.NULL
        ? value
        : scope.terms().call(scope.terms().plain(value.getType()), operator, List.of(value));
  }

  private static @Nullable RelDataType type(
      SqlKind kind, RexNode left, RexNode right, TermFactory terms) {
    DataType a = TermFactory.typeOf(left);
    DataType b = TermFactory.typeOf(right);
    if (a.kind().isNumeric() && b.kind().isNumeric()) {
      return ofNumbers(kind, a, b, terms);
    } else if (kind == SqlKind.TIMES || kind == SqlKind.DIVIDE) {
      boolean swapped = kind == SqlKind.TIMES && a.kind().isNumeric();
      RexNode interval = swapped ? right : left;
      Kind factor = (swapped ? a : b).kind();
      if (!isInterval(TermFactory.kindOf(interval)) || !factor.isNumeric()) {
        return null;
      }
      return factor.isInteger() && kind == SqlKind.TIMES
          ? interval.getType()
          : TypeMapping.withPartsOfDays(terms.factory(), interval.getType());
    } else if (kind == SqlKind.MOD) {
      return null;
    } else if (isInterval(a.kind()) && a.kind() == b.kind()) {
      return terms.factory().leastRestrictive(List.of(left.getType(), right.getType()));
    }
    boolean swapped =
        kind == SqlKind.PLUS && (TypeCoercion.isMoment(b.kind()) || !isPoint(a.kind()));
    DataType type = shifted(kind, swapped ? b : a, swapped ? left : right);
    return type == null ? null : terms.type(type);
  }

  private static @Nullable RelDataType ofNumbers(
      SqlKind kind, DataType a, DataType b, TermFactory terms) {
    if (a.kind().isFloating() || b.kind().isFloating()) {
      return terms.type(a.equals(b) && kind != SqlKind.MOD ? a : DataType.DOUBLE);
    }
    RelDataType left = terms.type(a);
    RelDataType right = terms.type(b);
    if (a.kind().isInteger() && b.kind().isInteger()) {
      return left.getPrecision() >= right.getPrecision() ? left : right;
    }
    RelDataTypeFactory factory = terms.factory();
    RelDataTypeSystem rules = factory.getTypeSystem();
    return switch (kind) {
      case TIMES -> rules.deriveDecimalMultiplyType(factory, left, right);
      case DIVIDE -> rules.deriveDecimalDivideType(factory, left, right);
      case MOD -> rules.deriveDecimalModType(factory, left, right);
      default -> rules.deriveDecimalPlusType(factory, left, right);
    };
  }

  private static @Nullable DataType shifted(SqlKind kind, DataType point, RexNode operand) {
    DataType other = TermFactory.typeOf(operand);
    boolean isDate = point.kind() == Kind.DATE;
    if (!isPoint(point.kind())) {
      return null;
    } else if (other.kind() == Kind.DURATION
        || (kind == SqlKind.PLUS && isDate && other.kind() == Kind.TIME)) {
      return isDate && isWholeDays(operand)
          ? point
          : DataType.ticks(
              isDate ? Kind.TIMESTAMP : point.kind(), Math.max(point.scale(), other.scale()));
    } else if ((other.kind() == Kind.MONTHS && point.kind() != Kind.TIME)
        || (isDate && other.kind().isInteger())) {
      return point;
    } else if (kind == SqlKind.PLUS
        || !isPoint(other.kind())
        || !TypeCoercion.comparable(point, other)) {
      return null;
    }
    return isDate && other.kind() == Kind.DATE
        ? DataType.INTEGER
        : DataType.ticks(Kind.DURATION, Math.max(point.scale(), other.scale()));
  }

  /** {@code (a - b) DAY TO SECOND} and its kin. */
  static RexNode differenceIn(SqlCall call, Scope scope) {
    List<RexNode> moments = scope.bindAll(call.<SqlCall>operand(0).getOperandList());
    if (!moments.stream().allMatch(moment -> isPoint(TermFactory.kindOf(moment)))) {
      throw Coercions.mismatch("-", moments, call);
    }
    TermFactory terms = scope.terms();
    return terms.call(
        terms.factory().createSqlIntervalType(call.operand(1)),
        SqlStdOperatorTable.MINUS_DATE,
        moments);
  }

  static RexNode concatenate(List<RexNode> operands, SqlNode place, Scope scope) {
    TermFactory terms = scope.terms();
    List<RexNode> parts = new ArrayList<>(operands);
    DataType type = DataType.TEXT;
    if (parts.stream().anyMatch(part -> TermFactory.kindOf(part) == Kind.LIST)) {
      parts.replaceAll(
          part -> isList(part) ? part : ConstructorBinder.array(List.of(part), place, scope));
      parts = scope.coercions().unify(parts, "||", place);
      type = TermFactory.typeOf(parts.get(0));
    } else if (parts.stream().anyMatch(part -> TermFactory.typeOf(part).equals(DataType.BINARY))
        && parts.stream()
            .allMatch(
                part -> TermFactory.kindOf(part) == Kind.BINARY || Coercions.isUntyped(part))) {
      type = DataType.BINARY;
    }
    RelDataType result = terms.type(type);
    if (type.kind() == Kind.MAP
        || parts.stream().anyMatch(part -> TermFactory.kindOf(part).isNested() && !isList(part))) {
      throw Coercions.mismatch("||", operands, place);
    }
    parts.replaceAll(part -> scope.coercions().to(part, result, place));
    return terms.call(result, CONCATENATION, parts);
  }

  private static boolean isList(RexNode value) {
    String text = TermFactory.quoted(value);
    return TermFactory.kindOf(value) == Kind.LIST
        || Coercions.isNull(value)
        || (text != null && text.startsWith("{"));
  }

  private static boolean isPoint(Kind kind) {
    return TypeCoercion.isMoment(kind) || kind == Kind.TIME;
  }

  static boolean isInterval(Kind kind) {
    return kind == Kind.DURATION || kind == Kind.MONTHS;
  }
}
