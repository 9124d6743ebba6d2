package io.winnow.store.internal.catalog;

import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.WinnowException;
import io.winnow.core.internal.table.LeftOutFile;
import io.winnow.store.internal.scan.FolderKey;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Where the files of a table are.
 *
 * @param fullName the name of its file or folder
 * @param shortName that name without its extension
 * @param base the folder below which {@code key=value} folders count
 * @param roots one file, or the folders to search
 */
record TableSource(String fullName, String shortName, Path base, List<Path> roots, Glob glob) {
  TableSource(String fullName, String shortName, Path base, List<Path> roots) {
    this(fullName, shortName, base, roots, Glob.EVERYTHING);
  }

  /** The files as they are now. */
  FileSearch.Found findFiles() {
    return FileSearch.run(this, Integer.MAX_VALUE);
  }

  /**
   * What cannot be searched counts only if it is named as an Arrow file, or is a damaged dataset.
   */
  boolean hasFiles() {
    try {
      return !FileSearch.run(this, 1).files().isEmpty();
    } catch (WinnowException unreadable) {
      return !fullName.equals(shortName) || unreadable.state() == SqlState.DAMAGED_FILE;
    }
  }

  /** None if it cannot be searched, which a query of it reports. */
  List<LeftOutFile> leftOutFiles() {
    try {
      return findFiles().leftOut();
    } catch (WinnowException unreadable) {
      return List.of();
    }
  }

  /** Its path from the table's own file or folder on, which is the same wherever that is kept. */
  String nameOf(Path file) {
    return file.subpath(Math.max(0, base.getNameCount() - 1), file.getNameCount())
        .toString()
        .replace(file.getFileSystem().getSeparator(), "/");
  }

  List<FolderKey> keysOf(Path file) {
    List<FolderKey> keys = new ArrayList<>();
    for (int i = base.getNameCount(); i < file.getNameCount() - 1; i++) {
      FolderKey key = FolderKey.parse(file.getName(i).toString());
      if (key != null) {
        keys.add(key);
      }
    }
    return List.copyOf(keys);
  }
}
