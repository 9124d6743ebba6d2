package io.winnow.engine.internal.operator.sort;

import io.winnow.engine.internal.memory.MemoryReservation;
import io.winnow.engine.internal.plan.Plan;
import io.winnow.engine.internal.runtime.Flow;
import io.winnow.engine.internal.runtime.OperatorStats;
import io.winnow.engine.internal.runtime.ParallelRunner;
import io.winnow.engine.internal.runtime.Pipeline;
import io.winnow.engine.internal.runtime.QueryContext;
import org.jspecify.annotations.Nullable;

/** What the threads of one ORDER BY with a LIMIT share. */
final class TopNState {
  final Candidates candidates;
  final int limit;
  final @Nullable TopNCutoff cutoff;
  final QueryContext context;
  private boolean isBackwards;

  TopNState(Plan.Sort node, Candidates candidates, QueryContext context) {
    this.context = context;
    this.candidates = candidates;
    this.limit = (int) node.limit();
    this.cutoff = candidates.fallible().isEmpty() ? TopNCutoff.of(node) : null;
  }

  /** Whether batches arrive from last to first. */
  boolean isBackwards() {
    return isBackwards;
  }

  /** Gives the sort rows among which are the first N, and finishes it. Closes the input. */
  void select(Flow input, ExternalSort sort, OperatorStats meter) {
    try (MemoryReservation memory = context.newReservation()) {
      ParallelRunner.into(
              () -> new TopNBuffer(this, sort.newWriter(), memory),
              input.map(this::withCutoff),
              context,
              meter)
          .forEach(TopNBuffer::flush);
    }
    sort.finish();
  }

  private Pipeline withCutoff(Pipeline pipeline) {
    if (cutoff == null) {
      return pipeline;
    }
    CutoffScan scan = new CutoffScan(pipeline.source(), cutoff, context.settings().skipping());
    isBackwards = scan.isBackwards();
    return new Pipeline(scan, pipeline.sourceMeter(), pipeline.steps());
  }
}
