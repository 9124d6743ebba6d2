package io.winnow.sql.internal.bind;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableSet;
import io.winnow.core.internal.type.DataType;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.calcite.plan.Convention;
import org.apache.calcite.plan.ConventionTraitDef;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.plan.volcano.VolcanoPlanner;
import org.apache.calcite.rel.RelCollation;
import org.apache.calcite.rel.RelCollations;
import org.apache.calcite.rel.RelFieldCollation;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.AggregateCall;
import org.apache.calcite.rel.core.CorrelationId;
import org.apache.calcite.rel.core.JoinRelType;
import org.apache.calcite.rel.core.Uncollect;
import org.apache.calcite.rel.logical.LogicalAggregate;
import org.apache.calcite.rel.logical.LogicalCorrelate;
import org.apache.calcite.rel.logical.LogicalFilter;
import org.apache.calcite.rel.logical.LogicalIntersect;
import org.apache.calcite.rel.logical.LogicalJoin;
import org.apache.calcite.rel.logical.LogicalMinus;
import org.apache.calcite.rel.logical.LogicalProject;
import org.apache.calcite.rel.logical.LogicalSort;
import org.apache.calcite.rel.logical.LogicalUnion;
import org.apache.calcite.rel.logical.LogicalValues;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.rex.RexWindowBounds;
import org.apache.calcite.sql.SqlAggFunction;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.util.ImmutableBitSet;
import org.jspecify.annotations.Nullable;

/**
 * Builds Calcite's relational operators through their constructors. Its factories and RelBuilder
 * would derive metadata, which compiles code and takes exponential time on chains of queries.
 */
final class AlgebraFactory {
  /** A column of an operator's input to sort by. */
  record SortKey(int column, boolean isDescending, boolean nullsFirst) {}

  private final TermFactory terms;
  private final RelOptCluster cluster;
  private final RelTraitSet traits;

  AlgebraFactory(TermFactory terms) {
    this.terms = terms;
    VolcanoPlanner planner = new VolcanoPlanner();
    planner.addRelTraitDef(ConventionTraitDef.INSTANCE);
    this.cluster = RelOptCluster.create(planner, terms.builder());
    this.traits = cluster.traitSetOf(Convention.NONE);
  }

  RelOptCluster cluster() {
    return cluster;
  }

  RelTraitSet traits() {
    return traits;
  }

  static RexInputRef column(RelNode input, int index) {
    return new FarDates.Traced(
        index,
        input.getRowType().getFieldList().get(index).getType(),
        far -> far.inColumn(input, index));
  }

  /** The first so many columns, in a list that may be added to. */
  static List<RexNode> columns(RelNode input, int count) {
    List<RexNode> columns = new ArrayList<>(count);
    for (int i = 0; i < count; i++) {
      columns.add(column(input, i));
    }
    return columns;
  }

  static int width(RelNode rel) {
    return rel.getRowType().getFieldCount();
  }

  /** Calcite needs the names to differ. Those past the given ones are made up. */
  RelDataType rowType(List<RelDataType> types, List<String> names) {
    Set<String> taken = new HashSet<>();
    List<String> unique = new ArrayList<>(types.size());
    for (int i = 0; i < types.size(); i++) {
      String name =
          i < names.size() && !names.get(i).equals(ResultLabels.NONE)
              ? names.get(i)
              : "column" + (i + 1);
      while (!taken.add(name)) {
        name += "_" + (i + 1);
      }
      unique.add(name);
    }
    return terms.factory().createStructType(types, unique);
  }

  /** One row, for a query with no FROM. */
  RelNode unit() {
    RexLiteral zero = terms.integer(0);
    return values(rowType(List.of(zero.getType()), List.of()), List.of(List.of(zero)));
  }

  RelNode values(RelDataType rowType, List<List<RexLiteral>> rows) {
    return new LogicalValues(
        cluster,
        traits,
        rowType,
        rows.stream().map(ImmutableList::copyOf).collect(ImmutableList.toImmutableList()));
  }

  /**
   * @param variables those through which sub-queries among the values read the input's row
   */
  RelNode project(
      RelNode input, List<RexNode> values, List<String> names, Set<CorrelationId> variables) {
    return new LogicalProject(
        cluster,
        traits,
        List.of(),
        input,
        values,
        rowType(RexUtil.types(values), names),
        variables);
  }

