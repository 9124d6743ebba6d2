package io.winnow.adapter.internal.schema;

import static java.util.Objects.requireNonNull;

import io.winnow.adapter.internal.enumerable.BlockEnumerable;
import io.winnow.engine.internal.filter.Filters;
import io.winnow.planner.internal.explain.TreeText;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.apache.calcite.DataContext;
import org.apache.calcite.adapter.enumerable.EnumerableConvention;
import org.apache.calcite.adapter.enumerable.EnumerableRel;
import org.apache.calcite.adapter.enumerable.EnumerableRelImplementor;
import org.apache.calcite.linq4j.function.Function1;
import org.apache.calcite.linq4j.tree.Expressions;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.plan.RelOptCost;
import org.apache.calcite.plan.RelOptPlanner;
import org.apache.calcite.plan.RelOptTable;
import org.apache.calcite.rel.RelWriter;
import org.apache.calcite.rel.core.TableScan;
import org.apache.calcite.rel.metadata.RelMetadataQuery;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.util.BuiltInMethod;
import org.jspecify.annotations.Nullable;

/**
 * A scan of a Winnow table in a plan of Calcite's, with its filter as a predicate tree inside it.
 */
final class WinnowTableScan extends TableScan implements EnumerableRel {
  /** What a value costs in the engine, beside one in Calcite's runtime. */
  private static final double COST_PER_VALUE = 0.001;

  private final ScanSpec spec;
  private final ScanPlan plan;
  private final Supplier<Double> selectivity =
      com.google.common.base.Suppliers.memoize(this::sampleSelectivity);

  WinnowTableScan(RelOptCluster cluster, RelOptTable table, ScanSpec spec) {
    super(cluster, cluster.traitSetOf(EnumerableConvention.INSTANCE), List.of(), table);
    this.spec = spec;
    this.plan =
        new ScanPlan(
            requireNonNull(table.unwrap(WinnowTable.class)), spec, cluster.getRexBuilder());
  }

  ScanSpec spec() {
    return spec;
  }

  WinnowTableScan with(ScanSpec newSpec) {
    return new WinnowTableScan(getCluster(), table, newSpec);
  }

  @Override
  public void register(RelOptPlanner planner) {
    WinnowRules.ALL.forEach(planner::addRule);
  }

  @Override
  public RelDataType deriveRowType() {
    RelDataTypeFactory.Builder row = getCluster().getTypeFactory().builder();
    if (spec.countsRows()) {
      return row.add("count", SqlTypeName.BIGINT).build();
    }
    spec.columns().forEach(column -> row.add(table.getRowType().getFieldList().get(column)));
    return row.build();
  }

  @Override
  public RelWriter explainTerms(RelWriter writer) {
    super.explainTerms(writer);
    if (spec.condition() != null) {
      writer.item("filter", TreeText.of(plan.tree(null), plan.source().asPlanned().fields()));
    }
    return spec.countsRows()
        ? writer.item("count", true)
        : writer.item("columns", getRowType().getFieldNames());
  }

  /** The text that EXPLAIN shows is cut short, so it cannot tell scans apart. */
  @Override
  public boolean deepEquals(@Nullable Object other) {
    return other instanceof WinnowTableScan scan
        && table.getQualifiedName().equals(scan.table.getQualifiedName())
        && spec.equals(scan.spec);
  }

  @Override
  public int deepHashCode() {
    return Objects.hash(table.getQualifiedName(), spec);
  }

  @Override
  public double estimateRowCount(RelMetadataQuery metadata) {
    return spec.countsRows() ? 1 : Math.max(1, table.getRowCount() * selectivity.get());
  }

  private double sampleSelectivity() {
    return spec.condition() == null
        ? 1
        : Filters.estimateSelectivity(plan.tree(null), plan.source().asPlanned());
  }

  @Override
  public RelOptCost computeSelfCost(RelOptPlanner planner, RelMetadataQuery metadata) {
    double cost = estimateRowCount(metadata) * (1 + getRowType().getFieldCount()) * COST_PER_VALUE;
    return planner.getCostFactory().makeCost(cost, cost, 0);
  }

  @Override
  public Result implement(EnumerableRelImplementor implementor, Prefer prefer) {
    Function1<DataContext, BlockEnumerable> rows = plan::rows;
    return BlockEnumerable.implement(
        implementor,
        getRowType(),
        Expressions.call(
            implementor.stash(rows, Function1.class),
            BuiltInMethod.FUNCTION1_APPLY.method,
            DataContext.ROOT));
  }
}
