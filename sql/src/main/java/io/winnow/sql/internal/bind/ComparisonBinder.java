package io.winnow.sql.internal.bind;

import static java.util.Objects.requireNonNull;

import io.winnow.adapter.internal.function.BuiltIns;
import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Kind;
import io.winnow.planner.internal.logical.TypeCoercion;
import io.winnow.sql.internal.parse.Limits;
import io.winnow.sql.internal.parse.StatementException;
import io.winnow.sql.internal.parse.Syntax;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlDynamicParam;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.fun.SqlBetweenOperator;
import org.apache.calcite.sql.fun.SqlLikeOperator;
import org.apache.calcite.sql.fun.SqlQuantifyOperator;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.type.SqlTypeUtil;

/**
 * Binds comparisons, IN, ANY, BETWEEN and LIKE. Numbers keep their own types, so that none is
 * rounded.
 */
final class ComparisonBinder {
  private ComparisonBinder() {}

  static RexNode bind(SqlCall call, Scope scope) {
    RexNode left = operand(call.operand(0), scope);
    return compare(call.getOperator(), left, operand(call.operand(1), scope), call, scope);
  }

  /** No other clause is matched against WHERE, so there a parameter's value can be left open. */
  private static RexNode operand(SqlNode written, Scope scope) {
    RexNode open =
        written instanceof SqlDynamicParam parameter && scope.clause() == Scope.Clause.WHERE
            ? scope.compilation().parameters().leaveOpen(parameter)
            : null;
    return open != null
        ? open
        : written.isA(SqlKind.QUERY)
            ? SubQueryBinder.valueOrRow(written, scope)
            : ExpressionBinder.bindInParts(written, scope);
  }

  /** Either operand may be an interval of several parts. */
  static RexNode compare(
      SqlOperator operator, RexNode first, RexNode second, SqlNode place, Scope scope) {
    RexNode left = CalendarIntervals.beside(first, second, place, scope);
    RexNode right = CalendarIntervals.beside(second, first, place, scope);
    if (operator.getKind() == SqlKind.IS_DISTINCT_FROM) {
      return scope
          .terms()
          .not(compare(SqlStdOperatorTable.IS_NOT_DISTINCT_FROM, left, right, place, scope));
    } else if ((left.getKind() == SqlKind.ROW || right.getKind() == SqlKind.ROW)
        && left.getType().isStruct()
        && right.getType().isStruct()) {
      return compareRows(operator, fields(left, scope), fields(right, scope), place, scope);
    }
    List<RexNode> operands = comparable(operator, left, right, place, scope);
    return scope.terms().test(operator, operands.get(0), operands.get(1));
  }

  /**
   * The two as the engine can compare them. It reads quoted text itself, but for intervals and
   * lists.
   */
  static List<RexNode> comparable(
      SqlOperator operator, RexNode left, RexNode right, SqlNode place, Scope scope) {
    DataType a = TermFactory.typeOf(left);
    DataType b = TermFactory.typeOf(right);
    if (a.equals(b)) {
      return List.of(
          PaddedText.meeting(left, right, place, scope),
          PaddedText.meeting(right, left, place, scope));
    } else if (CalendarIntervals.meet(left, right)) {
      return List.of(
          CalendarIntervals.of(left, place, scope), CalendarIntervals.of(right, place, scope));
    } else if (needsType(left, b)) {
      return comparable(
          operator, scope.coercions().meeting(left, right.getType(), place), right, place, scope);
    } else if (needsType(right, a)) {
      return comparable(
          operator, left, scope.coercions().meeting(right, left.getType(), place), place, scope);
    } else if (a.kind().isNested() && a.kind() == b.kind()) {
      return scope.coercions().unify(List.of(left, right), operator.getName(), place);
    } else if (!TypeCoercion.comparable(a, b) && a.kind() != Kind.OTHER && b.kind() != Kind.OTHER) {
      throw Coercions.mismatch(operator.getName(), List.of(left, right), place);
    }
    return List.of(left, right);
  }

  private static boolean needsType(RexNode value, DataType other) {
    Kind kind = other.kind();
    return Coercions.isNull(value)
        || (TermFactory.quoted(value) != null
            && (kind.isNested() || ArithmeticBinder.isInterval(kind)));
  }

  static List<RexNode> fields(RexNode row, Scope scope) {
    return row.getKind() == SqlKind.ROW
        ? ((RexCall) row).getOperands()
        : IntStream.range(0, row.getType().getFieldCount())
            .mapToObj(i -> scope.terms().field(row, i))
            .toList();
  }

