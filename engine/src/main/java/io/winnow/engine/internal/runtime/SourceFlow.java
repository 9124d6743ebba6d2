package io.winnow.engine.internal.runtime;

import io.winnow.engine.internal.memory.MemoryReservation;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A flow of one pipeline, whose source is prepared on first use. */
public final class SourceFlow implements Flow {
  private final QueryContext context;
  private final OperatorStats meter;
  private final Function<MemoryReservation, Source> prepare;
  private @Nullable MemoryReservation memory;

  /**
   * @param prepare what it reserves is held until the flow closes
   */
  public SourceFlow(
      QueryContext context, OperatorStats meter, Function<MemoryReservation, Source> prepare) {
    this.context = context;
    this.meter = meter;
    this.prepare = prepare;
  }

  @Override
  public @Nullable Pipeline nextPipeline() {
    if (memory != null) {
      return null;
    }
    memory = context.newReservation();
    return new Pipeline(prepare.apply(memory), meter);
  }

  @Override
  public void close() {
    if (memory != null) {
      memory.close();
    }
  }
}
