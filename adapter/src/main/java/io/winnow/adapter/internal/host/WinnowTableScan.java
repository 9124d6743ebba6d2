package io.winnow.adapter.internal.host;

import io.winnow.adapter.internal.convention.WinnowRel;
import java.util.List;
import org.apache.calcite.adapter.enumerable.EnumerableConvention;
import org.apache.calcite.adapter.enumerable.EnumerableRel;
import org.apache.calcite.adapter.enumerable.EnumerableRelImplementor;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.plan.RelOptCost;
import org.apache.calcite.plan.RelOptPlanner;
import org.apache.calcite.plan.RelOptTable;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.core.TableScan;
import org.apache.calcite.rel.metadata.RelMetadataQuery;
import org.apache.calcite.sql.type.SqlTypeUtil;

/** All rows and columns of a Winnow table. It brings Winnow's rules into a host's planner. */
public final class WinnowTableScan extends TableScan implements WinnowRel, EnumerableRel {
  /** A scan that Calcite's own operators can read, so that a plan needs none of the rules. */
  public WinnowTableScan(RelOptCluster cluster, RelOptTable table) {
    this(cluster, cluster.traitSetOf(EnumerableConvention.INSTANCE), table);
    keepDigits();
  }

  private WinnowTableScan(RelOptCluster cluster, RelTraitSet traits, RelOptTable table) {
    super(cluster, traits, List.of(), table);
  }

  /** The same scan as an input of the engine's operators. */
  WinnowTableScan inEngine() {
    return new WinnowTableScan(getCluster(), WinnowRel.traitsOf(this), table);
  }

  EngineTable source() {
    return table.unwrapOrThrow(EngineTable.class);
  }

  /**
   * Calcite replaces the executor before it optimises, and then calls this as its first planner
   * takes the scan in.
   */
  @Override
  public void recomputeDigest() {
    keepDigits();
    super.recomputeDigest();
  }

  private void keepDigits() {
    if (getRowType().getFieldList().stream()
        .anyMatch(field -> SqlTypeUtil.isDecimal(field.getType()))) {
      DigitKeepingExecutor.keepDigits(getCluster().getPlanner());
    }
  }

  @Override
  public void register(RelOptPlanner planner) {
    HostPlacement.RULES.forEach(planner::addRule);
    planner.addRule(ColumnsRule.INSTANCE);
  }

  @Override
  public RelOptCost computeSelfCost(RelOptPlanner planner, RelMetadataQuery metadata) {
    // Inside the engine only rows count, so that a small materialization can still win.
    int values = WinnowRel.CONVENTION.equals(getConvention()) ? 0 : getRowType().getFieldCount();
    return WinnowToEnumerable.cost(planner, metadata.getRowCount(this), values);
  }

  @Override
  public Result implement(EnumerableRelImplementor implementor, Prefer prefer) {
    return MovedSubtrees.implement(this, implementor);
  }
}
