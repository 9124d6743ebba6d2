package io.winnow.engine.internal.runtime;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** Runs a flow to its end, in parallel, into one sink for each thread. */
public final class ParallelRunner<S extends Sink> {
  private final QueryContext context;
  private final OperatorStats meter;
  private final Supplier<S> newSink;
  private final List<S> sinks = new ArrayList<>();
  private final FirstFailure failure = new FirstFailure();
  private int sinksInUse;

  private ParallelRunner(QueryContext context, OperatorStats meter, Supplier<S> newSink) {
    this.context = context;
    this.meter = meter;
    this.newSink = newSink;
  }

  /**
   * Closes the flow, and returns the sinks: at least one.
   *
   * @param meter is charged the sinks' time
   */
  public static <S extends Sink> List<S> into(
      Supplier<S> newSink, Flow input, QueryContext context, OperatorStats meter) {
    return into(newSink, input, false, context, meter);
  }

  /**
   * @param backwards whether each pipeline is read from its end. Of several errors, any may then be
   *     the one reported.
   */
  public static <S extends Sink> List<S> into(
      Supplier<S> newSink,
      Flow input,
      boolean backwards,
      QueryContext context,
      OperatorStats meter) {
    ParallelRunner<S> drain = new ParallelRunner<>(context, meter, newSink);
    try (input) {
      int ordinal = 0;
      for (Pipeline next = input.nextPipeline(); next != null; next = input.nextPipeline()) {
        ordinal = drain.run(next, ordinal, backwards);
      }
    }
    return drain.sinks.isEmpty() ? List.of(newSink.get()) : drain.sinks;
  }

  private int run(Pipeline pipeline, int firstOrdinal, boolean backwards) {
    int threads = pipeline.usefulThreads(context.settings().threads());
    MorselQueue morsels = new MorselQueue(pipeline.source(), threads, firstOrdinal);
    if (backwards) {
      morsels.reverse();
    }
    sinksInUse = 0;
    context.onThreads(threads, () -> work(pipeline, morsels));
    failure.rethrow(context);
    return morsels.nextOrdinal();
  }

  private void work(Pipeline pipeline, MorselQueue morsels) {
    if (!morsels.hasNext()) {
      return;
    }
    try (PipelineDriver cursor = new PipelineDriver(pipeline)) {
      readMorsels(cursor, morsels, takeSink());
    } catch (RuntimeException | Error e) {
      failure.report(0, e);
    }
  }

  private void readMorsels(PipelineDriver cursor, MorselQueue morsels, S sink) {
    int ordinal = 0;
    try {
      for (Morsel morsel = morsels.next(); morsel != null; morsel = morsels.next()) {
        ordinal = morsel.ordinal();
        cursor.seek(morsel);
        if (!feed(cursor, sink, ordinal)) {
          return;
        }
      }
      cursor.checkUnchanged();
    } catch (RuntimeException | Error e) {
      failure.report(ordinal, cursor.explain(e));
    }
  }

  /** False if an earlier morsel has failed. */
  private boolean feed(PipelineDriver cursor, S sink, int ordinal) {
    while (!failure.precedes(ordinal)) {
      context.cancellation().check();
      Batch batch = cursor.next();
      if (batch == null) {
        return true;
      }
      if (batch.count() > 0) {
        long start = System.nanoTime();
        sink.accept(batch, ordinal);
        meter.addTimeSince(start);
      }
    }
    return false;
  }

  private synchronized S takeSink() {
    if (sinksInUse == sinks.size()) {
      sinks.add(newSink.get());
    }
    return sinks.get(sinksInUse++);
  }
}
