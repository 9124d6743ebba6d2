package io.winnow.sql.internal.bind;

import io.winnow.adapter.internal.function.Quantile;
import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Kind;
import io.winnow.sql.internal.parse.StatementException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlAggFunction;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.SqlUnresolvedFunction;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.jspecify.annotations.Nullable;

/** Binds aggregates and window functions, with the clauses that follow their arguments. */
final class AggregateBinder {

  private static final Set<String> RESTATED =
      Set.of("MEDIAN", "COUNT_IF", "COUNTIF", "PERCENTILE_CONT", "PERCENTILE_DISC");
  private static final Set<SqlKind> ON_DOUBLES =
      EnumSet.of(SqlKind.STDDEV_POP, SqlKind.STDDEV_SAMP, SqlKind.VAR_POP, SqlKind.VAR_SAMP);
  private static final Set<SqlKind> CLAUSES =
      EnumSet.of(
          SqlKind.OVER,
          SqlKind.FILTER,
          SqlKind.WITHIN_GROUP,
          SqlKind.IGNORE_NULLS,
          SqlKind.RESPECT_NULLS);

  private final SqlCall whole;
  private final SqlCall call;
  private final String name;
  private final Map<SqlKind, SqlCall> clauses = new EnumMap<>(SqlKind.class);

  private AggregateBinder(SqlCall whole) {
    SqlCall inner = whole;
    while (inner.isA(CLAUSES)) {
      if (clauses.put(inner.getKind(), inner) != null) {
        throw new StatementException(
            SqlState.SYNTAX_ERROR,
            inner,
            "This call has " + inner.getOperator().getName() + " twice.");
      } else if (!(inner.operand(0) instanceof SqlCall)) {
        break;
      }
      inner = inner.operand(0);
    }
    this.whole = whole;
    this.call = inner;
    this.name = FunctionBinder.name(inner);
  }

  /**
   * Whether it is the call of an aggregate or of a window function, or has one of their clauses.
   */
  static boolean isAggregate(SqlCall call, Scope scope) {
    return call.isA(CLAUSES)
        || call.getOperator().isAggregator()
        || (call.getOperator() instanceof SqlUnresolvedFunction && namesAggregate(call, scope));
  }

  private static boolean namesAggregate(SqlCall call, Scope scope) {
    String name = FunctionBinder.name(call);
    return RESTATED.contains(name)
        || FunctionBinder.builtIns(name).stream().anyMatch(SqlOperator::isAggregator)
        || scope.compilation().catalog().functions(call, scope.path()).stream()
            .anyMatch(SqlOperator::isAggregator);
  }

  /** Whether an expression holds one, outside its sub-queries. */
  static boolean holdsAggregate(@Nullable SqlNode node, Scope scope) {
    return node != null
        && !node.isA(SqlKind.QUERY)
        && ((node instanceof SqlCall call && isAggregate(call, scope))
            || parts(node).stream().anyMatch(part -> holdsAggregate(part, scope)));
  }

  static List<SqlNode> parts(SqlNode node) {
    if (node instanceof SqlCall call) {
      boolean endsInName =
          call.getKind() == SqlKind.DOT || call.getKind() == SqlKind.ARGUMENT_ASSIGNMENT;
      return endsInName ? call.getOperandList().subList(0, 1) : call.getOperandList();
    }
    return node instanceof SqlNodeList list ? list : List.of();
  }

  static RexNode bind(SqlCall whole, Scope scope) {
    AggregateBinder binder = new AggregateBinder(whole);
    SqlCall over = binder.clauses.get(SqlKind.OVER);
    if (!isAggregate(binder.call, scope)) {
      if (binder.call.getOperator() instanceof SqlUnresolvedFunction) {
        FunctionBinder.resolve(binder.call, FunctionBinder.arguments(binder.call, scope), scope);
      }
      throw new StatementException(
          SqlState.INVALID_QUERY,
          whole,
          whole.getOperator().getName() + " must be applied to aggregate function.");
    } else if (over == null) {
      return binder.ofGroup(scope);
    } else if (scope.clause() != Scope.Clause.RESULT) {
      throw scope.clause().refuses("A window function", whole);
    }
    Scope inside = scope.in(Scope.Clause.WINDOW, scope.grouping());
    return WindowBinder.bind(binder.aggregation(inside), over, inside);
  }

  private RexNode ofGroup(Scope scope) {
    Scope owner = AggregateOwner.of(whole, scope);
    Grouping grouping = owner.grouping();
    if (grouping == null) {
      throw owner.clause().refuses("An aggregate", whole);
    }
    Scope inside = owner.in(Scope.Clause.AGGREGATE, null);
    Aggregation aggregation = aggregation(inside);
    if (aggregation.function().requiresOver()) {
      throw new StatementException(SqlState.INVALID_QUERY, whole, name + " needs OVER.");
    }
    return Objects.equals(owner.rows(), scope.rows())
        ? grouping.add(aggregation, whole)
        : grouping.addForInnerQuery(aggregation, whole, owner);
  }

