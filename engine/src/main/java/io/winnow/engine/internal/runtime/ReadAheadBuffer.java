package io.winnow.engine.internal.runtime;

import io.winnow.core.internal.column.VectorBlock;
import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.WinnowException;
import io.winnow.engine.internal.memory.VectorOperations;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Runs one pipeline for a consumer that takes its blocks in order. Helpers work ahead while there
 * is room, then park their cursors and go back to the pool; they never wait for the consumer.
 */
final class ReadAheadBuffer implements AutoCloseable {
  private static final long MAX_BUFFERED_BYTES = 32 << 20;
  private static final long BUFFERED_BYTES_PER_THREAD = 2 << 20;
  private static final int TASKS_PER_THREAD = 2;

  private final QueryContext context;
  private final Pipeline pipeline;
  private final Function<Batch, VectorBlock> materialise;
  private final long rowsWanted;
  private final int threads;
  private final long bufferBytes;
  private final MorselQueue morsels;
  private final WorkerPool crew = new WorkerPool(this::help);
  private final Deque<Task> window = new ArrayDeque<>();
  private final Deque<PipelineDriver> idleCursors = new ArrayDeque<>();
  private long bufferedBytes;
  private long consumerSteps;
  private boolean failed;
  private boolean closed;

  private record Output(VectorBlock block, long bytes) {}

  /** A morsel in progress. While it is running, only that thread touches its cursor and rows. */
  private static final class Task {
    final Morsel morsel;
    final Deque<Output> outputs = new ArrayDeque<>();
    @Nullable PipelineDriver cursor;
    long rowsGiven;
    boolean running;
    boolean done;
    @Nullable Throwable failure;

    Task(Morsel morsel) {
      this.morsel = morsel;
    }
  }

  /**
   * @param rowsWanted the consumer takes no more, so no morsel need give more
   */
  ReadAheadBuffer(
      QueryContext context,
      Pipeline pipeline,
      Function<Batch, VectorBlock> materialise,
      long rowsWanted) {
    this.context = context;
    this.pipeline = pipeline;
    this.materialise = materialise;
    this.rowsWanted = rowsWanted;
    this.threads = pipeline.usefulThreads(context.settings().threads());
    this.bufferBytes = Math.min(MAX_BUFFERED_BYTES, threads * BUFFERED_BYTES_PER_THREAD);
    this.morsels = new MorselQueue(pipeline.source(), threads, 0);
  }

  /** The next block, or null at the end. The consumer works whenever it would otherwise wait. */
  @Nullable VectorBlock next() {
    while (true) {
      context.cancellation().check();
      Task task;
      synchronized (this) {
        if (wantsHelp()) {
          crew.staff(threads - 1);
        }
        Task head = window.peekFirst();
        if (head != null && !head.outputs.isEmpty()) {
          Output output = head.outputs.removeFirst();
          bufferedBytes -= output.bytes();
          return output.block();
        }
        if (head != null && head.done) {
          if (head.failure != null) {
            throw context.explain(head.failure);
          }
          window.removeFirst();
          continue;
        }
        if (head == null && !morsels.hasNext()) {
          return null;
        }
        task = claim();
        if (task == null) {
          awaitProgress();
          continue;
        }
      }
      advance(task);
      consumerSteps++;
    }
  }

  /** The first block may be all that is wanted, so helpers join only once more is asked for. */
  private boolean wantsHelp() {
    boolean pastFirstBlock = consumerSteps > 1 || (consumerSteps == 1 && bufferedBytes == 0);
    return threads > 1 && pastFirstBlock && hasRoom() && (morsels.hasNext() || window.size() > 1);
  }

  @SuppressWarnings("WaitNotInLoop") // The loop is in next().
  private void awaitProgress() {
    try {
      wait();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new WinnowException(SqlState.CANCELLED, "The query's thread was interrupted.", e);
    }
  }

  private void help() {
    Task task = claim();
    while (task != null) {
      advance(task);
      task = claim();
    }
  }

  private boolean hasRoom() {
    return bufferedBytes < bufferBytes;
  }

  /** The earliest task that can go on. The one that the consumer is waiting for always can. */
  private synchronized @Nullable Task claim() {
    if (closed) {
      return null;
    }
    for (Task task : window) {
      boolean awaited = task == window.peekFirst() && task.outputs.isEmpty();
      if (!task.running && !task.done && (awaited || hasRoom())) {
        task.running = true;
        return task;
      }
    }
    Morsel morsel =
        !failed && hasRoom() && window.size() < threads * TASKS_PER_THREAD ? morsels.next() : null;
    if (morsel == null) {
      return null;
    }
    Task task = new Task(morsel);
    task.running = true;
    window.addLast(task);
    return task;
  }

  /** Takes a claimed task one batch further. */
  private void advance(Task task) {
    try {
      context.cancellation().check();
      PipelineDriver cursor = cursorOf(task);
      Batch batch = cursor.next();
      Output output = batch == null || batch.count() == 0 ? null : outputOf(task, batch);
      boolean done = batch == null || task.rowsGiven == rowsWanted;
      if (done) {
        cursor.checkUnchanged();
      }
      finishStep(task, output, done, null);
    } catch (RuntimeException | Error e) {
      finishStep(task, null, true, task.cursor == null ? e : task.cursor.explain(e));
    }
  }

  private PipelineDriver cursorOf(Task task) {
    PipelineDriver cursor = task.cursor;
    if (cursor == null) {
      synchronized (this) {
        cursor = idleCursors.pollLast();
      }
      if (cursor == null) {
        cursor = new PipelineDriver(pipeline);
      }
      task.cursor = cursor;
      cursor.seek(task.morsel);
    }
    return cursor;
  }

  private Output outputOf(Task task, Batch batch) {
    long start = System.nanoTime();
    batch.slice(0, (int) Math.min(batch.count(), rowsWanted - task.rowsGiven));
    task.rowsGiven += batch.count();
    VectorBlock block = materialise.apply(batch);
    pipeline.lastMeter().addTimeSince(start);
    return new Output(block, threads == 1 ? 0 : VectorOperations.footprintBytes(block));
  }

  private synchronized void finishStep(
      Task task, @Nullable Output output, boolean done, @Nullable Throwable failure) {
    if (output != null) {
      task.outputs.addLast(output);
      bufferedBytes += output.bytes();
    }
    task.running = false;
    task.done = done;
    task.failure = failure;
    failed |= failure != null;
    notifyAll();
    if (done && failure == null && task.cursor != null) {
      idleCursors.addLast(task.cursor);
      task.cursor = null;
    }
  }

  /** Waits for the helpers to finish the batches that they are on, then closes the cursors. */
  @Override
  public void close() {
    synchronized (this) {
      closed = true;
    }
    crew.dismiss();
    for (Task task : window) {
      if (task.cursor != null) {
        task.cursor.close();
      }
    }
    window.clear();
    idleCursors.forEach(PipelineDriver::close);
    idleCursors.clear();
  }
}
