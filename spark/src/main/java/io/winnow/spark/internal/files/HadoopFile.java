package io.winnow.spark.internal.files;

import io.winnow.store.internal.io.ByteSource;
import io.winnow.store.internal.io.StoredFile;
import java.io.IOException;
import java.util.concurrent.CompletionException;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Options.OpenFileOptions;

/** A file that is not local. */
record HadoopFile(FileSystem fileSystem, ListedFile listed) implements StoredFile {
  @Override
  public String describe() {
    return listed.describe();
  }

  @Override
  public ByteSource open() {
    return new RangeSource(this);
  }

  /** Told the length, a store need not ask for it. */
  FSDataInputStream openStream() throws IOException {
    try {
      return fileSystem
          .openFile(listed.path())
          .opt(
              OpenFileOptions.FS_OPTION_OPENFILE_READ_POLICY,
              OpenFileOptions.FS_OPTION_OPENFILE_READ_POLICY_RANDOM)
          .opt(OpenFileOptions.FS_OPTION_OPENFILE_LENGTH, Long.toString(listed.sizeBytes()))
          .build()
          .join();
    } catch (CompletionException e) {
      throw e.getCause() instanceof IOException cause ? cause : new IOException(e);
    }
  }

  void checkUnchanged() {
    try {
      FileStatus now = fileSystem.getFileStatus(listed.path());
      listed.checkVersion(now.getLen(), now.getModificationTime());
    } catch (IOException e) {
      throw unreadable(e);
    }
  }
}
