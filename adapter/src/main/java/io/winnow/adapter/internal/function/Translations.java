package io.winnow.adapter.internal.function;

import static java.util.Objects.requireNonNull;

import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.WinnowException;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Field;
import io.winnow.core.internal.type.Kind;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.Exprs;
import io.winnow.engine.internal.expr.NumberLiterals;
import io.winnow.engine.internal.expr.Op;
import io.winnow.engine.internal.function.Functions;
import io.winnow.planner.internal.logical.TypeCoercion;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.fun.SqlQuantifyOperator;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.jspecify.annotations.Nullable;

/** Which of Calcite's operators the engine runs itself, and how. */
public final class Translations {
  private static final Map<SqlKind, Op> COMPARISONS =
      Map.of(
          SqlKind.EQUALS, Op.EQUAL,
          SqlKind.NOT_EQUALS, Op.NOT_EQUAL,
          SqlKind.LESS_THAN, Op.LESS,
          SqlKind.LESS_THAN_OR_EQUAL, Op.LESS_OR_EQUAL,
          SqlKind.GREATER_THAN, Op.GREATER,
          SqlKind.GREATER_THAN_OR_EQUAL, Op.GREATER_OR_EQUAL,
          SqlKind.IS_NOT_DISTINCT_FROM, Op.NOT_DISTINCT);

  private static final Map<SqlOperator, Translation> BY_OPERATOR = byOperator();

  private Translations() {}

  /** The engine's form of a comparison, or null for any other kind. */
  public static @Nullable Op comparison(SqlKind kind) {
    return COMPARISONS.get(kind);
  }

  /** Null if only Calcite can compute the call. */
  public static @Nullable Expr translate(SqlOperator operator, Invocation c) {
    if (operator instanceof EngineFunction function) {
      return function.translation().apply(c);
    }
    Expr ofAnyType =
        operator.getKind() == SqlKind.OTHER_FUNCTION
            ? JsonConstructors.translate(operator, c)
            : test(operator.getKind(), c);
    if (ofAnyType == null && comparison(operator.getKind()) != null) {
      ofAnyType = Periods.compareAges(c, requireNonNull(comparison(operator.getKind())));
    }
    if (ofAnyType != null
        || c.type().kind() == Kind.OTHER
        || c.operands().stream().anyMatch(operand -> operand.type().kind() == Kind.OTHER)) {
      return ofAnyType;
    }
    if (operator instanceof SqlQuantifyOperator quantifier) {
      Op connective = quantifier.getKind() == SqlKind.SOME ? Op.OR : Op.AND;
      Op comparison = requireNonNull(comparison(quantifier.comparisonKind));
      return ListOperators.quantified(c, connective, comparison, c.get(0), c.get(1));
    }
    Translation translation = BY_OPERATOR.get(operator);
    if (translation != null) {
      return translation.apply(c);
    }
    Expr known = byKind(operator.getKind(), c);
    return known == null && BuiltIns.INSTANCE.has(operator)
        ? c.registered(operator.getName())
        : known;
  }

  private static @Nullable Expr test(SqlKind kind, Invocation c) {
    return switch (kind) {
      case AND -> c.call(Op.AND, c.allAs(DataType.BOOLEAN));
      case OR -> c.call(Op.OR, c.allAs(DataType.BOOLEAN));
      case NOT -> not(c.as(0, DataType.BOOLEAN));
      case IS_NULL -> c.call(Op.IS_NULL, c.get(0));
      case IS_NOT_NULL -> not(c.call(Op.IS_NULL, c.get(0)));
      case IS_TRUE -> c.call(Op.IS_TRUE, c.as(0, DataType.BOOLEAN));
      case IS_NOT_TRUE -> not(c.call(Op.IS_TRUE, c.as(0, DataType.BOOLEAN)));
      case IS_FALSE -> c.call(Op.IS_FALSE, c.as(0, DataType.BOOLEAN));
      case IS_NOT_FALSE -> not(c.call(Op.IS_FALSE, c.as(0, DataType.BOOLEAN)));
      case CASE -> choose(c);
      default -> null;
    };
  }

