package io.winnow.engine.internal.operator.join;

import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.Exprs;
import io.winnow.engine.internal.plan.Plan;
import io.winnow.engine.internal.runtime.OutputDemand;
import io.winnow.predicates.PredicateTree;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Works out what a join wants of each side, from what is wanted of it. */
final class JoinDemands {
  private static final int MAX_FILTERS = 16;
  private static final int MAX_FILTERS_PER_KEY = 3;

  private final Plan.Join node;
  private final OutputDemand demand;
  private final int probeWidth;
  private final int buildWidth;

  /** Numbered as the residual sees them. */
  private final BitSet columns = new BitSet();

  JoinDemands(Plan.Join node, OutputDemand demand) {
    this.node = node;
    this.demand = demand;
    probeWidth = node.probe().fields().size();
    buildWidth = node.build().fields().size();
    int first = node.kind().givesProbeColumns() ? 0 : probeWidth;
    int given = node.fields().size() - (node.kind().isMark() ? 1 : 0);
    demand.columns().get(0, given).stream().forEach(column -> columns.set(first + column));
    OutputDemand.collectColumns(node.residual(), columns);
  }

  /** The build columns to hold. */
  BitSet keptColumns() {
    BitSet kept = columns.get(probeWidth, probeWidth + buildWidth);
    for (Plan.JoinKey key : allKeys(node)) {
      if (key.build() instanceof Expr.ColumnRef column) {
        kept.set(column.index());
      }
    }
    return kept;
  }

  OutputDemand ofBuild() {
    BitSet read = keptColumns();
    allKeys(node).forEach(key -> Exprs.collectColumns(key.build(), read));
    List<Expr.InKeys> filters = new ArrayList<>();
    if (node.kind().givesBuildColumns() && !node.kind().keepsUnmatchedProbeRows()) {
      int first = node.kind().givesProbeColumns() ? probeWidth : 0;
      filters.addAll(demand.keyFiltersWithin(first, first + buildWidth));
    }
    // What a probe key must pass, so must the build key that equals it.
    for (Expr.InKeys filter : inheritedProbeFilters()) {
      Expr operand = KeyFilters.onBuildSide(filter.operand(), commonKeys(node));
      if (operand != null) {
        filters.add(new Expr.InKeys(operand, filter.keys()));
      }
    }
    return new OutputDemand(read, nearest(filters), demand.ordered());
  }

  boolean needsBuildColumns() {
    return columns.length() > probeWidth;
  }

  /**
   * @param own the filters that the build keys give
   */
  OutputDemand ofProbe(List<Expr.InKeys> own) {
    BitSet read = columns.get(0, probeWidth);
    allKeys(node).forEach(key -> Exprs.collectColumns(key.probe(), read));
    List<Expr.InKeys> filters = new ArrayList<>(inheritedProbeFilters());
    filters.addAll(own);
    return new OutputDemand(read, nearest(filters), demand.ordered());
  }

  /**
   * Under hundreds of joins each scan would get hundreds of filters. The nearest joins are the most
   * selective, and their keys have passed the earlier filters on the same column.
   */
  private static List<Expr.InKeys> nearest(List<Expr.InKeys> filters) {
    Map<Expr, Integer> counts = new HashMap<>();
    Deque<Expr.InKeys> kept = new ArrayDeque<>();
    for (int i = filters.size() - 1; i >= 0 && kept.size() < MAX_FILTERS; i--) {
      if (counts.merge(filters.get(i).operand(), 1, Integer::sum) <= MAX_FILTERS_PER_KEY) {
        kept.addFirst(filters.get(i));
      }
    }
    return List.copyOf(kept);
  }

  private List<Expr.InKeys> inheritedProbeFilters() {
    return node.kind().tracksBuildRows() ? List.of() : demand.keyFiltersWithin(0, probeWidth);
  }

  /** The keys that every alternative has. */
  static List<Plan.JoinKey> commonKeys(Plan.Join node) {
    return node.alternatives().get(0).stream()
        .distinct()
        .filter(key -> node.alternatives().stream().allMatch(keys -> keys.contains(key)))
        .toList();
  }

  /** Those of every alternative, and the bounds. */
  static List<Plan.JoinKey> allKeys(Plan.Join node) {
    return withBounds(node, node.alternatives().stream().flatMap(List::stream).toList());
  }

  static List<Plan.JoinKey> withBounds(Plan.Join node, List<Plan.JoinKey> keys) {
    return Stream.concat(keys.stream(), node.bounds().stream()).toList();
  }

  static boolean hasResidual(Plan.Join node) {
    return !(node.residual() instanceof PredicateTree.And<Expr> and && and.children().isEmpty());
  }
}
