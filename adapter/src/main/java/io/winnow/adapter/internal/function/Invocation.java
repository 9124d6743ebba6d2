package io.winnow.adapter.internal.function;

import io.winnow.adapter.internal.option.Dialect;
import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.WinnowException;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Kind;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.Op;
import io.winnow.planner.internal.logical.TypeCoercion;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import org.apache.calcite.rel.type.RelDataType;

/**
 * A call to be put in the engine's terms. A keyword among its operands, such as a unit, is a text
 * literal.
 *
 * @param type the type that the result must have
 * @param declared Calcite's types of the operands, which also name an interval's fields
 * @param now when the query started
 */
public record Invocation(
    List<Expr> operands,
    List<RelDataType> declared,
    DataType type,
    TypeCoercion conversions,
    Instant now,
    Dialect dialect) {
  static final DataType DEFAULT_TIMESTAMP = DataType.ticks(Kind.TIMESTAMP, 6);

  boolean isPostgres() {
    return dialect == Dialect.POSTGRESQL;
  }

  Expr get(int index) {
    return operands.get(index);
  }

  Kind kind(int index) {
    return get(index).type().kind();
  }

  int count() {
    return operands.size();
  }

  Expr as(int index, DataType target) {
    return conversions.cast(get(index), target);
  }

  Expr text(int index) {
    return as(index, DataType.TEXT);
  }

  /** A date or a timestamp; anything else, such as text, is cast to a timestamp. */
  Expr moment(int index) {
    return TypeCoercion.isMoment(kind(index)) ? get(index) : as(index, DEFAULT_TIMESTAMP);
  }

  /** As {@link #moment}, but a TIME is kept too. */
  Expr timed(int index) {
    return kind(index) == Kind.TIME ? get(index) : moment(index);
  }

  String unit(int index) {
    return TimeUnits.name(keyword(index));
  }

  List<Expr> allAs(DataType target) {
    return operands.stream().map(operand -> conversions.cast(operand, target)).toList();
  }

  /** The operand in upper case, which must be a text constant. */
  String keyword(int index) {
    if (get(index) instanceof Expr.Literal literal && literal.value() instanceof String word) {
      return word.toUpperCase(Locale.ROOT);
    }
    throw new WinnowException(
        SqlState.INVALID_ARGUMENT, "The unit must be a constant, such as 'month'.");
  }

  Expr call(Op op, Expr... arguments) {
    return call(op, List.of(arguments));
  }

  Expr call(Op op, List<Expr> arguments) {
    return new Expr.Call(op, arguments, type);
  }
}
