package io.winnow.adapter.internal.function;

import io.winnow.adapter.internal.option.Dialect;
import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.WinnowException;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Kind;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.Exprs;
import io.winnow.engine.internal.expr.Op;
import io.winnow.engine.internal.expr.Signature;
import io.winnow.engine.internal.function.Functions;
import io.winnow.planner.internal.logical.TypeCoercion;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.apache.calcite.rel.type.RelDataType;
import org.jspecify.annotations.Nullable;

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

  static final DataType DEFAULT_DURATION = DataType.ticks(Kind.DURATION, 6);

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

  /**
   * A call of the registry's entry, with the operands cast as its signature says; null if it does
   * not take them.
   */
  @Nullable Expr registered(String name) {
    Signature signature = Functions.scalar(name);
    if (signature == null || signature.result() == null || !signature.takes(count())) {
      return null;
    }
    List<Expr> arguments = new ArrayList<>();
    for (int i = 0; i < count(); i++) {
      DataType wanted = signature.parameter(i);
      if (kind(i) == Kind.BINARY && wanted.kind() == Kind.TEXT) {
        return null;
      }
      // Where bytes are wanted, those of a text will do.
      boolean isKept =
          wanted.equals(Signature.ANY) || (wanted.kind() == Kind.BINARY && kind(i) == Kind.BINARY);
      arguments.add(isKept ? get(i) : as(i, wanted.kind() == Kind.BINARY ? DataType.TEXT : wanted));
    }
    return Functions.call(name, signature.result(), arguments);
  }

  /**
   * The session's zone for an instant, and UTC for any other type, as the operand that names it.
   */
  Expr zoneFor(DataType moment) {
    return Exprs.text(moment.kind() == Kind.TIMESTAMP_TZ ? conversions.zone().getId() : "UTC");
  }

  Expr call(Op op, Expr... arguments) {
    return call(op, List.of(arguments));
  }

  Expr call(Op op, List<Expr> arguments) {
    return new Expr.Call(op, arguments, type);
  }
}
