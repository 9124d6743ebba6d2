package io.winnow.adapter.internal.host;

import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.rel.AbstractRelNode;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.RelWriter;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.core.Filter;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.metadata.RelMdUtil;
import org.apache.calcite.rel.metadata.RelMetadataQuery;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.SqlKind;

/**
 * Shows a scan in EXPLAIN on one line with the filters, the choice of columns and the count above
 * it, which the engine runs as one pass.
 */
final class ScanText extends AbstractRelNode {
  private final WinnowTableScan scan;
  private final List<RexNode> conditions = new ArrayList<>();
  private List<RexNode> columns;
  private boolean choosesColumns;
  private boolean countsRows;

  private ScanText(WinnowTableScan scan) {
    super(scan.getCluster(), scan.getTraitSet());
    this.scan = scan;
    this.columns = List.copyOf(getCluster().getRexBuilder().identityProjects(scan.getRowType()));
    this.rowType = scan.getRowType();
  }

  /** The subtree as it is shown. */
  static RelNode fold(RelNode rel) {
    if (rel instanceof WinnowTableScan scan) {
      return new ScanText(scan);
    }
    List<RelNode> inputs = rel.getInputs().stream().map(ScanText::fold).toList();
    return inputs.size() == 1 && inputs.get(0) instanceof ScanText text && text.absorb(rel)
        ? text
        : rel.copy(rel.getTraitSet(), inputs);
  }

  private boolean absorb(RelNode rel) {
    if (countsRows) {
      return false;
    } else if (rel instanceof Filter filter) {
      conditions.add(overTable(filter.getCondition()));
    } else if (rel instanceof Project project
        && project.getProjects().stream().allMatch(RexInputRef.class::isInstance)) {
      columns = project.getProjects().stream().map(this::overTable).toList();
      choosesColumns = true;
    } else if (rel instanceof Aggregate aggregate && isCount(aggregate)) {
      countsRows = true;
    } else {
      return false;
    }
    rowType = rel.getRowType();
    return true;
  }

  private RexNode overTable(RexNode value) {
    return value.accept(
        new RexShuttle() {
          @Override
          public RexNode visitInputRef(RexInputRef input) {
            return columns.get(input.getIndex());
          }
        });
  }

  private static boolean isCount(Aggregate aggregate) {
    return aggregate.getGroupCount() == 0
        && aggregate.getGroupSets().size() == 1
        && aggregate.getAggCallList().size() == 1
        && aggregate.getAggCallList().stream()
            .allMatch(
                call ->
                    call.getAggregation().getKind() == SqlKind.COUNT
                        && call.getArgList().isEmpty()
                        && !call.hasFilter());
  }

  @Override
  public String getRelTypeName() {
    return scan.getRelTypeName();
  }

  @Override
  public double estimateRowCount(RelMetadataQuery metadata) {
    return countsRows ? 1 : RelMdUtil.estimateFilteredRows(scan, condition(), metadata);
  }

  private RexNode condition() {
    return RexUtil.composeConjunction(getCluster().getRexBuilder(), conditions);
  }

  @Override
  public RelWriter explainTerms(RelWriter writer) {
    scan.explainTerms(writer);
    if (!conditions.isEmpty()) {
      writer.item("filter", HostExecution.describe(condition(), scan));
    }
    List<String> names = scan.getRowType().getFieldNames();
    return countsRows
        ? writer.item("count", true)
        : writer.itemIf(
            "columns",
            columns.stream().map(column -> names.get(((RexInputRef) column).getIndex())).toList(),
            choosesColumns);
  }
}
