package io.winnow.sql.internal.bind;

import static java.util.Objects.requireNonNull;

import io.winnow.core.internal.type.DataType;
import io.winnow.sql.internal.parse.Syntax;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.apache.calcite.avatica.util.ByteString;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlDynamicParam;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.fun.SqlCase;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.jspecify.annotations.Nullable;

/** Turns an expression's syntax into Calcite's typed form, by handing each kind to its binder. */
final class ExpressionBinder {
  private ExpressionBinder() {}

  static RexNode bind(SqlNode node, Scope scope) {
    return IntervalLiterals.whole(bindInParts(node, scope), node, scope.terms());
  }

  /** Leaves an interval of several parts in them. */
  static RexNode bindInParts(SqlNode node, Scope scope) {
    scope.compilation().step();
    StatementParameters parameters = scope.compilation().parameters();
    return parameters.awaitValues()
        ? parameters.describe(() -> dispatch(node, scope))
        : dispatch(node, scope);
  }

  private static RexNode dispatch(SqlNode node, Scope scope) {
    if (node instanceof SqlIdentifier name) {
      return ColumnResolver.bind(name, scope);
    } else if (node instanceof SqlLiteral literal) {
      return literal(literal, scope.terms());
    } else if (node instanceof SqlDynamicParam parameter) {
      return scope.compilation().parameters().bind(parameter);
    }
    return call((SqlCall) node, scope);
  }

  static RexNode literal(SqlLiteral literal, TermFactory terms) {
    RexBuilder builder = terms.builder();
    return switch (literal.getTypeName()) {
      case DECIMAL ->
          terms.number(requireNonNull(literal.bigDecimalValue()), literal.getParserPosition());
      case DOUBLE ->
          builder.makeApproxLiteral(
              requireNonNull(literal.bigDecimalValue()).doubleValue(), terms.type(DataType.DOUBLE));
      case CHAR -> terms.text(literal.getValueAs(String.class));
      case BOOLEAN -> builder.makeLiteral(literal.booleanValue());
      case BINARY -> builder.makeBinaryLiteral(new ByteString(literal.getValueAs(byte[].class)));
      case SYMBOL -> builder.makeFlag((Enum<?>) requireNonNull(literal.getValue()));
      default -> terms.nullOf(terms.type(DataType.NULL));
    };
  }