  RelNode project(RelNode input, List<RexNode> values) {
    return project(input, values, input.getRowType().getFieldNames(), Set.of());
  }

  /** Without the columns past the first so many. */
  RelNode narrow(RelNode input, int count) {
    return width(input) == count ? input : project(input, columns(input, count));
  }

  RelNode filter(RelNode input, RexNode condition, Set<CorrelationId> variables) {
    // Calcite refuses a condition that only makes another nullable.
    RexNode bare = RexUtil.removeNullabilityCast(terms.factory(), condition);
    return new LogicalFilter(cluster, traits, input, bare, ImmutableSet.copyOf(variables));
  }

  RelNode join(
      RelNode left,
      RelNode right,
      JoinRelType type,
      RexNode condition,
      Set<CorrelationId> variables) {
    return new LogicalJoin(
        cluster,
        traits,
        List.of(),
        left,
        right,
        condition,
        variables,
        type,
        false,
        ImmutableList.of());
  }

  /** A row for each place in the lists. A struct comes as its fields, and a map as two columns. */
  RelNode unnest(List<RexNode> lists, boolean withOrdinality) {
    return new Uncollect(
        cluster, traits, project(unit(), lists, List.of(), Set.of()), withOrdinality, List.of());
  }

  RelNode correlate(ScopeRows left, RelNode right, JoinRelType type) {
    return new LogicalCorrelate(
        cluster,
        traits,
        List.of(),
        left.source().rel(),
        right,
        left.variables().iterator().next(),
        left.columnsReadInside(),
        type);
  }

  /**
   * @param sets in Calcite's order, and no two the same
   */
  RelNode aggregate(
      RelNode input,
      int keyCount,
      @Nullable List<ImmutableBitSet> sets,
      List<AggregateCall> calls) {
    return new LogicalAggregate(
        cluster, traits, List.of(), input, ImmutableBitSet.range(keyCount), sets, calls);
  }

  RelNode setOperation(SqlKind kind, boolean all, List<RelNode> inputs) {
    return switch (kind) {
      case INTERSECT -> new LogicalIntersect(cluster, traits, inputs, all);
      case EXCEPT -> new LogicalMinus(cluster, traits, inputs, all);
      default -> new LogicalUnion(cluster, traits, inputs, all);
    };
  }

  RelNode sort(
      RelNode input, List<SortKey> keys, @Nullable RexNode offset, @Nullable RexNode count) {
    return keys.isEmpty() && offset == null && count == null
        ? input
        : LogicalSort.create(input, collation(keys), offset, count);
  }

  /** A column that comes again decides nothing, and Calcite refuses it. */
  static RelCollation collation(List<SortKey> keys) {
    Map<Integer, RelFieldCollation> fields = new LinkedHashMap<>();
    for (SortKey key : keys) {
      fields.putIfAbsent(
          key.column,
          new RelFieldCollation(
              key.column,
              key.isDescending
                  ? RelFieldCollation.Direction.DESCENDING
                  : RelFieldCollation.Direction.ASCENDING,
              key.nullsFirst
                  ? RelFieldCollation.NullDirection.FIRST
                  : RelFieldCollation.NullDirection.LAST));
    }
    return RelCollations.of(List.copyOf(fields.values()));
  }

  /** The rows whose number or rank, in their partition and order, is at most the given one. */
  RelNode firstRows(
      RelNode input,
      SqlAggFunction ranking,
      List<Integer> partition,
      List<SortKey> order,
      RexNode last) {
    int width = width(input);
    List<RexNode> columns = columns(input, width);
    columns.add(
        terms
            .builder()
            .makeOver(
                terms.type(DataType.BIGINT),
                ranking,
                List.of(),
                partition.stream().map(columns::get).toList(),
                order.stream()
                    .map(
                        key ->
                            new SortValue(columns.get(key.column), key.isDescending, key.nullsFirst)
                                .inWindow())
                    .collect(ImmutableList.toImmutableList()),
                RexWindowBounds.UNBOUNDED_PRECEDING,
                RexWindowBounds.CURRENT_ROW,
                false,
                true,
                false,
                false,
                false));
    RelNode ranked = project(input, columns);
    return narrow(
        filter(
            ranked,
            terms.test(SqlStdOperatorTable.LESS_THAN_OR_EQUAL, column(ranked, width), last),
            Set.of()),
        width);
  }
}
