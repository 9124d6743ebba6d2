package io.winnow.planner.internal.logical;

import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.WinnowException;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Kind;
import io.winnow.core.internal.type.Ticks;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.Exprs;
import io.winnow.engine.internal.expr.NumberLiterals;
import io.winnow.engine.internal.expr.Op;
import io.winnow.engine.internal.function.Evaluators;
import io.winnow.engine.internal.function.Functions;
import java.math.BigDecimal;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;

/** Brings values of different types together without changing them. */
public record TypeCoercion(ZoneId zone) {
  private static final Pattern FINER_THAN_MICROS = Pattern.compile(":\\d+\\.\\d{7}");

  /** Holds every BIGINT and every usual DECIMAL that text may spell. */
  private static final DataType WIDE_DECIMAL = DataType.decimal(57, 19);

  private static final DataType SECONDS = DataType.decimal(38, 9);
  private static final String EXACT_MICROS = "EXACT_MICROS";
  private static final Set<Op> ORDERINGS =
      EnumSet.of(Op.LESS, Op.LESS_OR_EQUAL, Op.GREATER, Op.GREATER_OR_EQUAL);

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
    if (meetsInterval(left.type(), right.type()) || meetsInterval(right.type(), left.type())) {
      return Exprs.test(op, length(left), length(right));
    }
    if (ORDERINGS.contains(op) && choosesFarDate(left) && Exprs.isDeterministic(right)) {
      return forEachChoice((Expr.Call) left, choice -> compare(op, choice, right));
    }
    if (ORDERINGS.contains(op) && choosesFarDate(right) && Exprs.isDeterministic(left)) {
      return forEachChoice((Expr.Call) right, choice -> compare(op, left, choice));
    }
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

  private static boolean meetsInterval(DataType calendar, DataType other) {
    return calendar.isCalendarInterval()
        && (other.isCalendarInterval()
            || other.kind() == Kind.DURATION
            || other.kind() == Kind.MONTHS);
  }

  private static Expr length(Expr interval) {
    return Functions.call("INTERVAL_LENGTH", SECONDS, interval);
  }

  /** What a value is sorted by: an interval of months, days and time by its length. */
  public static Expr ordered(Expr value) {
    return value.type().isCalendarInterval() ? length(value) : value;
  }

  /** Nanoseconds as microseconds, which reach further. It fails for a value that would change. */
  public static Expr exactMicros(Expr nanos) {
    return Functions.call(EXACT_MICROS, DataType.ticks(nanos.type().kind(), Ticks.MICROS), nanos);
  }

  /** Whether it is a constant date, or the text of one, that nanoseconds cannot reach. */
  public static boolean isFarDate(Expr value) {
    if (!(value instanceof Expr.Literal)
        || !(isMoment(value.type().kind()) || value.type().kind() == Kind.TEXT)) {
      return false;
    }
    DataType micros = DataType.ticks(Kind.TIMESTAMP, Ticks.MICROS);
    return Evaluators.constant(new Expr.Call(Op.TRY_CAST, List.of(value), micros))
            instanceof Long ticks
        && !Ticks.fitsNanos(ticks, micros);
  }

  /** Whether it chooses among nanoseconds and a far date, which no one type holds. */
  private static boolean choosesFarDate(Expr value) {
    return isMoment(value.type().kind())
        && (Exprs.isCall(value, Op.COALESCE) || Exprs.isCall(value, Op.CASE))
        && value.operands().stream().anyMatch(TypeCoercion::isStrained);
  }

  private static boolean isStrained(Expr choice) {
    return (choice instanceof Expr.Named call && call.name().equals(EXACT_MICROS))
        || (Exprs.isCall(choice, Op.CAST)
            && choice.type().isNanoTimestamp()
            && isFarDate(choice.operands().get(0)));
  }

  private Expr unstrained(Expr choice) {
    if (!isStrained(choice)) {
      return choice;
    }
    Expr value = choice.operands().get(0);
    return value.type().isNanoTimestamp()
        ? value
        : cast(value, DataType.ticks(choice.type().kind(), Ticks.MICROS));
  }

  /** Tests each choice in its own type. */
  private Expr forEachChoice(Expr.Call call, UnaryOperator<Expr> test) {
    List<Expr> operands = new ArrayList<>(call.operands());
    operands.replaceAll(
        operand -> isMoment(operand.type().kind()) ? test.apply(unstrained(operand)) : operand);
    return new Expr.Call(call.op(), operands, DataType.BOOLEAN);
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
    if (value.type().equals(DataType.UUID) && other.equals(DataType.BINARY)) {
      return cast(value, other);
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
