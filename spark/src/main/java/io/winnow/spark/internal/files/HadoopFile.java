package io.winnow.spark.internal.files;

import io.winnow.store.internal.io.ByteSource;
import io.winnow.store.internal.io.StoredFile;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.concurrent.CompletionException;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Options.OpenFileOptions;

/** A file that is not local. Each read is a request for a range of it. */
record HadoopFile(FileSystem fileSystem, ListedFile listed) implements StoredFile {
  /** A message's lengths and metadata are asked for one by one; this fetches them together. */
  private static final int MIN_REQUEST_BYTES = 4096;

  @Override
  public String describe() {
    return listed.describe();
  }

  @Override
  public ByteSource open() {
    try {
      return new Ranges(
          fileSystem
              .openFile(listed.path())
              .opt(
                  OpenFileOptions.FS_OPTION_OPENFILE_READ_POLICY,
                  OpenFileOptions.FS_OPTION_OPENFILE_READ_POLICY_RANDOM)
              .build()
              .join());
    } catch (IOException e) {
      throw unreadable(e);
    } catch (CompletionException e) {
      throw unreadable(e.getCause() instanceof IOException cause ? cause : new IOException(e));
    }
  }

  private final class Ranges implements ByteSource {
    private final FSDataInputStream stream;
    private ByteBuffer recent = ByteBuffer.allocate(0);
    private long recentOffset;

    Ranges(FSDataInputStream stream) {
      this.stream = stream;
    }

    @Override
    public long sizeBytes() {
      return listed.sizeBytes();
    }

    @Override
    public ByteBuffer read(long offset, int lengthBytes) {
      if (lengthBytes >= MIN_REQUEST_BYTES) {
        return fetch(offset, lengthBytes);
      }
      if (offset < recentOffset || offset + lengthBytes > recentOffset + recent.limit()) {
        recent = fetch(offset, (int) Math.min(MIN_REQUEST_BYTES, sizeBytes() - offset));
        recentOffset = offset;
      }
      return recent
          .slice((int) (offset - recentOffset), lengthBytes)
          .order(ByteOrder.LITTLE_ENDIAN);
    }

    private ByteBuffer fetch(long offset, int lengthBytes) {
      checkAllocation(lengthBytes);
      byte[] bytes = new byte[lengthBytes];
      try {
        stream.readFully(offset, bytes);
      } catch (IOException e) {
        checkUnchanged();
        throw unreadable(e);
      }
      return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    @Override
    public boolean isLocal() {
      return false;
    }

    @Override
    public void checkUnchanged() {
      try {
        FileStatus now = fileSystem.getFileStatus(listed.path());
        listed.checkVersion(now.getLen(), now.getModificationTime());
      } catch (IOException e) {
        throw unreadable(e);
      }
    }

    @Override
    public void close() {
      try {
        stream.close();
      } catch (IOException e) {
        throw unreadable(e);
      }
    }
  }
}
