package io.winnow.core.internal.io;

import java.io.File;
import java.io.IOException;
import java.nio.channels.AsynchronousFileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileAttribute;
import java.util.List;
import java.util.Set;
import java.util.concurrent.AbstractExecutorService;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Channels that several threads use by position. A {@code FileChannel} would be closed for all by
 * the interrupt of one. An asynchronous channel ignores interrupts, and on Unix it can work in the
 * calling thread.
 */
public final class SharedChannels {
  /** Windows would give the executor a task that never ends, so there the JDK's pool works. */
  private static final @Nullable ExecutorService EXECUTOR =
      File.separatorChar == '/' ? new CallingThread() : null;

  private SharedChannels() {}

  public static AsynchronousFileChannel open(
      Path path, Set<StandardOpenOption> options, FileAttribute<?>... attributes)
      throws IOException {
    return AsynchronousFileChannel.open(path, options, EXECUTOR, attributes);
  }

  /** The bytes that a read or write moved. An interrupt is kept for later. */
  public static int await(Future<Integer> transfer) throws IOException {
    boolean interrupted = false;
    try {
      while (true) {
        try {
          return transfer.get();
        } catch (InterruptedException e) {
          interrupted = true;
        } catch (ExecutionException e) {
          throw e.getCause() instanceof IOException cause ? cause : new IOException(e);
        }
      }
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  private static final class CallingThread extends AbstractExecutorService {
    @Override
    public void execute(Runnable task) {
      task.run();
    }

    @Override
    public void shutdown() {}

    @Override
    public List<Runnable> shutdownNow() {
      return List.of();
    }

    @Override
    public boolean isShutdown() {
      return false;
    }

    @Override
    public boolean isTerminated() {
      return false;
    }

    @Override
    public boolean awaitTermination(long timeout, TimeUnit unit) {
      return false;
    }
  }
}
