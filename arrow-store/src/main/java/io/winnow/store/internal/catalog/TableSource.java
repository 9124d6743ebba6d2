package io.winnow.store.internal.catalog;

import io.winnow.core.internal.error.WinnowException;
import io.winnow.store.internal.io.FileStamp;
import io.winnow.store.internal.io.Place;
import io.winnow.store.internal.scan.FolderKey;
import java.io.IOException;
import java.nio.file.FileSystemLoopException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;

/**
 * Where the files of a table are.
 *
 * @param fullName the name of its file or folder
 * @param shortName that name without its extension
 * @param base the folder below which {@code key=value} folders count
 * @param roots one file, or the folders to search
 */
record TableSource(String fullName, String shortName, Path base, List<Path> roots) {
  /** The files as they are now, in the order of their paths. */
  List<FoundFile> findFiles() {
    List<FoundFile> files = search(Integer.MAX_VALUE);
    files.sort(Comparator.comparing(FoundFile::path));
    return files;
  }

  /** What cannot be searched counts only if it is named as an Arrow file. */
  boolean hasFiles() {
    try {
      return !search(1).isEmpty();
    } catch (WinnowException unreadable) {
      return !fullName.equals(shortName);
    }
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

  private List<FoundFile> search(int limit) {
    List<FoundFile> files = new ArrayList<>();
    for (Path root : roots) {
      try {
        if (files.size() < limit) {
          Files.walkFileTree(
              root,
              Set.of(FileVisitOption.FOLLOW_LINKS),
              Integer.MAX_VALUE,
              new Finder(root, files, limit));
        }
      } catch (IOException e) {
        throw placeOf(root).unreadable(e);
      }
    }
    return files;
  }

  private static Place placeOf(Path path) {
    return path::toString;
  }

  private static final class Finder extends SimpleFileVisitor<Path> {
    private final Path root;
    private final List<FoundFile> files;
    private final int limit;

    Finder(Path root, List<FoundFile> files, int limit) {
      this.root = root;
      this.files = files;
      this.limit = limit;
    }

    @Override
    public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) {
      return isIgnored(folder) ? FileVisitResult.SKIP_SUBTREE : FileVisitResult.CONTINUE;
    }

    @Override
    public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
      boolean wanted =
          file.equals(root)
              || (!isIgnored(file) && FileNames.hasArrowExtension(FileNames.of(file)));
      // A link shows here only if it leads nowhere. Opening it then reports the missing data.
      if (wanted && (attributes.isRegularFile() || attributes.isSymbolicLink())) {
        files.add(new FoundFile(file, FileStamp.of(file, attributes)));
      }
      return files.size() < limit ? FileVisitResult.CONTINUE : FileVisitResult.TERMINATE;
    }

    @Override
    public FileVisitResult visitFileFailed(Path path, IOException e) {
      if (e instanceof NoSuchFileException
          || e instanceof FileSystemLoopException
          || isIgnored(path)) {
        return FileVisitResult.CONTINUE;
      }
      throw placeOf(path).unreadable(e);
    }

    private boolean isIgnored(Path path) {
      return !path.equals(root) && FileNames.isIgnored(FileNames.of(path));
    }
  }
}
