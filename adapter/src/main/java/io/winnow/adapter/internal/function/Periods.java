package io.winnow.adapter.internal.function;

import static java.util.Objects.requireNonNull;
import static org.apache.calcite.sql.type.SqlTypeFamily.ANY;

import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.ValueException;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Kind;
import io.winnow.core.internal.type.Ticks;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.Exprs;
import io.winnow.engine.internal.expr.JavaFunction;
import io.winnow.engine.internal.expr.Op;
import io.winnow.engine.internal.expr.RowFunction;
import io.winnow.planner.internal.logical.TypeCoercion;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.apache.calcite.sql.type.SqlTypeName;
import org.jspecify.annotations.Nullable;

/** Functions of the time between two moments: {@code age} and OVERLAPS. */
final class Periods {
  private static final Set<String> OF_MONTHS =
      Set.of("MILLENNIUM", "CENTURY", "DECADE", "YEAR", "QUARTER", "MONTH");
  private static final RowFunction AGE =
      new JavaFunction(
          "AGE",
          values ->
              Age.between(
                  Ticks.toDateTime((Long) values.get(1), 6),
                  Ticks.toDateTime((Long) values.get(0), 6)));
  private static final RowFunction MONTHS = ofAge(Age::months);
  private static final RowFunction MICROS = ofAge(Age::micros);
  private static final RowFunction EPOCH = ofAge(Age::epochMicros);
  private static final RowFunction COMPARED = ofAge(Age::comparedMicros);

  private static final RowFunction MONTH_COUNT =
      new JavaFunction("MONTHS", values -> values.get(0));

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
    return new Expr.Foreign(AGE, ends, DataType.OTHER);
  }

  /** The interval that has the unit. */
  static Expr partOfAge(Expr age, String unit) {
    return OF_MONTHS.contains(unit)
        ? new Expr.Foreign(MONTHS, List.of(age), DataType.MONTHS)
        : new Expr.Foreign(unit.equals("EPOCH") ? EPOCH : MICROS, List.of(age), Age.TIME);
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
    return value instanceof Expr.Foreign call && call.function().equals(AGE);
  }

  private static Expr length(Expr interval) {
    Expr month = new Expr.Literal(new Age(1, 0).comparedMicros(), Age.TIME);
    return switch (interval.type().kind()) {
      case OTHER -> new Expr.Foreign(COMPARED, List.of(interval), Age.TIME);
      case MONTHS ->
          new Expr.Call(
              Op.MULTIPLY,
              List.of(month, new Expr.Foreign(MONTH_COUNT, List.of(interval), DataType.BIGINT)),
              Age.TIME);
      default -> interval;
    };
  }

  private static RowFunction ofAge(Function<Age, Long> part) {
    return new JavaFunction(
        "INTERVAL",
        values -> {
          if (values.get(0) instanceof Age age) {
            return part.apply(age);
          }
          throw new ValueException(SqlState.TYPE_MISMATCH, values.get(0) + " is not an interval.");
        });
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