  /** Rows compare field by field, and a NULL makes the result unknown only if it is reached. */
  private static RexNode compareRows(
      SqlOperator operator, List<RexNode> lefts, List<RexNode> rights, SqlNode place, Scope scope) {
    checkWidths(lefts.size(), rights.size(), place);
    TermFactory terms = scope.terms();
    SqlKind kind = operator.getKind();
    List<RexNode> tests = new ArrayList<>();
    if (kind == SqlKind.EQUALS
        || kind == SqlKind.NOT_EQUALS
        || kind == SqlKind.IS_NOT_DISTINCT_FROM) {
      for (int i = 0; i < lefts.size(); i++) {
        tests.add(compare(operator, lefts.get(i), rights.get(i), place, scope));
      }
      return kind == SqlKind.NOT_EQUALS ? terms.or(tests) : terms.and(tests);
    }
    if (lefts.size() > Limits.NESTING) {
      throw Limits.exceeded(
          place.getParserPosition(), Limits.NESTING, "values in a row that is compared by order");
    }
    boolean isLess = kind == SqlKind.LESS_THAN || kind == SqlKind.LESS_THAN_OR_EQUAL;
    int last = lefts.size() - 1;
    RexNode rest = compare(operator, lefts.get(last), rights.get(last), place, scope);
    for (int i = last - 1; i >= 0; i--) {
      RexNode decided =
          compare(
              isLess ? SqlStdOperatorTable.LESS_THAN : SqlStdOperatorTable.GREATER_THAN,
              lefts.get(i),
              rights.get(i),
              place,
              scope);
      RexNode tied = compare(SqlStdOperatorTable.EQUALS, lefts.get(i), rights.get(i), place, scope);
      rest = terms.or(List.of(decided, terms.and(List.of(tied, rest))));
    }
    return rest;
  }

  static void checkWidths(int left, int right, SqlNode place) {
    if (left != right) {
      throw new StatementException(
          SqlState.TYPE_MISMATCH,
          place,
          "A row of " + left + " value(s) cannot be compared with one of " + right + ".");
    }
  }

  /** A row is NULL if all its fields are, and NOT NULL if none is. */
  static RexNode nullTest(SqlOperator operator, RexNode value, TermFactory terms) {
    return value.getKind() == SqlKind.ROW
        ? terms.and(
            ((RexCall) value)
                .getOperands().stream().map(field -> terms.test(operator, field)).toList())
        : terms.test(operator, value);
  }

  static RexNode between(SqlCall call, Scope scope) {
    List<RexNode> operands = new ArrayList<>(List.of(scope.bind(call.operand(0))));
    operands.addAll(bindBeside(operands.get(0), call.getOperandList().subList(1, 3), scope));
    TermFactory terms = scope.terms();
    if (((SqlBetweenOperator) call.getOperator()).flag != SqlBetweenOperator.Flag.SYMMETRIC) {
      return terms.repeating(
          operands.get(0), value -> within(value, operands.get(1), operands.get(2), call, scope));
    }
    return terms.repeating(
        operands.get(0),
        value ->
            terms.repeating(
                operands.get(1),
                one ->
                    terms.repeating(
                        operands.get(2),
                        other ->
                            terms.or(
                                List.of(
                                    within(value, one, other, call, scope),
                                    within(value, other, one, call, scope))))));
  }

  private static List<RexNode> bindBeside(RexNode value, List<SqlNode> others, Scope scope) {
    return others.stream()
        .map(
            other ->
                CalendarIntervals.beside(
                    ExpressionBinder.bindInParts(other, scope), value, other, scope))
        .toList();
  }

  private static RexNode within(
      RexNode value, RexNode low, RexNode high, SqlNode place, Scope scope) {
    return scope
        .terms()
        .and(
            List.of(
                compare(SqlStdOperatorTable.GREATER_THAN_OR_EQUAL, value, low, place, scope),
                compare(SqlStdOperatorTable.LESS_THAN_OR_EQUAL, value, high, place, scope)));
  }

  static RexNode in(SqlCall call, Scope scope) {
    RexNode value = scope.bind(call.operand(0));
    RexNode found =
        call.operand(1) instanceof SqlNodeList values
            ? inList(value, values, scope)
            : SubQueryBinder.any(SqlKind.EQUALS, value, call, scope);
    return call.getKind() == SqlKind.NOT_IN ? scope.terms().not(found) : found;
  }

  /** Literals that need no conversion stay a list, which costs less than an equality for each. */
  private static RexNode inList(RexNode value, SqlNodeList written, Scope scope) {
    TermFactory terms = scope.terms();
    List<RexNode> members = bindBeside(value, written, scope);
    if (!Coercions.isUntyped(value)
        && !PaddedText.is(value)
        && members.stream().allMatch(member -> isLiteralLike(member, value.getType()))) {
      List<RexNode> operands = new ArrayList<>(List.of(value));
      operands.addAll(members);
      return terms.call(terms.type(DataType.BOOLEAN), BuiltIns.INSTANCE.named("$IN"), operands);
    }
    return terms.repeating(
        value,
        each -> terms.or(withEach(SqlStdOperatorTable.EQUALS, each, members, written, scope)));
  }

