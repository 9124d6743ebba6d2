package io.winnow.adapter.internal.function;

import static java.util.Objects.requireNonNull;
import static org.apache.calcite.sql.type.SqlTypeFamily.ANY;

import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Kind;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.Exprs;
import io.winnow.engine.internal.expr.Op;
import io.winnow.engine.internal.function.Functions;
import io.winnow.planner.internal.logical.TypeCoercion;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.apache.calcite.sql.type.SqlTypeName;
import org.jspecify.annotations.Nullable;

/** Functions of the time between two moments: {@code age} and OVERLAPS. */
final class Periods {
  private static final Set<String> OF_MONTHS =
      Set.of("MILLENNIUM", "CENTURY", "DECADE", "YEAR", "QUARTER", "MONTH");
  private static final String AGE = "AGE";

  /** A month counts as 30 days, as when PostgreSQL compares intervals. */
  private static final long MICROS_PER_MONTH = 30 * 86_400_000_000L;

  static final List<EngineFunction> OWN =
      List.of(
          EngineFunction.typed("AGE", binding -> DataType.OTHER, 1, Periods::age, ANY, ANY),
          EngineFunction.of(
              "PERIODS_OVERLAP", SqlTypeName.BOOLEAN, 0, Periods::overlap, ANY, ANY, ANY, ANY));

  private Periods() {}

  private static Expr age(Invocation c) {
    List<Expr> ends = new ArrayList<>(c.operands());
    if (c.count() == 1) {
      ends.add(0, requireNonNull(TimeOperators.named(c, Exprs.text("today"))));
    }
    ends.replaceAll(end -> c.conversions().cast(end, Invocation.DEFAULT_TIMESTAMP));
    return Functions.call(AGE, DataType.OTHER, ends);
  }

  /** The interval that has the unit. */
  static Expr partOfAge(Expr age, String unit) {
    return OF_MONTHS.contains(unit)
        ? Functions.call("AGE_MONTHS", DataType.MONTHS, age)
        : Functions.call(
            unit.equals("EPOCH") ? "AGE_EPOCH" : "AGE_TIME", Invocation.DEFAULT_DURATION, age);
  }

  /** Null unless one operand is an age and the other an age or an interval. */
  static @Nullable Expr compareAges(Invocation c, Op comparison) {
    if (c.kind(0) != Kind.OTHER && c.kind(1) != Kind.OTHER) {
      return null;
    }
    boolean meetsInterval =
        c.operands().stream()
            .anyMatch(side -> Translations.isInterval(side.type().kind()) || isAge(side));
    return meetsInterval
        ? c.conversions().compare(comparison, length(c.get(0)), length(c.get(1)))
        : null;
  }

  private static boolean isAge(Expr value) {
    return value instanceof Expr.Named call && call.name().equals(AGE);
  }

  private static Expr length(Expr interval) {
    Expr month = new Expr.Literal(MICROS_PER_MONTH, Invocation.DEFAULT_DURATION);
    return switch (interval.type().kind()) {
      case OTHER -> Functions.call("AGE_LENGTH", Invocation.DEFAULT_DURATION, interval);
      case MONTHS ->
          new Expr.Call(
              Op.MULTIPLY,
              List.of(month, Functions.call("MONTH_COUNT", DataType.BIGINT, interval)),
              Invocation.DEFAULT_DURATION);
      default -> interval;
    };
  }

  /** A period holds its start and not its end, and either may be written first. */
  private static Expr overlap(Invocation c) {
    List<Expr> starts = new ArrayList<>();
    List<Expr> ends = new ArrayList<>();
    for (int i = 0; i < c.count(); i += 2) {
      Expr one = c.timed(i);
      Expr other =
          Translations.isInterval(c.kind(i + 1)) ? after(c, one, c.get(i + 1)) : c.timed(i + 1);
      DataType type = finer(one.type(), other.type());
      Expr a = c.conversions().cast(one, type);
      Expr b = c.conversions().cast(other, type);
      starts.add(new Expr.Call(Op.LEAST, List.of(a, b), type));
      // With one end unknown, the other counts as the start.
      Expr known = Exprs.test(Op.NOT, Exprs.test(Op.IS_NULL, Exprs.test(Op.EQUAL, a, b)));
      ends.add(
          choose(
              known,
              new Expr.Call(Op.GREATEST, List.of(a, b), type),
              new Expr.Literal(null, type)));
    }
    TypeCoercion types = c.conversions();
    return choose(
        types.compare(Op.GREATER, starts.get(0), starts.get(1)),
        startsBefore(types, starts.get(0), ends.get(0), ends.get(1)),
        choose(
            types.compare(Op.LESS, starts.get(0), starts.get(1)),
            startsBefore(types, starts.get(1), ends.get(1), ends.get(0)),
            // The starts are equal: TRUE, or NULL if an end is.
            Exprs.test(
                Op.OR,
                types.compare(Op.LESS_OR_EQUAL, ends.get(0), ends.get(1)),
                types.compare(Op.GREATER, ends.get(0), ends.get(1)))));
  }

  /** The standard's test of the later period. Its own end can only turn FALSE into NULL. */
  private static Expr startsBefore(TypeCoercion types, Expr start, Expr ownEnd, Expr otherEnd) {
    return Exprs.test(
        Op.OR, types.compare(Op.LESS, start, otherEnd), types.compare(Op.LESS, ownEnd, otherEnd));
  }

  private static Expr after(Invocation c, Expr start, Expr length) {
    DataType type =
        DataType.ticks(
            start.type().kind() == Kind.DATE ? Kind.TIMESTAMP : start.type().kind(),
            Math.max(start.type().scale(), length.type().scale()));
    return TimeOperators.move(c, Op.ADD, start, length, type);
  }

  private static DataType finer(DataType a, DataType b) {
    Kind kind = a.kind() == Kind.DATE || b.kind() == Kind.TIMESTAMP_TZ ? b.kind() : a.kind();
    return kind == Kind.DATE ? a : DataType.ticks(kind, Math.max(a.scale(), b.scale()));
  }

  private static Expr choose(Expr test, Expr then, Expr otherwise) {
    return new Expr.Call(Op.CASE, List.of(test, then, otherwise), then.type());
  }
}
