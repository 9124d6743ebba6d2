package io.winnow.spark.jobs;

import java.io.IOException;
import java.net.URI;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FSInputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;

/**
 * Local files under the scheme {@code slow}, as an object store would give them: each request
 * waits, and a stream serves one at a time, at a limited rate.
 */
public final class SlowFileSystem extends RawLocalFileSystem {
  static final int REQUEST_MILLIS = 30;
  static final int MEGABYTES_PER_SECOND = 100;
  static final AtomicLong REQUESTS = new AtomicLong();

  /** Hadoop calls this. */
  public SlowFileSystem() {}

  private static void request(long sizeBytes) {
    REQUESTS.incrementAndGet();
    long deadline =
        System.nanoTime() + REQUEST_MILLIS * 1_000_000L + sizeBytes * 1000 / MEGABYTES_PER_SECOND;
    while (System.nanoTime() - deadline < 0) {
      LockSupport.parkNanos(deadline - System.nanoTime());
    }
  }

  @Override
  public URI getUri() {
    return URI.create("slow:///");
  }

  @Override
  public FileStatus getFileStatus(Path path) throws IOException {
    request(0);
    return super.getFileStatus(path);
  }

  /** The superclass asks for the file's status, which is one request. */
  @Override
  public FSDataInputStream open(Path path, int bufferBytes) throws IOException {
    return new FSDataInputStream(new SlowStream(super.open(path, bufferBytes)));
  }

  private static final class SlowStream extends FSInputStream {
    private final FSDataInputStream file;

    SlowStream(FSDataInputStream file) {
      this.file = file;
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
      request(length);
      return file.read(buffer, offset, length);
    }

    @Override
    public int read() throws IOException {
      request(1);
      return file.read();
    }

    @Override
    public void seek(long position) throws IOException {
      file.seek(position);
    }

    @Override
    public long getPos() throws IOException {
      return file.getPos();
    }

    @Override
    public boolean seekToNewSource(long position) {
      return false;
    }

    @Override
    public void close() throws IOException {
      file.close();
    }
  }
}
