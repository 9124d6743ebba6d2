package io.winnow.spark.internal.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.spark.sql.ExperimentalMethods;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.Least;
import org.apache.spark.sql.catalyst.expressions.Literal;
import org.apache.spark.sql.catalyst.expressions.aggregate.AggregateExpression;
import org.apache.spark.sql.catalyst.expressions.aggregate.Max;
import org.apache.spark.sql.catalyst.expressions.aggregate.Sum;
import org.apache.spark.sql.catalyst.plans.logical.Aggregate;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.plans.logical.Project;
import org.apache.spark.sql.catalyst.rules.Rule;
import org.apache.spark.sql.execution.datasources.v2.DataSourceV2ScanRelation;
import org.apache.spark.sql.types.DataTypes;
import scala.PartialFunction;
import scala.jdk.javaapi.CollectionConverters;

/**
 * Corrects {@code count(DISTINCT 1)}. Spark offers it to a source as {@code count(*)}, with no sign
 * of the difference, and then takes the DISTINCT sum of the partitions' counts. This rule runs
 * afterwards, and asks instead whether any of them is above 0.
 */
final class DistinctCountRule extends Rule<LogicalPlan> {
  private static final DistinctCountRule INSTANCE = new DistinctCountRule();

  private DistinctCountRule() {}

  /** Adds it to the active session. */
  static synchronized void install() {
    if (!isInstalled()) {
      List<Rule<LogicalPlan>> rules =
          new ArrayList<>(CollectionConverters.asJava(methods().extraOptimizations()));
      rules.add(INSTANCE);
      methods().extraOptimizations_$eq(CollectionConverters.asScala(rules).toList());
    }
  }

  /** Without it, no count may be pushed. */
  static boolean isInstalled() {
    return methods().extraOptimizations().contains(INSTANCE);
  }

  private static ExperimentalMethods methods() {
    return SparkSession.active().sessionState().experimentalMethods();
  }

  @Override
  public LogicalPlan apply(LogicalPlan plan) {
    return plan.transformUpWithSubqueries(
        everywhere(
            node ->
                node instanceof Aggregate aggregate && givesCounts(aggregate.child())
                    ? node.transformExpressionsUp(everywhere(DistinctCountRule::corrected))
                    : node));
  }

  private static boolean givesCounts(LogicalPlan plan) {
    return plan instanceof Project project
        ? givesCounts(project.child())
        : plan instanceof DataSourceV2ScanRelation relation
            && relation.scan() instanceof WinnowScan scan
            && scan.countsRows();
  }

  private static Expression corrected(Expression expression) {
    if (expression instanceof AggregateExpression call
        && call.isDistinct()
        && call.aggregateFunction() instanceof Sum sum) {
      List<Expression> countAndOne = List.of(sum.child(), new Literal(1L, DataTypes.LongType));
      return new Max(new Least(CollectionConverters.asScala(countAndOne).toList()))
          .toAggregateExpression();
    }
    return expression;
  }

  private static <T> PartialFunction<T, T> everywhere(UnaryOperator<T> change) {
    return PartialFunction.fromFunction(change::apply);
  }
}
