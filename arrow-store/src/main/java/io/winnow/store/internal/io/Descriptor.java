package io.winnow.store.internal.io;

import com.sun.management.UnixOperatingSystemMXBean;
import io.winnow.core.internal.io.SharedChannels;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.ref.Cleaner;
import java.lang.ref.Reference;
import java.nio.ByteBuffer;
import java.nio.channels.AsynchronousFileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * An open file that any number of threads read by position.
 *
 * <p>A file is never mapped: cutting a mapped file short makes the JVM abort in whatever compiled
 * code reads it next.
 */
final class Descriptor implements AutoCloseable {
  /**
   * The JDK reads through a native buffer as large as the request, and keeps one for each thread.
   */
  private static final int PIECE_BYTES = 128 << 10;

  private static final AtomicInteger OPEN_COUNT = new AtomicInteger();

  /** Any process can spare this many, so the limit need not be looked up. */
  private static final int FEW = 32;

  private final AsynchronousFileChannel channel;
  private final Cleaner.Cleanable cleanable;

  Descriptor(Path path) throws IOException {
    AsynchronousFileChannel opened = SharedChannels.open(path, Set.of(StandardOpenOption.READ));
    OPEN_COUNT.incrementAndGet();
    channel = opened;
    cleanable = Cleanup.register(this, () -> close(opened));
  }

  /** Whether the process can spare another for a file that is not being read yet. */
  static boolean canSpareOne() {
    return OPEN_COUNT.get() < FEW || OPEN_COUNT.get() < Allowance.COUNT;
  }

  long sizeBytes() throws IOException {
    return channel.size();
  }

  /** False if the file ends first. */
  boolean read(long offset, byte[] target, int at, int length) throws IOException {
    try {
      for (int done = 0; done < length; ) {
        ByteBuffer piece = ByteBuffer.wrap(target, at + done, Math.min(PIECE_BYTES, length - done));
        int count = SharedChannels.await(channel.read(piece, offset + done));
        if (count < 0) {
          return false;
        }
        done += count;
      }
      return true;
    } finally {
      Reference.reachabilityFence(this);
    }
  }

  @Override
  public void close() {
    cleanable.clean();
  }

  private static void close(AsynchronousFileChannel channel) {
    OPEN_COUNT.decrementAndGet();
    try {
      channel.close();
    } catch (IOException e) {
      // Nothing was written, so nothing is lost.
    }
  }

  /** A quarter of what the process may open. Asking takes some tens of milliseconds. */
  private static final class Allowance {
    private static final long WHERE_UNKNOWN = 1024;
    static final long COUNT = ask();

    private static long ask() {
      try {
        return ManagementFactory.getOperatingSystemMXBean() instanceof UnixOperatingSystemMXBean os
            ? os.getMaxFileDescriptorCount() / 4
            : WHERE_UNKNOWN;
      } catch (LinkageError withoutTheModule) {
        return WHERE_UNKNOWN;
      }
    }
  }
}
