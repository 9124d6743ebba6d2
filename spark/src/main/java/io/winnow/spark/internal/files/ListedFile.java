package io.winnow.spark.internal.files;

import io.winnow.store.internal.io.Place;
import io.winnow.store.internal.scan.FolderKey;
import java.io.Serializable;
import java.net.URI;
import java.util.List;
import java.util.Objects;
import org.apache.hadoop.fs.Path;

/**
 * One version of a file, as the driver saw it.
 *
 * @param name its value in the column {@code filename}
 * @param folders the names of those between the table's path and the file
 */
public record ListedFile(
    URI uri, String name, long sizeBytes, long modifiedMillis, List<String> folders)
    implements Serializable, Place {
  public List<FolderKey> keys() {
    return folders.stream().map(FolderKey::parse).filter(Objects::nonNull).toList();
  }

  /** Whether it is on a disk of the machine that reads it, and so can be mapped. */
  public boolean isLocal() {
    return isLocal(uri);
  }

  static boolean isLocal(URI uri) {
    return "file".equals(uri.getScheme());
  }

  public Path path() {
    return new Path(uri);
  }

  @Override
  public String describe() {
    return path().toString();
  }

  /**
   * A store may list times in milliseconds, and give whole seconds when it is asked for one file.
   */
  void checkVersion(long foundBytes, long foundMillis) {
    boolean isRounded = foundMillis % 1000 == 0 || modifiedMillis % 1000 == 0;
    if (foundBytes != sizeBytes
        || Math.abs(foundMillis - modifiedMillis) >= (isRounded && !isLocal() ? 1000 : 1)) {
      throw changed();
    }
  }
}
