package io.winnow.engine.internal.operator.sort;

import io.winnow.engine.internal.expr.Exprs;
import io.winnow.engine.internal.function.Evaluators;
import io.winnow.engine.internal.plan.AggregateCall;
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
        AggregateCall.Aggregator kind = aggregate.calls().get(i).aggregator();
        fallible.set(
            aggregate.keys().size() + i,
            kind == AggregateCall.Aggregator.SUM || kind == AggregateCall.Aggregator.AVG);
      }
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
