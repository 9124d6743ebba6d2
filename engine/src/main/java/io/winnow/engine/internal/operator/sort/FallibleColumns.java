package io.winnow.engine.internal.operator.sort;

import io.winnow.engine.internal.expr.Exprs;
import io.winnow.engine.internal.function.Evaluators;
import io.winnow.engine.internal.function.aggregate.AggregateRegistry;
import io.winnow.engine.internal.plan.Plan;
import java.util.BitSet;

/** Finds the columns of a node that are computed on demand and may raise an error. */
final class FallibleColumns {
  private FallibleColumns() {}

  static BitSet of(Plan node) {
    BitSet fallible = new BitSet();
    if (node instanceof Plan.Project project) {
      BitSet inputs = of(project.input());
      for (int i = 0; i < project.columns().size(); i++) {
        BitSet read = new BitSet();
        Exprs.collectColumns(project.columns().get(i), read);
        fallible.set(i, read.intersects(inputs) || Evaluators.canFail(project.columns().get(i)));
      }
    } else if (node instanceof Plan.Aggregate aggregate) {
      for (int i = 0; i < aggregate.calls().size(); i++) {
        fallible.set(
            aggregate.keyColumnCount() + i,
            AggregateRegistry.of(aggregate.calls().get(i)).canFail());
      }
    } else if (node instanceof Plan.Window window) {
      fallible.set(window.input().fields().size(), window.fields().size());
    } else if (node instanceof Plan.Unnest unnest) {
      fallible.or(of(unnest.input()));
    } else if (node instanceof Plan.Join join) {
      if (join.kind().givesProbeColumns()) {
        fallible.or(of(join.probe()));
      }
    } else if (node instanceof Plan.Filter || node instanceof Plan.Union) {
      node.inputs().forEach(input -> fallible.or(of(input)));
    }
    return fallible;
  }
}