  private static boolean isLiteralLike(RexNode member, RelDataType type) {
    return member instanceof RexLiteral literal
        && !literal.isNull()
        && ((SqlTypeUtil.isExactNumeric(type) && SqlTypeUtil.isExactNumeric(literal.getType()))
            || (SqlTypeUtil.isCharacter(type) && SqlTypeUtil.isCharacter(literal.getType())));
  }

  static List<RexNode> withEach(
      SqlOperator operator,
      RexNode value,
      List<RexNode> others,
      List<SqlNode> places,
      Scope scope) {
    List<RexNode> tests = new ArrayList<>(others.size());
    for (int i = 0; i < others.size(); i++) {
      tests.add(compare(operator, value, others.get(i), places.get(i), scope));
    }
    return tests;
  }

  /** ANY or ALL, of a query's rows, a list's elements or several values. */
  static RexNode quantified(SqlCall call, Scope scope) {
    TermFactory terms = scope.terms();
    SqlKind comparison = ((SqlQuantifyOperator) call.getOperator()).comparisonKind;
    boolean isAll = call.getKind() == SqlKind.ALL;
    RexNode value = scope.bind(call.operand(0));
    if (!(call.operand(1) instanceof SqlNodeList written)) {
      return isAll
          ? terms.not(SubQueryBinder.any(comparison.negateNullSafe(), value, call, scope))
          : SubQueryBinder.any(comparison, value, call, scope);
    }
    SqlOperator operator = RelOptUtil.op(comparison, SqlStdOperatorTable.EQUALS);
    List<RexNode> others = scope.bindAll(written);
    RexNode list = others.get(0);
    if (others.size() > 1
        || (TermFactory.kindOf(list) != Kind.LIST && !Coercions.isUntyped(list))) {
      SqlOperator connective = isAll ? SqlStdOperatorTable.AND : SqlStdOperatorTable.OR;
      return terms.repeating(
          value,
          each -> terms.connect(connective, withEach(operator, each, others, written, scope)));
    }
    if (Coercions.isUntyped(list)) {
      list =
          scope
              .coercions()
              .to(
                  list,
                  terms.type(
                      DataType.list(
                          Coercions.isNull(value) ? DataType.TEXT : TermFactory.typeOf(value))),
                  call);
    }
    RexNode element = new RexInputRef(0, requireNonNull(list.getType().getComponentType()));
    return terms.test(
        call.getOperator(), comparable(operator, value, element, call, scope).get(0), list);
  }

  static RexNode like(SqlCall call, Scope scope) {
    SqlLikeOperator operator = (SqlLikeOperator) call.getOperator();
    if (!(call.operand(1) instanceof SqlCall quantified)
        || !(quantified.getOperator().equals(Syntax.LIKE_ANY)
            || quantified.getOperator().equals(Syntax.LIKE_ALL))) {
      return like(operator, scope.bindAll(call.getOperandList()), call, scope);
    }
    SqlNode list = quantified.operand(0);
    list = list.getKind() == SqlKind.CAST ? ((SqlCall) list).operand(0) : list;
    if (list.getKind() != SqlKind.ARRAY_VALUE_CONSTRUCTOR) {
      throw new StatementException(
          SqlState.NOT_SUPPORTED,
          list,
          "Write the patterns out, as in LIKE ANY (ARRAY['a%', 'b%']).");
    }
    List<RexNode> patterns = scope.bindAll(((SqlCall) list).getOperandList());
    SqlOperator connective =
        quantified.getOperator().equals(Syntax.LIKE_ANY)
            ? SqlStdOperatorTable.OR
            : SqlStdOperatorTable.AND;
    TermFactory terms = scope.terms();
    return terms.repeating(
        scope.bind(call.operand(0)),
        value ->
            terms.connect(
                connective,
                patterns.stream()
                    .map(pattern -> like(operator, List.of(value, pattern), call, scope))
                    .toList()));
  }

  /** LIKE, ILIKE, SIMILAR TO and the matches of regular expressions. */
  static RexNode like(
      SqlLikeOperator operator, List<RexNode> operands, SqlNode place, Scope scope) {
    if (operands.stream().anyMatch(operand -> TermFactory.kindOf(operand).isNested())) {
      throw Coercions.mismatch(operator.getName(), operands, place);
    }
    TermFactory terms = scope.terms();
    RelDataType text = terms.type(DataType.TEXT);
    RexNode[] texts =
        operands.stream()
            .map(
                operand ->
                    TermFactory.typeOf(operand).equals(DataType.BINARY)
                        ? operand
                        : scope.coercions().to(operand, text, place))
            .toArray(RexNode[]::new);
    return operator.isNegated()
        ? terms.not(terms.test(operator.not(), texts))
        : terms.test(operator, texts);
  }
}
