package io.winnow.engine.internal.operator.join;

import io.winnow.core.internal.column.LongVector;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.Exprs;
import io.winnow.engine.internal.memory.MemoryReservation;
import io.winnow.engine.internal.plan.Plan;
import io.winnow.engine.internal.runtime.MaterializedRows;
import io.winnow.engine.internal.runtime.OutputDemand;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Works out what a join wants of each side, from what is wanted of it. */
final class JoinDemands {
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
    demand.columns().stream().forEach(column -> columns.set(first + column));
    OutputDemand.collectColumns(node.residual(), columns);
  }

  /** The build columns to hold. */
  BitSet keptColumns() {
    BitSet kept = columns.get(probeWidth, probeWidth + buildWidth);
    for (Plan.JoinKey key : allKeys()) {
      if (key.build() instanceof Expr.ColumnRef column) {
        kept.set(column.index());
      }
    }
    return kept;
  }

  OutputDemand ofBuild() {
    BitSet read = keptColumns();
    allKeys().forEach(key -> Exprs.collectColumns(key.build(), read));
    List<Expr.InKeys> filters = new ArrayList<>();
    if (node.kind().givesBuildColumns() && !node.kind().keepsUnmatchedProbeRows()) {
      int first = node.kind().givesProbeColumns() ? probeWidth : 0;
      filters.addAll(demand.keyFiltersWithin(first, first + buildWidth));
    }
    // What a probe key must pass, so must the build key that equals it.
    for (Expr.InKeys filter : inheritedProbeFilters()) {
      for (Plan.JoinKey key : requiredKeys()) {
        if (key.probe().equals(filter.operand()) && OutputDemand.canFilterEarly(key.build())) {
          filters.add(new Expr.InKeys(key.build(), filter.keys()));
        }
      }
    }
    return new OutputDemand(read, filters, demand.ordered());
  }

  /**
   * @param buildRows null if they are not all in memory
   */
  OutputDemand ofProbe(@Nullable MaterializedRows buildRows, MemoryReservation memory) {
    BitSet read = columns.get(0, probeWidth);
    allKeys().forEach(key -> Exprs.collectColumns(key.probe(), read));
    List<Expr.InKeys> filters = new ArrayList<>(inheritedProbeFilters());
    if (buildRows != null && !node.kind().keepsUnmatchedProbeRows()) {
      for (Plan.JoinKey key : requiredKeys()) {
        if (BuildSide.keyValues(node, buildRows, key) instanceof LongVector values
            && OutputDemand.canFilterEarly(key.probe())) {
          DynamicFilterKeys keys = new DynamicFilterKeys(values, memory);
          if (keys.minimum() <= keys.maximum()) {
            filters.add(new Expr.InKeys(key.probe(), keys));
          }
        }
      }
    }
    return new OutputDemand(read, filters, demand.ordered());
  }

  private List<Expr.InKeys> inheritedProbeFilters() {
    return node.kind().tracksBuildRows() ? List.of() : demand.keyFiltersWithin(0, probeWidth);
  }

  /** The keys that are equal, and not NULL, in every matching pair. */
  private List<Plan.JoinKey> requiredKeys() {
    return commonKeys(node).stream().filter(key -> !key.nullsMatch()).toList();
  }

  /** The keys that every alternative has. */
  static List<Plan.JoinKey> commonKeys(Plan.Join node) {
    return node.alternatives().get(0).stream()
        .distinct()
        .filter(key -> node.alternatives().stream().allMatch(keys -> keys.contains(key)))
        .toList();
  }

  private List<Plan.JoinKey> allKeys() {
    return node.alternatives().stream().flatMap(List::stream).toList();
  }
}
