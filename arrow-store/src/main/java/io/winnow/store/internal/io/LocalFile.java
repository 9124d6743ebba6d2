package io.winnow.store.internal.io;

import static java.util.Objects.requireNonNull;

import io.winnow.core.internal.jit.Uninlined;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * One version of a file on a local disk. Its sources share one descriptor, which is open for as
 * long as any of them is. So while one is open, the version can be read whatever takes its name.
 */
public final class LocalFile implements StoredFile {
  /** A message's lengths and metadata are asked for one by one; this reads them together. */
  private static final int MIN_READ_BYTES = 2048;

  /** A stream that is cut short and has not grown for this long is taken to be damaged. */
  private static final long GROWTH_WAIT_MILLIS = 250;

  /** A write sets the file's time a moment before its size. */
  private static final long WRITE_WAIT_MILLIS = 50;

  private final Path path;
  private final FileStamp stamp;

  /** Of the stream that had this path before. */
  private final @Nullable PrefixSample earlierStream;

  private volatile @Nullable PrefixSample stream;
  private volatile boolean settled;
  private @Nullable Descriptor descriptor;
  private int sourceCount;

  public LocalFile(Path path, FileStamp stamp) {
    this(path, stamp, null);
  }

  /**
   * @param earlier the version before this one, which shows whether it is a stream that grows
   */
  public LocalFile(Path path, FileStamp stamp, @Nullable LocalFile earlier) {
    this.path = path;
    this.stamp = stamp;
    boolean grew =
        earlier != null
            && Objects.equals(earlier.stamp.identity(), stamp.identity())
            && earlier.stamp.sizeBytes() < stamp.sizeBytes();
    this.earlierStream = grew ? requireNonNull(earlier).stream : null;
  }

  /** Whether the process can spare a descriptor for a file that is not being read yet. */
  public static boolean canHoldAnother() {
    return Descriptor.canSpareOne();
  }

  @Override
  public String describe() {
    return path.toString();
  }

  @Override
  public synchronized ByteSource open() {
    if (descriptor != null) {
      return new Source(descriptor);
    }
    try {
      descriptor = new Descriptor(path);
    } catch (IOException e) {
      // A link that leads nowhere has not changed.
      throw e instanceof NoSuchFileException && !Files.isSymbolicLink(path)
          ? changed()
          : unreadable(e);
    }
    Source source = new Source(descriptor);
    boolean sound = false;
    try {
      BasicFileAttributes now = attributes();
      sound = now != null && isSameFile(now) && source.holdsThisVersion(now);
    } finally {
      if (!sound) {
        source.close();
      }
    }
    if (!sound) {
      throw changed();
    }
    return source;
  }

  @Override
  public void settle(ByteSource source, long streamBytes) {
    stream = streamBytes == 0 ? null : PrefixSample.of(source, streamBytes);
    settled = true;
  }

  private synchronized void release() {
    if (--sourceCount == 0) {
      requireNonNull(descriptor).close();
      descriptor = null;
    }
  }

  /** Null if nothing has the path now. */
  private @Nullable BasicFileAttributes attributes() {
    try {
      return Files.readAttributes(path, BasicFileAttributes.class);
    } catch (NoSuchFileException deleted) {
      return null;
    } catch (IOException e) {
      throw unreadable(e);
    }
  }

  private boolean isSameFile(BasicFileAttributes now) {
    return Objects.equals(now.fileKey(), stamp.identity());
  }

  private final class Source implements ByteSource {
    private @Nullable Descriptor held;
    private HeapSource recent = new HeapSource(new byte[0], 0);
    private long recentOffset;

    Source(Descriptor descriptor) {
      held = descriptor;
      sourceCount++;
    }

    @Override
    public long sizeBytes() {
      return stamp.sizeBytes();
    }

    @Override
    public ByteBuffer read(long offset, int lengthBytes) {
      if (offset >= recentOffset && offset + lengthBytes <= recentOffset + recent.sizeBytes()) {
        return recent.read(offset - recentOffset, lengthBytes);
      }
      checkAllocation(lengthBytes);
      byte[] bytes =
          new byte[(int) Math.max(lengthBytes, Math.min(MIN_READ_BYTES, sizeBytes() - offset))];
      readInto(offset, bytes, 0, bytes.length);
      recent = new HeapSource(bytes, bytes.length);
      recentOffset = offset;
      return recent.read(0, lengthBytes);
    }

    @Override
    public void readInto(long offset, byte[] target, int at, int lengthBytes) {
      Uninlined.run(() -> readFully(offset, target, at, lengthBytes));
    }

    private void readFully(long offset, byte[] target, int at, int lengthBytes) {
      try {
        if (!descriptor().read(offset, target, at, lengthBytes)) {
          throw changed();
        }
      } catch (IOException e) {
        throw unreadable(e);
      }
    }

    @Override
    public boolean isLocal() {
      return true;
    }

    @Override
    public boolean isGrowing() {
      return (earlierStream != null && earlierStream.matches(this))
          || growsWithin(
              GROWTH_WAIT_MILLIS - Math.min(GROWTH_WAIT_MILLIS, Math.abs(stamp.ageMillis())));
    }

    /** A file that was deleted, or replaced by a rename, lives on under its descriptor. */
    @Override
    public void checkUnchanged() {
      BasicFileAttributes now = attributes();
      if (now != null && isSameFile(now) && !holdsThisVersion(now)) {
        throw changed();
      }
    }

    /** Until the metadata has been read, any file may turn out to be a stream. */
    boolean holdsThisVersion(BasicFileAttributes now) {
      if (now.size() == stamp.sizeBytes() && now.lastModifiedTime().equals(stamp.modified())) {
        return true;
      }
      PrefixSample sample = stream;
      boolean mayBeAppendedTo = now.size() >= stamp.sizeBytes() && (sample != null || !settled);
      return mayBeAppendedTo
          && growsWithin(WRITE_WAIT_MILLIS)
          && (sample == null || sample.matches(this));
    }

    private boolean growsWithin(long millis) {
      long deadline = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(millis);
      try {
        while (descriptor().sizeBytes() <= stamp.sizeBytes()) {
          if (System.nanoTime() - deadline >= 0) {
            return false;
          }
          LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(1));
        }
        return true;
      } catch (IOException e) {
        throw unreadable(e);
      }
    }

    private Descriptor descriptor() {
      return requireNonNull(held, "The file is closed");
    }

    @Override
    public void close() {
      if (held != null) {
        held = null;
        release();
      }
    }
  }
}
