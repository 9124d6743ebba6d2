package io.winnow.adapter.internal.host;

import io.winnow.adapter.internal.rex.HostMeaning;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.core.AggregateCall;
import org.apache.calcite.rel.core.Filter;
import org.apache.calcite.rel.core.Join;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.core.SetOp;
import org.apache.calcite.rel.core.Sort;
import org.apache.calcite.rel.core.Union;
import org.apache.calcite.rel.core.Values;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactoryImpl;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexDynamicParam;
import org.apache.calcite.rex.RexFieldAccess;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexOver;
import org.apache.calcite.rex.RexSubQuery;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.rex.RexWindow;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.apache.calcite.sql.validate.SqlUserDefinedFunction;
import org.apache.calcite.util.Pair;

/** Which operators of a host's plan the engine can run without changing what they mean. */
final class Admission {
  private static final Set<SqlKind> AGGREGATES =
      EnumSet.of(
          SqlKind.COUNT,
          SqlKind.SUM,
          SqlKind.SUM0,
          SqlKind.AVG,
          SqlKind.MIN,
          SqlKind.MAX,
          SqlKind.SINGLE_VALUE,
          SqlKind.LITERAL_AGG,
          SqlKind.GROUPING);

  /** Calcite computes these in their argument's type, which the engine matches for some types. */
  private static final Set<SqlKind> VARIANCES =
      EnumSet.of(SqlKind.VAR_POP, SqlKind.VAR_SAMP, SqlKind.STDDEV_POP, SqlKind.STDDEV_SAMP);

  private static final Set<SqlKind> WINDOW_FUNCTIONS =
      EnumSet.of(
          SqlKind.COUNT,
          SqlKind.SUM,
          SqlKind.SUM0,
          SqlKind.MIN,
          SqlKind.MAX,
          SqlKind.ROW_NUMBER,
          SqlKind.RANK,
          SqlKind.DENSE_RANK,
          SqlKind.PERCENT_RANK,
          SqlKind.CUME_DIST,
          SqlKind.NTILE,
          SqlKind.LAG,
          SqlKind.LEAD,
          SqlKind.FIRST_VALUE,
          SqlKind.LAST_VALUE,
          SqlKind.NTH_VALUE);

  private static final Set<JoinRelType> JOINS =
      EnumSet.of(
          JoinRelType.INNER,
          JoinRelType.LEFT,
          JoinRelType.RIGHT,
          JoinRelType.FULL,
          JoinRelType.SEMI,
          JoinRelType.ANTI);

  private Admission() {}

  static boolean admits(RelNode rel) {
    if (rel instanceof Filter filter) {
      return isCondition(filter.getCondition());
    }
    if (rel instanceof Project project) {
      return project.getProjects().stream().allMatch(Admission::isValue);
    }
    if (rel instanceof Join join) {
      return JOINS.contains(join.getJoinType()) && isValue(join.getCondition());
    }
    if (rel instanceof Aggregate aggregate) {
      return areFlat(aggregate.getInput(), aggregate.getGroupSet().asList())
          && aggregate.getAggCallList().stream().allMatch(call -> isAggregate(call, aggregate));
    }
    if (rel instanceof Sort sort) {
      return areFlat(sort.getInput(), sort.collation.getKeys())
          && Stream.of(sort.offset, sort.fetch).allMatch(count -> !(count instanceof RexCall));
    }
    // Calcite compares nested values by rules of its own, but UNION ALL compares nothing.
    return (rel instanceof Union union && union.all && sameTypes(union))
        || ((rel instanceof SetOp || rel instanceof Values)
            && rel.getRowType().getFieldList().stream().allMatch(field -> isFlat(field.getType())));
  }

  private static boolean sameTypes(Union union) {
    return union.getInputs().stream()
        .allMatch(
            input -> RelOptUtil.areRowTypesEqual(input.getRowType(), union.getRowType(), false));
  }

  /** Any leaf can stand in a predicate tree, a user's function included. */
  private static boolean isCondition(RexNode condition) {
    return !RexUtil.containsCorrelation(condition)
        && RexUtil.SubQueryFinder.find(condition) == null;
  }

