package io.winnow.spark;

import java.io.IOException;
import java.net.URI;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FSInputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;

/**
 * Local files under the scheme {@code ranged}, which gives only ranges, as an object store does.
 */
public final class RangedFileSystem extends RawLocalFileSystem {
  static final AtomicLong BYTES_READ = new AtomicLong();
  static final AtomicInteger OPEN_STREAMS = new AtomicInteger();
  static final AtomicInteger REQUESTS = new AtomicInteger();

  static String uriOf(java.nio.file.Path path) {
    return "ranged:" + path;
  }

  @Override
  public URI getUri() {
    return URI.create("ranged:///");
  }

  /** As MinIO does, it lists times in milliseconds, and gives whole seconds for one file. */
  @Override
  public FileStatus getFileStatus(Path path) throws IOException {
    FileStatus exact = super.getFileStatus(path);
    return new FileStatus(
        exact.getLen(),
        exact.isDirectory(),
        1,
        exact.getBlockSize(),
        exact.getModificationTime() / 1000 * 1000,
        exact.getPath());
  }

  @Override
  public FileStatus[] listStatus(Path folder) throws IOException {
    FileStatus[] entries = super.listStatus(folder);
    for (int i = 0; i < entries.length; i++) {
      entries[i] = super.getFileStatus(entries[i].getPath());
    }
    return entries;
  }

  @Override
  public FSDataInputStream open(Path path, int bufferBytes) throws IOException {
    return new FSDataInputStream(new Ranges(super.open(path, bufferBytes)));
  }

  private static final class Ranges extends FSInputStream {
    private final FSDataInputStream file;

    Ranges(FSDataInputStream file) {
      this.file = file;
      OPEN_STREAMS.incrementAndGet();
    }

    @Override
    public int read(long position, byte[] buffer, int offset, int length) throws IOException {
      REQUESTS.incrementAndGet();
      int count = file.read(position, buffer, offset, length);
      BYTES_READ.addAndGet(Math.max(0, count));
      return count;
    }

    @Override
    public int read() throws IOException {
      throw new IOException("Only ranges can be read");
    }

    @Override
    public void seek(long position) throws IOException {
      throw new IOException("Only ranges can be read");
    }

    @Override
    public long getPos() {
      return 0;
    }

    @Override
    public boolean seekToNewSource(long position) {
      return false;
    }

    @Override
    public void close() throws IOException {
      OPEN_STREAMS.decrementAndGet();
      file.close();
    }
  }
}
