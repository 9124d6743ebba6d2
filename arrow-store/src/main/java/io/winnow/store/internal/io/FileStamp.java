package io.winnow.store.internal.io;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import org.jspecify.annotations.Nullable;

/**
 * What tells one version of a file from the next.
 *
 * @param identity the inode, where the file system has such a thing
 * @param touched when the inode last changed, which no program can set back; where unknown, {@code
 *     modified}
 */
public record FileStamp(
    @Nullable Object identity, long sizeBytes, FileTime modified, FileTime touched) {
  public static FileStamp of(Path path) throws IOException {
    return of(path, Files.readAttributes(path, BasicFileAttributes.class));
  }

  public static FileStamp of(Path path, BasicFileAttributes attributes) {
    FileTime touched = attributes.lastModifiedTime();
    if (attributes.fileKey() != null) {
      try {
        touched = (FileTime) Files.getAttribute(path, "unix:ctime");
      } catch (IOException | UnsupportedOperationException unknown) {
        // If the file is gone, opening it will say so.
      }
    }
    return new FileStamp(
        attributes.fileKey(), attributes.size(), attributes.lastModifiedTime(), touched);
  }

  /** Since it was last written. */
  public long ageMillis() {
    return System.currentTimeMillis() - modified.toMillis();
  }

  /** Since anything about it last changed. */
  public long quietMillis() {
    return System.currentTimeMillis() - touched.toMillis();
  }
}