  private static @Nullable Expr byKind(SqlKind kind, Invocation c) {
    Op comparison = comparison(kind);
    if (comparison != null) {
      return c.conversions().compare(comparison, c.get(0), c.get(1));
    }
    return switch (kind) {
      case IS_DISTINCT_FROM -> not(c.conversions().compare(Op.NOT_DISTINCT, c.get(0), c.get(1)));
      case COALESCE -> c.call(Op.COALESCE, c.allAs(c.type()));
      case CAST -> cast(Op.CAST, c);
      case SAFE_CAST -> cast(Op.TRY_CAST, c);
      case PLUS, CHECKED_PLUS -> additive(Op.ADD, c);
      case MINUS, CHECKED_MINUS -> additive(Op.SUBTRACT, c);
      case TIMES, CHECKED_TIMES ->
          c.kind(1).isNumeric()
              ? c.call(Op.MULTIPLY, c.operands())
              : c.call(Op.MULTIPLY, c.get(1), c.get(0));
      case DIVIDE, CHECKED_DIVIDE -> c.call(Op.DIVIDE, c.operands());
      case MOD -> c.call(Op.MODULO, c.operands());
      case MINUS_PREFIX, CHECKED_MINUS_PREFIX -> c.call(Op.NEGATE, c.get(0));
      case FLOOR ->
          c.count() == 2
              ? TimeOperators.truncate(c, c.unit(1), c.timed(0))
              : NumberOperators.plain(Op.FLOOR).apply(c);
      case CEIL ->
          c.count() == 2
              ? TimeOperators.ceiling(c, c.unit(1), c.timed(0))
              : NumberOperators.plain(Op.CEIL).apply(c);
      default -> null;
    };
  }

  private static Map<SqlOperator, Translation> byOperator() {
    Map<SqlOperator, Translation> table = new HashMap<>();
    // A connection has no user.
    Stream.of(
            SqlStdOperatorTable.USER,
            SqlStdOperatorTable.CURRENT_USER,
            SqlStdOperatorTable.SESSION_USER,
            SqlStdOperatorTable.SYSTEM_USER)
        .forEach(user -> table.put(user, c -> Exprs.text("")));
    table.put(SqlStdOperatorTable.ITEM, Translations::item);
    table.put(SqlStdOperatorTable.ROW, c -> collect("ROW", c, c.type()::child));
    table.put(
        SqlStdOperatorTable.ARRAY_VALUE_CONSTRUCTOR,
        c -> collect("ARRAY", c, i -> c.type().child(0)));
    BitOperators.addTo(table);
    ListOperators.addTo(table);
    NumberOperators.addTo(table);
    TextOperators.addTo(table);
    TimeOperators.addTo(table);
    return table;
  }

  private static Expr not(Expr operand) {
    return Exprs.test(Op.NOT, operand);
  }

  private static Expr choose(Invocation c) {
    List<Expr> operands = new ArrayList<>(c.count());
    for (int i = 0; i < c.count(); i++) {
      operands.add(c.as(i, i % 2 == 0 && i < c.count() - 1 ? DataType.BOOLEAN : c.type()));
    }
    return c.call(Op.CASE, operands);
  }

  private static @Nullable Expr cast(Op op, Invocation c) {
    Kind from = c.kind(0);
    Kind to = c.type().kind();
    Expr named = TypeCoercion.isMoment(to) ? TimeOperators.named(c, c.get(0)) : null;
    if (named != null) {
      return c.conversions().cast(op, named, c.type());
    }
    boolean countsUnits =
        (isInterval(from) && to.isNumeric()) || (from.isNumeric() && isInterval(to));
    return c.count() > 1 || countsUnits ? null : c.conversions().cast(op, c.get(0), c.type());
  }

  static boolean isInterval(Kind kind) {
    return kind == Kind.DURATION || kind == Kind.MONTHS;
  }

  private static @Nullable Expr additive(Op op, Invocation c) {
    return c.kind(0).isNumeric() && c.kind(1).isNumeric()
        ? c.call(op, c.operands())
        : TimeOperators.shift(c, op, c.get(0), c.get(1));
  }

  private static @Nullable Expr item(Invocation c) {
    DataType container = c.get(0).type();
    return switch (container.kind()) {
      case LIST ->
          new Expr.Call(Op.ITEM, List.of(c.get(0), c.as(1, DataType.BIGINT)), container.child(0));
      case MAP ->
          new Expr.Call(
              Op.ITEM, List.of(c.get(0), c.as(1, container.child(0))), container.child(1));
      case STRUCT -> field(c, container.children());
      default -> null;
    };
  }

  private static Expr field(Invocation c, List<Field> fields) {
    Object key = c.get(1) instanceof Expr.Literal literal ? literal.value() : null;
    for (int i = 0; i < fields.size(); i++) {
      Field field = fields.get(i);
      if (field.name().equals(key) || Long.valueOf(i + 1L).equals(key)) {
        return new Expr.Call(Op.FIELD, List.of(c.get(0), NumberLiterals.of(i)), field.type());
      }
    }
    throw new WinnowException(
        SqlState.UNKNOWN_COLUMN, c.get(0).type() + " has no field " + key + ".");
  }

  static Expr list(List<Expr> elements, DataType elementType) {
    return Functions.call("ARRAY", DataType.list(elementType), elements);
  }

  private static Expr collect(String name, Invocation c, IntFunction<DataType> partType) {
    List<Expr> parts =
        IntStream.range(0, c.count()).mapToObj(i -> c.as(i, partType.apply(i))).toList();
    return Functions.call(name, c.type(), parts);
  }
}
