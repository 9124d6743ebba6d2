package io.winnow.spark.internal.files;

import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.WinnowException;
import io.winnow.store.internal.catalog.FileNames;
import io.winnow.store.internal.io.Place;
import java.io.File;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/** Finds the Arrow files at a path, by the rules that hold for a local folder. */
final class FileFinder {
  private final FileSystem fileSystem;

  private record Entry(FileStatus status, List<String> folders) {}

  private FileFinder(FileSystem fileSystem) {
    this.fileSystem = fileSystem;
  }

  /** The path is a file, a folder or a glob. The files come in the order of their paths. */
  static List<ListedFile> find(String location, Configuration configuration) {
    Path path = new Path(location);
    try {
      return new FileFinder(path.getFileSystem(configuration)).search(path);
    } catch (IOException e) {
      Place place = path::toString;
      throw place.unreadable(e);
    }
  }

  private List<ListedFile> search(Path path) throws IOException {
    List<ListedFile> files = new ArrayList<>();
    List<Entry> level = roots(path).map(root -> new Entry(root, List.of())).toList();
    while (!level.isEmpty()) {
      List<Entry> folders = new ArrayList<>();
      for (Entry entry : level) {
        FileStatus status = entry.status();
        if (status.isDirectory()) {
          folders.add(entry);
        } else {
          files.add(
              new ListedFile(
                  status.getPath().toUri(),
                  status.getLen(),
                  status.getModificationTime(),
                  entry.folders()));
        }
      }
      level = ParallelRequests.map(folders, this::children).stream().flatMap(List::stream).toList();
    }
    files.sort(Comparator.comparing(file -> file.uri().getPath()));
    return files;
  }

  /** A name that exists is taken as it is, even if it would read as a glob. */
  private Stream<FileStatus> roots(Path path) throws IOException {
    try {
      return Stream.of(fileSystem.getFileStatus(path));
    } catch (FileNotFoundException missing) {
      FileStatus[] matches = fileSystem.globStatus(path);
      if (matches == null || matches.length == 0) {
        throw new WinnowException(
            SqlState.CANNOT_CONNECT,
            path + " does not exist. Name an Arrow file, or a folder of them.",
            missing);
      }
      return Stream.of(matches).filter(FileFinder::isWanted);
    }
  }

  private List<Entry> children(Entry folder) {
    Path path = folder.status().getPath();
    try {
      List<Entry> children = new ArrayList<>();
      for (FileStatus child : fileSystem.listStatus(path)) {
        if (isWanted(child) && !linksBack(child, path)) {
          List<String> folders = folder.folders();
          if (child.isDirectory()) {
            folders =
                Stream.concat(folders.stream(), Stream.of(child.getPath().getName())).toList();
          }
          children.add(new Entry(child, folders));
        }
      }
      return children;
    } catch (IOException e) {
      Place place = path::toString;
      throw place.unreadable(e);
    }
  }

  private static boolean isWanted(FileStatus status) {
    String name = status.getPath().getName();
    return !FileNames.isIgnored(name)
        && (status.isDirectory() || FileNames.hasArrowExtension(name));
  }

  /** Hadoop follows a local link to a folder above it round and round. */
  private static boolean linksBack(FileStatus child, Path parent) throws IOException {
    if (child.isDirectory() && ListedFile.isLocal(parent.toUri())) {
      for (Path above = parent; above != null; above = above.getParent()) {
        if (Files.isSameFile(onDisk(above).toPath(), onDisk(child.getPath()).toPath())) {
          return true;
        }
      }
    }
    return false;
  }

  private static File onDisk(Path path) {
    return new File(path.toUri().getPath());
  }
}
