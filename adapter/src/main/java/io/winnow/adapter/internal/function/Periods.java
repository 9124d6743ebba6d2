package io.winnow.adapter.internal.function;

import static java.util.Objects.requireNonNull;
import static org.apache.calcite.sql.type.SqlTypeFamily.ANY;

import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Kind;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.Exprs;
import io.winnow.engine.internal.expr.Op;
import io.winnow.engine.internal.function.Functions;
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

  private static Expr overlap(Invocation c) {
    List<Expr> ends = new ArrayList<>();
    for (int i = 0; i < c.count(); i += 2) {
      ends.add(c.timed(i));
      ends.add(
          Translations.isInterval(c.kind(i + 1))
              ? after(c, c.timed(i), c.get(i + 1))
              : c.timed(i + 1));
    }
    DataType type = ends.stream().map(Expr::type).reduce(Periods::finer).orElseThrow();
    return Functions.call(
        "OVERLAPS",
        DataType.BOOLEAN,
        ends.stream().map(end -> c.conversions().cast(end, type)).toList());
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
}
