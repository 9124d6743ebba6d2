package io.winnow.engine.internal.operator;

import io.winnow.engine.internal.plan.Plan;
import io.winnow.engine.internal.runtime.Flow;
import io.winnow.engine.internal.runtime.Pipeline;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The rows of several inputs, each opened when the one before it has ended. */
final class UnionFlow implements Flow {
  private final Iterator<Plan> remaining;
  private final Function<Plan, Flow> opener;
  private @Nullable Flow current;

  UnionFlow(List<Plan> inputs, Function<Plan, Flow> opener) {
    this.remaining = inputs.iterator();
    this.opener = opener;
  }

  @Override
  public @Nullable Pipeline nextPipeline() {
    Pipeline pipeline = current == null ? null : current.nextPipeline();
    while (pipeline == null && remaining.hasNext()) {
      close();
      current = opener.apply(remaining.next());
      pipeline = current.nextPipeline();
    }
    return pipeline;
  }

  @Override
  public void close() {
    if (current != null) {
      current.close();
    }
  }
}