  private Aggregation aggregation(Scope scope) {
    TermFactory terms = scope.terms();
    boolean countsRows =
        name.equals("COUNT")
            && call.operandCount() == 1
            && call.operand(0) instanceof SqlIdentifier star
            && star.isStar()
            && star.names.size() == 1;
    List<RexNode> arguments = countsRows ? List.of() : FunctionBinder.arguments(call, scope);
    SqlCall filter = clauses.get(SqlKind.FILTER);
    SqlCall withinGroup = clauses.get(SqlKind.WITHIN_GROUP);
    List<SortValue> order =
        withinGroup == null
            ? List.of()
            : SortValue.of(withinGroup.<SqlNodeList>operand(1), scope::bind);
    Aggregation written =
        new Aggregation(
            SqlStdOperatorTable.COUNT,
            arguments,
            call.getFunctionQuantifier() != null || name.equals("APPROX_COUNT_DISTINCT"),
            clauses.containsKey(SqlKind.IGNORE_NULLS),
            filter == null ? null : scope.condition(filter.operand(1)),
            order);
    int count = arguments.size();
    if (countsRows && written.isDistinct()) {
      throw new StatementException(
          SqlState.SYNTAX_ERROR, call, "count(DISTINCT …) needs a value in place of *.");
    } else if (countsRows
        || (count > 0 && (name.equals("COUNT") || name.equals("APPROX_COUNT_DISTINCT")))) {
      return written;
    } else if (name.startsWith("COUNT") && RESTATED.contains(name) && count == 1) {
      return written.of(
          SqlStdOperatorTable.COUNT,
          terms.when(
              scope.coercions().condition(arguments.get(0), call.operand(0)), terms.integer(1)));
    } else if (name.equals("MEDIAN") && count == 1) {
      return checked(
          Quantile.CONTINUOUS,
          List.of(arguments.get(0), terms.number(new BigDecimal("0.5"), call.getParserPosition())),
          written,
          scope);
    } else if (name.startsWith("PERCENTILE_") && RESTATED.contains(name)) {
      if (count != 1 || order.size() != 1) {
        throw new StatementException(
            SqlState.INVALID_QUERY,
            call,
            "Write " + name + "(fraction) WITHIN GROUP (ORDER BY value).");
      }
      return checked(
          name.endsWith("CONT") ? Quantile.CONTINUOUS : Quantile.DISCRETE,
          List.of(order.get(0).value(), arguments.get(0)),
          written,
          scope);
    } else if (name.equals("MODE") && count == 0 && order.size() == 1) {
      return written.of(SqlStdOperatorTable.MODE, order.get(0).value());
    }
    return checked(
        call.getOperator().isAggregator()
            ? call.getOperator()
            : FunctionBinder.resolve(call, arguments, scope),
        arguments,
        written,
        scope);
  }

  private Aggregation checked(
      SqlOperator operator, List<RexNode> given, Aggregation written, Scope scope) {
    TermFactory terms = scope.terms();
    SqlKind kind = operator.getKind();
    List<RexNode> arguments = new ArrayList<>(given);
    if (ON_DOUBLES.contains(kind)) {
      arguments.replaceAll(
          value ->
              TermFactory.kindOf(value).isNumeric() || Coercions.isUntyped(value)
                  ? scope.coercions().to(value, terms.type(DataType.DOUBLE), call)
                  : value);
    } else if ((kind == SqlKind.STRING_AGG || kind == SqlKind.LISTAGG) && !arguments.isEmpty()) {
      arguments.set(0, terms.convert(arguments.get(0), DataType.TEXT));
    } else if (operator instanceof Quantile && arguments.size() == 2) {
      RexNode fraction = arguments.get(1);
      arguments.set(
          1,
          ArithmeticBinder.number(
              fraction.getKind() == SqlKind.CAST
                  ? ((RexCall) fraction).getOperands().get(0)
                  : fraction,
              scope));
    }
    SqlOperator function = kind == SqlKind.STRING_AGG ? SqlStdOperatorTable.LISTAGG : operator;
    if (!needsNoCheck(function, arguments)) {
      CallChecker checker = CallChecker.of(scope);
      CallChecker.Checked checked = checker.check(function, arguments, call, scope);
      function = checked.operator();
      arguments = checker.arguments(checked);
    }
    if (!(function instanceof SqlAggFunction aggregate)) {
      throw Coercions.mismatch(name, arguments, call);
    } else if (written.isDistinct() && !aggregate.isQuantifierAllowed()) {
      throw new StatementException(
          SqlState.INVALID_QUERY,
          call,
          "DISTINCT/ALL not allowed with " + aggregate.getName() + " function.");
    }
    return written.of(aggregate, arguments.toArray(RexNode[]::new));
  }

  /**
   * Calcite's rules would refuse some of these, such as a sum of intervals or a NTILE of a column.
   */
  private static boolean needsNoCheck(SqlOperator function, List<RexNode> arguments) {
    int count = arguments.size();
    Kind first = count == 0 ? Kind.NULL : TermFactory.kindOf(arguments.get(0));
    return switch (function.getKind()) {
      case SUM, AVG ->
          count == 1
              && (first.isNumeric()
                  || ArithmeticBinder.isInterval(first)
                  || CalendarIntervals.is(arguments.get(0)));
      case MIN, MAX ->
          count == 1
              && (function.equals(SqlStdOperatorTable.MIN)
                  || function.equals(SqlStdOperatorTable.MAX));
      case GROUPING -> true;
      case LAG, LEAD -> count >= 1 && count <= 3;
      case NTILE -> count == 1;
      case NTH_VALUE -> count == 2;
      default -> false;
    };
  }
}
