package io.winnow.spark.internal.files;

import static java.util.Objects.requireNonNull;

import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.WinnowException;
import io.winnow.core.internal.table.LeftOutFile;
import io.winnow.store.internal.catalog.FileNames;
import io.winnow.store.internal.catalog.FolderRules;
import io.winnow.store.internal.io.Place;
import java.io.File;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/**
 * Finds the Arrow files at a path, by the rules that hold for a local folder, and Spark's options.
 */
final class FileFinder {
  private final Path path;
  private final FileSystem fileSystem;
  private final FileOptions options;
  private final Collection<LeftOutFile> leftOut;

  private record Entry(FileStatus status, List<String> folders) {}

  private FileFinder(
      Path path, FileSystem fileSystem, FileOptions options, Collection<LeftOutFile> leftOut) {
    this.path = fileSystem.makeQualified(path);
    this.fileSystem = fileSystem;
    this.options = options;
    this.leftOut = leftOut;
  }

  /**
   * The path is a file, a folder or a glob. The files come in the order of their paths.
   *
   * @param leftOut takes, from any thread, the other files that look like data
   */
  static List<ListedFile> find(
      String location,
      Configuration configuration,
      FileOptions options,
      Collection<LeftOutFile> leftOut) {
    Path path = new Path(location);
    try {
      return new FileFinder(path, path.getFileSystem(configuration), options, leftOut).search();
    } catch (IOException e) {
      throw placeOf(path).unreadable(e);
    }
  }

  private List<ListedFile> search() throws IOException {
    List<FileStatus> roots;
    Path top = path;
    try {
      // A name that exists is taken as it is, even if it would read as a glob.
      roots =
          Stream.of(fileSystem.getFileStatus(path))
              .filter(root -> root.isDirectory() || options.accepts(root))
              .toList();
    } catch (FileNotFoundException missing) {
      roots = matches(missing);
      while (top.toUri().getPath().matches("(?s).*[*?\\[{].*") && !fileSystem.exists(top)) {
        top = top.getParent();
      }
    }
    List<Entry> level = new ArrayList<>();
    for (FileStatus root : roots) {
      level.add(new Entry(root, foldersFromBase(root)));
    }
    List<ListedFile> files = new ArrayList<>();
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
                  String.join("/", namesBelow(Math.max(0, top.depth() - 1), status.getPath())),
                  status.getLen(),
                  status.getModificationTime(),
                  options.readsKeys() ? entry.folders() : List.of()));
        }
      }
      level = ParallelRequests.map(folders, this::children).stream().flatMap(List::stream).toList();
    }
    files.sort(Comparator.comparing(file -> file.uri().getPath()));
    return files;
  }

  private List<FileStatus> matches(FileNotFoundException missing) throws IOException {
    FileStatus[] matches = fileSystem.globStatus(path);
    if (matches == null || matches.length == 0) {
      throw new WinnowException(
          SqlState.CANNOT_CONNECT,
          path + " does not exist. Name an Arrow file, or a folder of them.",
          missing);
    }
    List<Path> parents =
        Stream.of(matches)
            .filter(FileStatus::isFile)
            .map(file -> file.getPath().getParent())
            .distinct()
            .toList();
    Map<Path, FolderRules> rules = new HashMap<>();
    ParallelRequests.map(parents, parent -> Map.entry(parent, rules(parent, list(parent))))
        .forEach(found -> rules.put(found.getKey(), found.getValue()));
    return Stream.of(matches)
        .filter(match -> !FileNames.isIgnored(match.getPath().getName()))
        .filter(
            match ->
                match.isDirectory()
                    || isData(
                        match,
                        requireNonNull(rules.get(match.getPath().getParent())),
                        FileNames.isAskedFor(match.getPath().getName(), path.getName())))
        .toList();
  }

  /** Those between the option basePath and a file, or down to a folder itself. */
  private List<String> foldersFromBase(FileStatus root) {
    Path given = options.basePath();
    if (given == null) {
      return List.of();
    }
    Path base = fileSystem.makeQualified(given);
    Path folder = root.isDirectory() ? root.getPath() : root.getPath().getParent();
    List<String> all = namesBelow(0, folder);
    if (all.size() < base.depth() || !all.subList(0, base.depth()).equals(namesBelow(0, base))) {
      throw new WinnowException(
          SqlState.INVALID_ARGUMENT,
          "The option basePath is "
              + given
              + ", which is not a folder above "
              + root.getPath()
              + ".");
    }
    return namesBelow(base.depth(), folder);
  }

  private static List<String> namesBelow(int depth, Path path) {
    return Stream.of(path.toUri().getPath().split("/", -1))
        .filter(name -> !name.isEmpty())
        .skip(depth)
        .toList();
  }

  private List<Entry> children(Entry folder) {
    Path parent = folder.status().getPath();
    List<FileStatus> entries = list(parent);
    FolderRules rules = rules(parent, entries);
    List<Entry> children = new ArrayList<>();
    for (FileStatus child : entries) {
      String name = child.getPath().getName();
      if (FileNames.isIgnored(name)) {
        continue;
      }
      if (!child.isDirectory() && isData(child, rules, false)) {
        children.add(new Entry(child, folder.folders()));
      } else if (child.isDirectory() && options.enters(name) && !linksBack(child, parent)) {
        children.add(
            new Entry(child, Stream.concat(folder.folders().stream(), Stream.of(name)).toList()));
      }
    }
    return children;
  }

  private boolean isData(FileStatus file, FolderRules rules, boolean isAskedFor) {
    if (!options.accepts(file)) {
      return false;
    }
    String name = file.getPath().getName();
    rules.checkComplete();
    if (rules.isData(name, isAskedFor || options.asksFor(name))) {
      return true;
    }
    String reason = rules.whyLeftOut(name);
    if (reason != null) {
      leftOut.add(new LeftOutFile(file.getPath().toString(), reason));
    }
    return false;
  }

  private List<FileStatus> list(Path folder) {
    try {
      return List.of(fileSystem.listStatus(folder));
    } catch (IOException e) {
      throw placeOf(folder).unreadable(e);
    }
  }

  private FolderRules rules(Path folder, List<FileStatus> entries) {
    Map<String, FileStatus> byName = new HashMap<>();
    entries.forEach(entry -> byName.put(entry.getPath().getName(), entry));
    return FolderRules.of(
        placeOf(folder),
        byName.keySet(),
        name -> {
          FileStatus file = requireNonNull(byName.get(name));
          byte[] content = new byte[(int) Math.min(file.getLen(), FolderRules.MAX_STATE_BYTES)];
          try (FSDataInputStream stream = fileSystem.open(file.getPath())) {
            stream.readFully(0, content);
          }
          return content;
        });
  }

  /** Hadoop follows a local link to a folder above it round and round. */
  private static boolean linksBack(FileStatus child, Path parent) {
    try {
      for (Path above = parent;
          above != null && ListedFile.isLocal(parent.toUri());
          above = above.getParent()) {
        if (Files.isSameFile(onDisk(above).toPath(), onDisk(child.getPath()).toPath())) {
          return true;
        }
      }
      return false;
    } catch (IOException e) {
      throw placeOf(parent).unreadable(e);
    }
  }

  private static File onDisk(Path path) {
    return new File(path.toUri().getPath());
  }

  private static Place placeOf(Path path) {
    return path::toString;
  }
}
