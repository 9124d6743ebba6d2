package io.winnow.engine.internal.runtime;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** One thread's copy of a pipeline. It can pause between batches and resume on another thread. */
final class PipelineDriver implements AutoCloseable {
  private final OperatorStats[] meters;
  private final Stage[] stages;
  private final Source.Reader reader;
  private long nextUnit;
  private long endUnit;

  /** The highest level that may have more output: -1 for none, 0 for the reader, then stages. */
  private int level = -1;

  PipelineDriver(Pipeline pipeline) {
    List<Pipeline.Step> steps = pipeline.steps();
    meters = new OperatorStats[steps.size() + 1];
    stages = new Stage[steps.size()];
    meters[0] = pipeline.sourceMeter();
    for (int i = 0; i < stages.length; i++) {
      meters[i + 1] = steps.get(i).meter();
      stages[i] = steps.get(i).stages().get();
    }
    reader = pipeline.source().newReader();
  }

  void seek(Morsel morsel) {
    nextUnit = morsel.firstUnit();
    endUnit = morsel.endUnit();
    level = -1;
  }

  /** The next batch, which may be empty; null at the end of the morsel. */
  @Nullable Batch next() {
    long clock = System.nanoTime();
    Batch batch = resume();
    if (batch == null) {
      if (nextUnit == endUnit) {
        return null;
      }
      batch = reader.read(nextUnit++);
      level = 0;
    }
    while (true) {
      meters[level].addRows(batch.count());
      clock = meters[level].addTimeSince(clock);
      if (level == stages.length || batch.count() == 0) {
        return batch;
      }
      batch = stages[level++].process(batch);
    }
  }

  private @Nullable Batch resume() {
    for (; level >= 0; level--) {
      Batch batch = level == 0 ? reader.more() : stages[level - 1].more();
      if (batch != null) {
        return batch;
      }
    }
    return null;
  }

  void checkUnchanged() {
    reader.checkUnchanged();
  }

  /** A file that changed under the scan is the cause of whatever else went wrong. */
  Throwable explain(Throwable failure) {
    try {
      reader.checkUnchanged();
      return failure;
    } catch (RuntimeException | Error e) {
      return e;
    }
  }

  @Override
  public void close() {
    reader.close();
  }
}
