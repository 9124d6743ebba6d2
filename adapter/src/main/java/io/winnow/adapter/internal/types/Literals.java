package io.winnow.adapter.internal.types;

import static java.util.Objects.requireNonNull;

import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Kind;
import io.winnow.core.internal.type.Ticks;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.NumberLiterals;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.time.LocalTime;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.util.DateString;
import org.apache.calcite.util.NlsString;
import org.apache.calcite.util.TimeString;
import org.apache.calcite.util.TimestampString;
import org.jspecify.annotations.Nullable;

/** Makes the engine's literals from SQL's, keeping every digit. */
public final class Literals {
  private Literals() {}

  public static Expr.Literal of(RexLiteral literal) {
    DataType type = TypeMapping.toEngine(literal.getType());
    return literal.isNull() ? new Expr.Literal(null, type) : of(value(literal), type);
  }

  private static Comparable<?> value(RexLiteral literal) {
    return requireNonNull(
        switch (literal.getTypeName()) {
          case DATE -> literal.getValueAs(DateString.class);
          case TIME -> literal.getValueAs(TimeString.class);
          case TIMESTAMP, TIMESTAMP_WITH_LOCAL_TIME_ZONE ->
              literal.getValueAs(TimestampString.class);
          default -> literal.getValue();
        });
  }

  /** A value in the form that a RexLiteral or a Sarg holds it. */
  public static Expr.Literal of(Comparable<?> value, DataType type) {
    if (value instanceof BigDecimal number
        && (type.kind().isInteger() || type.kind() == Kind.DECIMAL)) {
      // Calcite may label a number with a type that cannot hold it.
      Expr.Literal exact = NumberLiterals.parse(number.toPlainString());
      boolean fits =
          type.kind() == Kind.DECIMAL
              ? number.scale() <= type.scale()
              : exact.value() instanceof Long;
      return fits ? new Expr.Literal(CalciteValues.toEngine(number, type), type) : exact;
    }
    return new Expr.Literal(boxed(value, type), type);
  }

  private static @Nullable Object boxed(Comparable<?> value, DataType type) {
    if (value instanceof NlsString text) {
      return text.getValue();
    }
    if (value instanceof DateString date) {
      return (long) date.getDaysSinceEpoch();
    }
    if (value instanceof TimeString time) {
      return Ticks.rescale(LocalTime.parse(time.toString()).toNanoOfDay(), 9, type.scale());
    }
    if (value instanceof TimestampString timestamp) {
      return CalciteValues.toEngine(
          LocalDateTime.parse(timestamp.toString().replace(' ', 'T')), type);
    }
    return CalciteValues.toEngine(value, type);
  }
}
