package io.winnow.spark.internal.filter;

import static java.util.Objects.requireNonNull;

import io.winnow.core.internal.error.Cancellation;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Kind;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.Exprs;
import io.winnow.engine.internal.expr.Op;
import io.winnow.engine.internal.filter.BlockFilter;
import io.winnow.engine.internal.filter.Conditions;
import io.winnow.engine.internal.filter.Filters;
import io.winnow.engine.internal.plan.Settings;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.apache.spark.sql.connector.expressions.Expression;
import org.apache.spark.sql.connector.expressions.Literal;
import org.apache.spark.sql.connector.expressions.UserDefinedScalarFunc;
import org.apache.spark.sql.connector.expressions.filter.Predicate;
import org.apache.spark.sql.types.StructType;

/**
 * Translates the V2 predicates that mean the same to the engine as to Spark. What it accepts
 * depends only on Spark's types, so the driver can decide for files that it has not opened.
 */
public final class PredicateTranslator {
  private static final Map<String, Op> COMPARISONS =
      Map.of(
          "=",
          Op.EQUAL,
          "<",
          Op.LESS,
          "<=",
          Op.LESS_OR_EQUAL,
          ">",
          Op.GREATER,
          ">=",
          Op.GREATER_OR_EQUAL);
  private static final Map<Op, Op> MIRRORED =
      Map.of(
          Op.LESS,
          Op.GREATER,
          Op.LESS_OR_EQUAL,
          Op.GREATER_OR_EQUAL,
          Op.GREATER,
          Op.LESS,
          Op.GREATER_OR_EQUAL,
          Op.LESS_OR_EQUAL);

  private final OperandTranslator operands;
  private final TextPredicates textTests;

  /** Blocks will have these columns, each of the stored type at its position. */
  public PredicateTranslator(StructType columns, List<DataType> storedTypes) {
    operands = new OperandTranslator(columns, storedTypes);
    textTests = new TextPredicates(operands);
  }

  public boolean accepts(Predicate predicate) {
    try {
      translate(predicate);
      return true;
    } catch (Untranslatable e) {
      return false;
    }
  }

  /** A filter that passes the rows for which all of these accepted predicates hold. */
  public BlockFilter bind(List<Predicate> predicates) {
    Expr all = connect(Op.AND, predicates.stream().map(this::translate).toList());
    return Filters.bind(
        Conditions.toTree(all),
        List.of(),
        null,
        Settings.defaults(),
        Cancellation.withoutTimeout());
  }

  private Expr translate(Expression expression) {
    if (expression instanceof Literal<?>) {
      return OperandTranslator.literal(expression);
    }
    Untranslatable.unless(expression instanceof Predicate);
    String name = ((Predicate) expression).name();
    Expression[] parts = expression.children();
    return switch (name) {
      case "AND", "OR" -> Exprs.test(Op.valueOf(name), translate(parts[0]), translate(parts[1]));
      case "NOT" -> not(translate(parts[0]));
      case "IS_NULL" -> isNull(parts[0]);
      case "IS_NOT_NULL" -> not(isNull(parts[0]));
      case "=", "<", "<=", ">", ">=" ->
          compare(requireNonNull(COMPARISONS.get(name)), parts[0], parts[1]);
      case "<=>" -> notDistinct(parts[0], parts[1]);
      case "IN" -> in(parts[0], List.of(parts).subList(1, parts.length));
      case "STARTS_WITH" ->
          textTests.hasPart(parts[0], "", OperandTranslator.textLiteral(parts[1]), "%");
      case "ENDS_WITH" ->
          textTests.hasPart(parts[0], "%", OperandTranslator.textLiteral(parts[1]), "");
      case "CONTAINS" ->
          textTests.hasPart(parts[0], "%", OperandTranslator.textLiteral(parts[1]), "%");
      case CatalystFilters.BOOLEAN_EXPRESSION -> function(parts[0]);
      default -> throw new Untranslatable();
    };
  }

  private Expr function(Expression call) {
    Untranslatable.unless(
        call instanceof UserDefinedScalarFunc function
            && function.canonicalName().equals(CatalystFilters.LIKE));
    Expression[] parts = call.children();
    return textTests.like(
        parts[0], OperandTranslator.textLiteral(parts[1]), OperandTranslator.textLiteral(parts[2]));
  }

  private Expr isNull(Expression operand) {
    if (operand instanceof Literal<?> literal) {
      return literal.value() == null ? Exprs.TRUE : Exprs.FALSE;
    }
    return OperandTranslator.isCall(operand, "LOWER")
        ? isNull(operand.children()[0])
        : Exprs.test(Op.IS_NULL, operands.translate(operand));
  }

  private Expr compare(Op op, Expression left, Expression right) {
    if (right instanceof Literal<?>) {
      return op == Op.EQUAL
          ? equalsAny(left, List.of(OperandTranslator.literal(right)))
          : Comparisons.of(op, operands.translate(left), OperandTranslator.literal(right));
    } else if (left instanceof Literal<?>) {
      return compare(MIRRORED.getOrDefault(op, op), right, left);
    }
    Expr first = operands.translate(left);
    // Two times that differ only in their nanoseconds are equal to Spark.
    Untranslatable.unless(!first.type().kind().isNested() && !first.type().kind().hasTicks());
    return Exprs.test(op, first, operands.translate(right));
  }

  private Expr notDistinct(Expression left, Expression right) {
    Expr equal =
        Exprs.test(Op.AND, compare(Op.EQUAL, left, right), not(isNull(left)), not(isNull(right)));
    return Exprs.test(Op.OR, equal, Exprs.test(Op.AND, isNull(left), isNull(right)));
  }

  private Expr in(Expression operand, List<Expression> list) {
    List<Expr.Literal> members = list.stream().map(OperandTranslator::literal).toList();
    // Spark looks a long list up by hash, and then tells -0.0 from 0.0.
    Untranslatable.unless(
        !members.isEmpty()
            && members.stream().noneMatch(m -> m.value() instanceof Double d && d == 0));
    return equalsAny(operand, members);
  }

  private Expr equalsAny(Expression operand, List<Expr.Literal> members) {
    UnaryOperator<Expr> test =
        value ->
            connect(Op.OR, members.stream().map(m -> Comparisons.of(Op.EQUAL, value, m)).toList());
    if (members.get(0).type().kind() != Kind.TEXT) {
      return test.apply(operands.translate(operand));
    }
    String letters =
        members.stream().map(m -> Objects.toString(m.value(), "")).collect(Collectors.joining());
    return textTests.test(operand, letters, false, test);
  }

  private static Expr connect(Op connective, List<Expr> conditions) {
    return new Expr.Call(connective, conditions, DataType.BOOLEAN);
  }

  private static Expr not(Expr condition) {
    return Exprs.test(Op.NOT, condition);
  }
}
