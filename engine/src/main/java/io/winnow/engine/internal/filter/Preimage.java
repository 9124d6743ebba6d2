package io.winnow.engine.internal.filter;

import static java.util.Objects.requireNonNull;

import io.winnow.core.internal.column.LongVector;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.column.VectorBlock;
import io.winnow.core.internal.column.Vectors;
import io.winnow.core.internal.error.ValueException;
import io.winnow.core.internal.text.TimeZones;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.EpochDays;
import io.winnow.core.internal.type.Kind;
import io.winnow.core.internal.type.Ticks;
import io.winnow.core.internal.type.ValueOrder;
import io.winnow.engine.internal.expr.Evaluator;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.Exprs;
import io.winnow.engine.internal.expr.Op;
import io.winnow.engine.internal.expr.ValueSet;
import io.winnow.engine.internal.function.Evaluators;
import java.math.BigInteger;
import java.time.Instant;
import java.time.zone.ZoneOffsetTransition;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/**
 * The values of x for which a function of x that never decreases lies in a set. The function itself
 * finds the bounds, by bisection, so they are exact whatever it rounds.
 */
final class Preimage {
  private static final int MAX_RANGES = 200;

  /** Each step of a chain such as {@code x + 1 + 1} may add a branch for its overflow. */
  private static final int MAX_NODES = 12;

  private static final Set<String> GROWING_FIELDS =
      Set.of("MILLENNIUM", "CENTURY", "DECADE", "YEAR", "ISOYEAR");

  /** No wall clock has gone back by more. */
  private static final long CLOCK_CHANGE_SECONDS = 2 * EpochDays.SECONDS_PER_DAY;

  private final Expr call;
  private final Expr argument;
  private final Evaluator function;
  private final long least;
  private final long greatest;

  private Preimage(Expr call, int argumentIndex) {
    this.call = call;
    argument = call.operands().get(argumentIndex);
    List<Expr> operands = new ArrayList<>(call.operands());
    operands.set(argumentIndex, new Expr.ColumnRef(0, argument.type()));
    function = Evaluators.compile(call.withOperands(operands));
    greatest =
        switch (argument.type().kind()) {
          case TINYINT -> Byte.MAX_VALUE;
          case SMALLINT -> Short.MAX_VALUE;
          case INTEGER, DATE -> Integer.MAX_VALUE;
          case DECIMAL -> BigInteger.TEN.pow(argument.type().precision()).longValueExact() - 1;
          default -> Long.MAX_VALUE;
        };
    least = argument.type().kind() == Kind.DECIMAL ? -greatest : -greatest - 1;
  }

  /** Null unless the expression is such a function, of one operand that is no constant. */
  static @Nullable Preimage of(Expr expr) {
    if (!(expr instanceof Expr.Call call)
        || !isCounted(call.type())
        || call.operands().size() > 2
        || Exprs.isLargerThan(call, MAX_NODES)) {
      return null;
    }
    int index =
        call.operands().size() == 2 && call.operands().get(0) instanceof Expr.Literal ? 1 : 0;
    DataType type = call.operands().get(index).type();
    Expr other = call.operands().size() == 1 ? Exprs.TRUE : call.operands().get(1 - index);
    if (!(other instanceof Expr.Literal constant)
        || constant.value() == null
        || !isCounted(type)
        || type.precision() > 18
        || !Exprs.isDeterministic(call)) {
      return null;
    }
    boolean isMoment = !type.kind().isNumeric();
    boolean isPositive =
        !isMoment && constant.value() instanceof Number number && number.doubleValue() > 0;
    // A month later, noon on 30 January comes after the morning of the 31st.
    boolean isShift = constant.type().kind() != Kind.MONTHS && !constant.type().kind().isFloating();
    boolean grows =
        switch (call.op()) {
          case ADD -> isShift;
          case SUBTRACT -> isShift && index == 0;
          case MULTIPLY -> isShift && isPositive;
          case DIVIDE -> isShift && isPositive && index == 0;
          case FLOOR, CEIL, ROUND, TRUNCATE, CAST -> index == 0;
          case DATE_TRUNC -> true;
          case EXTRACT -> GROWING_FIELDS.contains(constant.value());
          default -> false;
        };
    Preimage preimage = grows ? new Preimage(call, index) : null;
    return preimage != null && preimage.apply(0) != null ? preimage : null;
  }

