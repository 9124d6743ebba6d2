package io.winnow.engine.internal.runtime;

import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A node's rows, as pipelines that run one after another. Only the thread that consumes the query
 * calls it, so blocking work such as building a hash table belongs in {@link #nextPipeline()}.
 */
public interface Flow extends AutoCloseable {
  /** Null at the end. The previous pipeline must have run to its end. */
  @Nullable Pipeline nextPipeline();

  /** Releases memory and inputs, once no thread runs a pipeline. Closing twice is harmless. */
  @Override
  void close();

  /** These rows after one more stage. */
  default Flow then(OperatorStats meter, Supplier<Stage> stages) {
    return map(pipeline -> pipeline.then(meter, stages));
  }

  default Flow map(UnaryOperator<Pipeline> change) {
    Flow input = this;
    return new Flow() {
      @Override
      public @Nullable Pipeline nextPipeline() {
        Pipeline pipeline = input.nextPipeline();
        return pipeline == null ? null : change.apply(pipeline);
      }

      @Override
      public void close() {
        input.close();
      }
    };
  }
}