  private static RexNode call(SqlCall call, Scope scope) {
    TermFactory terms = scope.terms();
    SqlOperator operator = call.getOperator();
    return switch (call.getKind()) {
      case AND, OR -> {
        List<RexNode> conditions = new ArrayList<>(call.operandCount());
        for (SqlNode operand : call.getOperandList()) {
          conditions.add(scope.condition(operand));
        }
        yield terms.connect(operator, conditions);
      }
      case NOT, IS_TRUE, IS_NOT_TRUE, IS_FALSE, IS_NOT_FALSE ->
          terms.test(operator, scope.condition(call.operand(0)));
      case IS_NULL, IS_NOT_NULL ->
          ComparisonBinder.nullTest(operator, bind(call.operand(0), scope), terms);
      case EQUALS,
          NOT_EQUALS,
          LESS_THAN,
          LESS_THAN_OR_EQUAL,
          GREATER_THAN,
          GREATER_THAN_OR_EQUAL,
          IS_DISTINCT_FROM,
          IS_NOT_DISTINCT_FROM ->
          ComparisonBinder.bind(call, scope);
      case BETWEEN -> ComparisonBinder.between(call, scope);
      case IN, NOT_IN -> once(call, scope, () -> ComparisonBinder.in(call, scope));
      case SOME, ALL -> once(call, scope, () -> ComparisonBinder.quantified(call, scope));
      case LIKE, SIMILAR, RLIKE -> ComparisonBinder.like(call, scope);
      case PLUS, MINUS, TIMES, DIVIDE, MOD -> {
        RexNode left = bindInParts(call.operand(0), scope);
        yield ArithmeticBinder.apply(
            operator, left, bindInParts(call.operand(1), scope), call, scope);
      }
      case PLUS_PREFIX, MINUS_PREFIX ->
          ArithmeticBinder.signed(operator, bind(call.operand(0), scope), call, scope);
      case CAST, SAFE_CAST -> CastBinder.bind(call, scope);
      case INTERVAL ->
          IntervalLiterals.of(bind(call.operand(0), scope), call.operand(1), call, scope);
      case CASE -> choice((SqlCase) call, scope);
      case ROW -> terms.row(scope.bindAll(call.getOperandList()));
      case ARRAY_VALUE_CONSTRUCTOR ->
          ConstructorBinder.array(scope.bindAll(call.getOperandList()), call, scope);
      case MULTISET_VALUE_CONSTRUCTOR ->
          ConstructorBinder.multiset(scope.bindAll(call.getOperandList()), call, scope);
      case MAP_VALUE_CONSTRUCTOR ->
          ConstructorBinder.map(scope.bindAll(call.getOperandList()), call, scope);
      case ITEM ->
          ConstructorBinder.item(
              bind(call.operand(0), scope), bind(call.operand(1), scope), call, scope);
      case DOT ->
          ConstructorBinder.field(
              bind(call.operand(0), scope),
              Name.of(call.operand(1), 0, scope.dialect()),
              call,
              scope);
      case SELECT, VALUES, WITH, ORDER_BY, UNION, INTERSECT, EXCEPT ->
          once(call, scope, () -> SubQueryBinder.scalar(call, scope));
      case EXISTS -> once(call, scope, () -> SubQueryBinder.exists(call, scope));
      case ARRAY_QUERY_CONSTRUCTOR, MULTISET_QUERY_CONSTRUCTOR ->
          once(call, scope, () -> SubQueryBinder.collection(call, scope));
      default ->
          operator.equals(Syntax.DIFFERENCE_IN)
              ? ArithmeticBinder.differenceIn(call, scope)
              : FunctionBinder.bind(call, scope);
    };
  }

  /** A sub-query that GROUP BY has is the same value where the select list repeats it. */
  static RexNode once(SqlCall call, Scope scope, Supplier<RexNode> binding) {
    SelectList outputs = scope.outputs();
    boolean holdsQuery =
        call.isA(SqlKind.QUERY) || call.operand(call.operandCount() - 1).isA(SqlKind.QUERY);
    return outputs == null || !holdsQuery ? binding.get() : outputs.subQuery(call, scope, binding);
  }

  private static RexNode choice(SqlCase written, Scope scope) {
    SqlNode operand = written.getValueOperand();
    return operand == null
        ? choice(written, null, scope)
        : scope.terms().repeating(bind(operand, scope), value -> choice(written, value, scope));
  }

  private static RexNode choice(SqlCase written, @Nullable RexNode value, Scope scope) {
    List<RexNode> tests = new ArrayList<>();
    List<RexNode> results = new ArrayList<>();
    for (int i = 0; i < written.getWhenOperands().size(); i++) {
      SqlNode test = written.getWhenOperands().get(i);
      tests.add(
          value != null && test instanceof SqlNodeList others
              ? scope
                  .terms()
                  .or(
                      ComparisonBinder.withEach(
                          SqlStdOperatorTable.EQUALS, value, scope.bindAll(others), others, scope))
              : scope.condition(test));
      results.add(bind(written.getThenOperands().get(i), scope));
    }
    results.add(bind(requireNonNull(written.getElseOperand()), scope));
    return choice(tests, results, written, scope);
  }

  /**
   * @param results one for each test, and then the one for when none holds
   */
  static RexNode choice(List<RexNode> tests, List<RexNode> results, SqlNode place, Scope scope) {
    List<RexNode> unified = scope.coercions().unify(results, "CASE", place);
    List<RexNode> operands = new ArrayList<>();
    for (int i = 0; i < tests.size(); i++) {
      operands.add(tests.get(i));
      operands.add(unified.get(i));
    }
    operands.add(unified.get(tests.size()));
    return scope.terms().call(unified.get(0).getType(), SqlStdOperatorTable.CASE, operands);
  }
}
