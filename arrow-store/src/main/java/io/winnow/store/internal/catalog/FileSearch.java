package io.winnow.store.internal.catalog;

import static java.util.Objects.requireNonNull;

import io.winnow.core.internal.table.LeftOutFile;
import io.winnow.store.internal.io.FileStamp;
import io.winnow.store.internal.io.Place;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One walk through the folders of a table. Links are followed, but not in circles. */
final class FileSearch {
  private final Glob glob;
  private final List<PathMatcher> matchers;
  private final int limit;
  private final List<FoundFile> files = new ArrayList<>();
  private final List<LeftOutFile> leftOut = new ArrayList<>();
  private final Set<Object> foldersAbove = new HashSet<>();

  /** Both are in the order of their paths. */
  record Found(List<FoundFile> files, List<LeftOutFile> leftOut) {}

  private FileSearch(TableSource source, int limit) {
    this.glob = source.glob();
    this.matchers = glob.compile(source.base());
    this.limit = limit;
  }

  /** Stops at this many files of data. */
  static Found run(TableSource source, int limit) {
    FileSearch search = new FileSearch(source, limit);
    BitSet start = new BitSet();
    start.set(0);
    for (Path root : source.roots()) {
      BasicFileAttributes attributes = search.files.size() < limit ? attributes(root) : null;
      if (attributes != null && attributes.isDirectory()) {
        search.enter(root, attributes, start);
      } else if (attributes != null) {
        search.add(root, attributes);
      }
    }
    search.files.sort(Comparator.comparing(FoundFile::path));
    search.leftOut.sort(Comparator.comparing(LeftOutFile::path));
    return new Found(search.files, search.leftOut);
  }

  static List<Path> list(Path folder) throws IOException {
    List<Path> entries = new ArrayList<>();
    try (DirectoryStream<Path> stream = Files.newDirectoryStream(folder)) {
      stream.forEach(entries::add);
    } catch (DirectoryIteratorException e) {
      throw requireNonNull(e.getCause());
    }
    return entries;
  }

  static FolderRules rules(Path folder, List<Path> entries) {
    return FolderRules.of(
        folder::toString,
        entries.stream().map(FileNames::of).collect(Collectors.toSet()),
        name -> {
          try (InputStream input = Files.newInputStream(folder.resolve(name))) {
            return input.readNBytes(FolderRules.MAX_STATE_BYTES);
          }
        });
  }

  private void enter(Path folder, BasicFileAttributes attributes, BitSet reached) {
    try {
      Object identity = attributes.fileKey() != null ? attributes.fileKey() : folder.toRealPath();
      if (!foldersAbove.contains(identity)) {
        List<Path> entries = list(folder);
        foldersAbove.add(identity);
        visit(entries, rules(folder, entries), reached);
        foldersAbove.remove(identity);
      }
    } catch (NoSuchFileException gone) {
      // It was removed during the search.
    } catch (IOException e) {
      Place place = folder::toString;
      throw place.unreadable(e);
    }
  }

  private void visit(List<Path> entries, FolderRules rules, BitSet reached) {
    for (Path entry : entries) {
      Path name = requireNonNull(entry.getFileName());
      BitSet next = glob.advance(reached, name, matchers);
      BasicFileAttributes attributes =
          next.isEmpty() || files.size() >= limit ? null : attributes(entry);
      if (attributes != null && attributes.isDirectory()) {
        enter(entry, attributes, next);
      } else if (attributes != null && glob.isComplete(next)) {
        rules.checkComplete();
        if (rules.isData(name.toString(), glob.asksFor(name, matchers))) {
          add(entry, attributes);
          continue;
        }
        String reason = rules.whyLeftOut(name.toString());
        if (reason != null) {
          leftOut.add(new LeftOutFile(entry.toString(), reason));
        }
      }
    }
  }

  /** A link shows here only if it leads nowhere. Opening it then reports the missing data. */
  private void add(Path file, BasicFileAttributes attributes) {
    if (attributes.isRegularFile() || attributes.isSymbolicLink()) {
      files.add(new FoundFile(file, FileStamp.of(file, attributes)));
    }
  }

  /** Null if it is gone. */
  private static @Nullable BasicFileAttributes attributes(Path path) {
    try {
      try {
        return Files.readAttributes(path, BasicFileAttributes.class);
      } catch (IOException leadsNowhere) {
        return Files.readAttributes(path, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
      }
    } catch (NoSuchFileException gone) {
      return null;
    } catch (IOException e) {
      Place place = path::toString;
      throw place.unreadable(e);
    }
  }
}
