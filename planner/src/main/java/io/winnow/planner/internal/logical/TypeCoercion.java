package io.winnow.planner.internal.logical;

import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.WinnowException;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Kind;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.Exprs;
import io.winnow.engine.internal.expr.NumberLiterals;
import io.winnow.engine.internal.expr.Op;
import java.math.BigDecimal;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.regex.Pattern;

/** Brings values of different types together without changing them. */
public record TypeCoercion(ZoneId zone) {
  private static final Pattern FINER_THAN_MICROS = Pattern.compile(":\\d+\\.\\d{7}");

  /** Holds every BIGINT and every usual DECIMAL that text may spell. */
  private static final DataType WIDE_DECIMAL = DataType.decimal(57, 19);

  public Expr cast(Expr value, DataType type) {
    return cast(Op.CAST, value, type);
  }

  /** With CAST or TRY_CAST. */
  public Expr cast(Op op, Expr value, DataType type) {
    if (value.type().equals(type)) {
      return value;
    }
    if (value instanceof Expr.Literal literal && literal.value() == null) {
      return new Expr.Literal(null, type);
    }
    boolean crossesZone =
        (isZoned(value.type()) != isZoned(type) || value.type().kind().isNested())
            && !zone.equals(ZoneOffset.UTC);
    return new Expr.Call(
        op, crossesZone ? List.of(value, Exprs.text(zone.getId())) : List.of(value), type);
  }

  /** An instant as the wall clock shows it; any other value as it is. */
  public Expr local(Expr value) {
    return isZoned(value.type())
        ? cast(value, DataType.ticks(Kind.TIMESTAMP, value.type().scale()))
        : value;
  }

  /** Whether {@link #compare} takes the two types. */
  public static boolean comparable(DataType left, DataType right) {
    Kind a = left.kind();
    Kind b = right.kind();
    if (a.isNested() || b.isNested() || a == Kind.OTHER || b == Kind.OTHER) {
      return false;
    }
    return a == b
        || a == Kind.NULL
        || b == Kind.NULL
        || a == Kind.TEXT
        || b == Kind.TEXT
        || (isNumberLike(a) && isNumberLike(b))
        || (isMoment(a) && isMoment(b));
  }

  /** One of the six comparisons, or NOT_DISTINCT. */
  public Expr compare(Op op, Expr left, Expr right) {
    if (left.type().equals(right.type())) {
      return Exprs.test(op, left, right);
    }
    if (left.type().kind().isNested() && left.type().kind() == right.type().kind()) {
      return Exprs.test(op, left, cast(right, left.type()));
    }
    if (!comparable(left.type(), right.type())) {
      throw new WinnowException(
          SqlState.TYPE_MISMATCH,
          "A value of type "
              + left.type()
              + " cannot be compared with one of type "
              + right.type()
              + ".");
    }
    Expr a = readText(left, right.type());
    Expr b = readText(right, left.type());
    return Exprs.test(op, meet(a, b.type()), meet(b, a.type()));
  }

  /** Text that is compared with another type is read as that type, with all its digits. */
  private Expr readText(Expr value, DataType other) {
    Kind kind = other.kind();
    if (value.type().kind() != Kind.TEXT || kind == Kind.NULL) {
      return value;
    }
    String text =
        value instanceof Expr.Literal literal && literal.value() instanceof String s ? s : null;
    if (kind.isFloating()) {
      return cast(value, text == null ? DataType.DOUBLE : other);
    }
    if (kind.isNumeric()) {
      return text == null ? cast(value, WIDE_DECIMAL) : number(text, other);
    }
    if (kind.hasTicks()) {
      int digits = text != null && FINER_THAN_MICROS.matcher(text).find() ? 9 : 6;
      return cast(
          value, DataType.ticks(kind, text == null ? Math.max(digits, other.scale()) : digits));
    }
    return cast(value, other);
  }

  private Expr number(String text, DataType fallback) {
    try {
      return NumberLiterals.parse(text.strip());
    } catch (NumberFormatException e) {
      return cast(Exprs.text(text), fallback);
    }
  }

  private Expr meet(Expr value, DataType other) {
    Kind kind = value.type().kind();
    if (kind == Kind.DECIMAL && other.kind().isFloating()) {
      // As in PostgreSQL: no double is exactly 0.1, yet d = 0.1 should find the one that prints so.
      return cast(value, isReadAsReal(value, other) ? other : DataType.DOUBLE);
    }
    if (kind == Kind.BOOLEAN && other.kind().isNumeric()) {
      return cast(value, DataType.INTEGER);
    }
    if (isZoned(other) && isMoment(kind)) {
      return cast(value, DataType.ticks(Kind.TIMESTAMP_TZ, value.type().scale()));
    }
    return value;
  }

  private static boolean isReadAsReal(Expr decimal, DataType other) {
    Expr unsigned = Exprs.isCall(decimal, Op.NEGATE) ? decimal.operands().get(0) : decimal;
    return other.kind() == Kind.REAL
        && unsigned instanceof Expr.Literal literal
        && literal.value() instanceof BigDecimal number
        && Float.isFinite(number.floatValue());
  }

  private static boolean isZoned(DataType type) {
    return type.kind() == Kind.TIMESTAMP_TZ;
  }

  private static boolean isNumberLike(Kind kind) {
    return kind.isNumeric() || kind == Kind.BOOLEAN;
  }

  public static boolean isMoment(Kind kind) {
    return kind == Kind.DATE || kind == Kind.TIMESTAMP || kind == Kind.TIMESTAMP_TZ;
  }
}
