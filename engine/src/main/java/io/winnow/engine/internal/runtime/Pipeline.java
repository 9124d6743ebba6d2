package io.winnow.engine.internal.runtime;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** A source and the stages that its batches pass through. Each thread runs its own copy. */
public record Pipeline(Source source, OperatorStats sourceMeter, List<Step> steps) {
  /** Fewer rows than this do not pay for waking a thread. */
  private static final int MIN_ROWS_PER_THREAD = 2048;

  /** A node's stage, made anew for each thread. */
  public record Step(OperatorStats meter, Supplier<Stage> stages) {}

  public Pipeline(Source source, OperatorStats sourceMeter) {
    this(source, sourceMeter, List.of());
  }

  public Pipeline then(OperatorStats meter, Supplier<Stage> stages) {
    List<Step> longer = new ArrayList<>(steps);
    longer.add(new Step(meter, stages));
    return new Pipeline(source, sourceMeter, longer);
  }

  OperatorStats lastMeter() {
    return steps.isEmpty() ? sourceMeter : steps.get(steps.size() - 1).meter();
  }

  int usefulThreads(int allowed) {
    long useful = Math.min(source.unitCount(), source.rowCount() / MIN_ROWS_PER_THREAD);
    return (int) Math.max(1, Math.min(allowed, useful));
  }
}