  private static boolean isCounted(DataType type) {
    Kind kind = type.kind();
    return kind.isInteger()
        || kind == Kind.DECIMAL
        || kind == Kind.DATE
        || kind == Kind.TIMESTAMP
        || kind == Kind.TIMESTAMP_TZ;
  }

  Expr argument() {
    return argument;
  }

  /**
   * The numbers for which the function overflows. A moment beyond its type's range is still earlier
   * or later than all within it.
   */
  ValueSet overflowing() {
    if (!argument.type().kind().isNumeric() || !Evaluators.canFail(call)) {
      return new ValueSet(argument.type(), List.of());
    }
    Long low = first(x -> x >= 0 || apply(x) != null);
    return ValueSet.of(
            argument.type(),
            List.of(range(requireNonNull(low), first(x -> x > 0 && apply(x) == null))))
        .complement();
  }

  /** Null if there is no exact one. It may hold any of the overflowing values. */
  @Nullable ValueSet of(ValueSet results) {
    if (results.ranges().size() > MAX_RANGES) {
      return null;
    }
    List<ValueSet.Range> ranges = new ArrayList<>();
    for (ValueSet.Range range : results.ranges()) {
      Long from =
          range.low() == null ? Long.valueOf(least) : firstPast(range.low(), range.lowIncluded());
      Long end = range.high() == null ? null : firstPast(range.high(), !range.highIncluded());
      if (isNearRepeatedHour(from) || isNearRepeatedHour(end)) {
        return null;
      }
      if (from != null && !from.equals(end)) {
        ranges.add(range(from, end));
      }
    }
    return ValueSet.of(argument.type(), ranges);
  }

  /**
   * @param end exclusive; null for none
   */
  private ValueSet.Range range(long from, @Nullable Long end) {
    boolean isDay = argument.type().kind() == Kind.DATE || argument.type().kind().isNumeric();
    return new ValueSet.Range(
        from == least ? null : vector(from).get(0),
        from != least,
        end == null ? null : vector(isDay ? end - 1 : end).get(0),
        end != null && isDay);
  }

  private @Nullable Long firstPast(Object bound, boolean orEqual) {
    return first(
        x -> {
          Object result = apply(x);
          return result == null ? x > 0 : ValueOrder.compare(result, bound) >= (orEqual ? 0 : 1);
        });
  }

  /** The least value that passes a test which all greater ones pass too; null if none does. */
  private @Nullable Long first(LongPredicate test) {
    if (!test.test(greatest)) {
      return null;
    }
    long low = least;
    for (long high = greatest; low < high; ) {
      long middle = (low & high) + ((low ^ high) >> 1);
      if (test.test(middle)) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }

  /** Null if the result is out of range. */
  private @Nullable Object apply(long x) {
    try {
      return function
          .evaluate(new VectorBlock(1, List.of(vector(x))), Vectors.blockRows(), 1)
          .get(0);
    } catch (ValueException outOfRange) {
      return null;
    }
  }

  private Vector vector(long x) {
    return new LongVector(argument.type(), 1, new long[] {x}, null);
  }

  /** A cast between an instant and a zone's wall clock decreases where the clocks change. */
  private boolean isNearRepeatedHour(@Nullable Long bound) {
    if (bound == null
        || bound == least
        || !Exprs.isCall(call, Op.CAST)
        || call.operands().size() == 1) {
      return false;
    }
    long seconds =
        argument.type().kind() == Kind.DATE
            ? bound * EpochDays.SECONDS_PER_DAY
            : Ticks.seconds(bound, argument.type().scale());
    if (Math.abs(seconds) > 1L << 40) {
      return true;
    }
    Instant at = Instant.ofEpochSecond(seconds);
    ZoneOffsetTransition change =
        TimeZones.require(Exprs.textOf(call.operands().get(1)))
            .getRules()
            .nextTransition(at.minusSeconds(CLOCK_CHANGE_SECONDS));
    return change != null && change.getInstant().isBefore(at.plusSeconds(CLOCK_CHANGE_SECONDS));
  }
}