  private static boolean isValue(RexNode value) {
    if (value instanceof RexInputRef) {
      return true;
    }
    if (value instanceof RexLiteral) {
      return isFlat(value.getType());
    }
    if (value instanceof RexFieldAccess access) {
      return isValue(access.getReferenceExpr());
    }
    if (value instanceof RexOver over) {
      return isWindowFunction(over);
    }
    return value instanceof RexCall call && !(call instanceof RexSubQuery) && isCall(call);
  }

  private static boolean isCall(RexCall call) {
    boolean compares = call.isA(SqlKind.BINARY_COMPARISON);
    boolean testsNull = call.isA(SqlKind.IS_NULL) || call.isA(SqlKind.IS_NOT_NULL);
    for (RexNode operand : call.getOperands()) {
      // Elsewhere Calcite computes with a parameter as it was set, whatever type it inferred.
      boolean isConstant =
          operand instanceof RexLiteral || (compares && operand instanceof RexDynamicParam);
      if (!isConstant && !((testsNull || isFlat(operand.getType())) && isValue(operand))) {
        return false;
      }
    }
    return isFlat(call.getType()) && (HostMeaning.agreesWithEngine(call) || compilesExactly(call));
  }

  /**
   * Whether the engine can call Calcite's own code and hold its results. A user's function stays,
   * since it may count on being called once for each row, in order.
   */
  private static boolean compilesExactly(RexCall call) {
    SqlOperator operator = call.getOperator();
    if (operator instanceof SqlUserDefinedFunction
        || !operator.isDeterministic()
        || operator.isDynamicFunction()) {
      return false;
    }
    // Calcite's runtime keeps more digits than such types declare, as in a quotient.
    SqlTypeName type = call.getType().getSqlTypeName();
    boolean exceedsType =
        type == SqlTypeName.DECIMAL
            || (type.allowsPrec()
                && SqlTypeUtil.isDatetime(call.getType())
                && call.getType().getPrecision() < HostMeaning.MILLISECONDS);
    return !exceedsType || call.isA(SqlKind.CAST);
  }

  private static boolean isWindowFunction(RexOver over) {
    RexWindow window = over.getWindow();
    return WINDOW_FUNCTIONS.contains(over.getKind())
        && !over.isDistinct()
        && Stream.of(window.getLowerBound(), window.getUpperBound())
            .allMatch(bound -> bound.getOffset() == null || bound.getOffset() instanceof RexLiteral)
        && Stream.of(over.getOperands(), window.partitionKeys, Pair.left(window.orderKeys))
            .flatMap(List::stream)
            .allMatch(operand -> isFlat(operand.getType()) && isValue(operand));
  }

  private static boolean isAggregate(AggregateCall call, Aggregate aggregate) {
    SqlKind kind = call.getAggregation().getKind();
    boolean isPlain =
        call.getType().getSqlTypeName() == SqlTypeName.DOUBLE
            || SqlTypeUtil.isIntType(call.getType());
    boolean known =
        AGGREGATES.contains(kind) || (VARIANCES.contains(kind) && isPlain && !call.isDistinct());
    return known
        && call.distinctKeys == null
        && isFlat(call.getType())
        && areFlat(aggregate.getInput(), call.getArgList());
  }

  private static boolean areFlat(RelNode input, List<Integer> columns) {
    return columns.stream()
        .allMatch(column -> isFlat(input.getRowType().getFieldList().get(column).getType()));
  }

  /** Whether the engine and Calcite's runtime hold the type as the same single value. */
  private static boolean isFlat(RelDataType type) {
    return switch (type.getSqlTypeName()) {
      case BOOLEAN, TINYINT, SMALLINT, INTEGER, BIGINT, REAL, FLOAT, DOUBLE, BINARY, VARBINARY ->
          true;
      case DATE, TIME, TIMESTAMP, TIMESTAMP_WITH_LOCAL_TIME_ZONE ->
          !RelDataTypeFactoryImpl.isJavaType(type);
      case DECIMAL -> type.getPrecision() > 0;
      case CHAR, VARCHAR ->
          type.getCollation() == null || type.getCollation().getCollator() == null;
      default -> false;
    };
  }
}
