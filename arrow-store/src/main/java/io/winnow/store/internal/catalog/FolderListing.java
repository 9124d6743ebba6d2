package io.winnow.store.internal.catalog;

import static java.util.Objects.requireNonNull;

import io.winnow.store.internal.io.FileStamp;
import io.winnow.store.internal.io.Place;
import io.winnow.store.internal.scan.FolderKey;
import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The possible tables at a path at one moment, and the names that they get. Immutable. */
final class FolderListing {
  /** The coarsest file systems keep times to two seconds, so a younger stamp may hide a change. */
  private static final long SETTLED_MILLIS = 2_100;

  private final Map<String, List<TableSource>> byEitherName = new HashMap<>();
  private final Set<TableSource> sources;
  private final @Nullable FileStamp settledStamp;

  private FolderListing(List<TableSource> sources, @Nullable FileStamp settledStamp) {
    this.sources = Set.copyOf(sources);
    this.settledStamp = settledStamp;
    for (TableSource source : sources) {
      for (String name : new HashSet<>(List.of(source.fullName(), source.shortName()))) {
        byEitherName.computeIfAbsent(name, key -> new ArrayList<>()).add(source);
      }
    }
  }

  static FolderListing ofFile(Path file) {
    String name = FileNames.of(file);
    return new FolderListing(
        List.of(new TableSource(name, FileNames.withoutExtension(name), file, List.of(file))),
        null);
  }

  /** Returns the previous listing if the folder has surely not changed since. */
  static FolderListing ofFolder(Path folder, @Nullable FolderListing previous) {
    Place place = folder::toString;
    try {
      FileStamp stamp = FileStamp.of(folder);
      if (previous != null && stamp.equals(previous.settledStamp)) {
        return previous;
      }
      boolean settled = stamp.ageMillis() > SETTLED_MILLIS;
      return new FolderListing(findSources(folder), settled ? stamp : null);
    } catch (IOException e) {
      throw place.unreadable(e);
    } catch (DirectoryIteratorException e) {
      throw place.unreadable(requireNonNull(e.getCause()));
    }
  }

  boolean contains(TableSource source) {
    return sources.contains(source);
  }

  List<String> tableNames() {
    return sources.stream().filter(TableSource::hasFiles).map(this::nameOf).sorted().toList();
  }

  /** The source that has this name if it has files, or null. */
  @Nullable TableSource find(String name) {
    List<TableSource> candidates = byEitherName.getOrDefault(name, List.of());
    for (TableSource source : candidates) {
      if (nameOf(source).equals(name) && (candidates.size() == 1 || source.hasFiles())) {
        return source;
      }
    }
    return null;
  }

  /** Sources that would share a name all keep their extensions, so none is taken for another. */
  private String nameOf(TableSource source) {
    boolean contested =
        byEitherName.getOrDefault(source.shortName(), List.of()).stream()
            .anyMatch(other -> !other.equals(source) && other.hasFiles());
    return contested ? source.fullName() : source.shortName();
  }

  private static List<TableSource> findSources(Path folder) throws IOException {
    List<TableSource> sources = new ArrayList<>();
    Set<String> names = new HashSet<>();
    List<Path> keyFolders = new ArrayList<>();
    try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder)) {
      for (Path entry : entries) {
        String name = FileNames.of(entry);
        boolean namedAsArrow = FileNames.hasArrowExtension(name);
        if (name.startsWith(".")) {
          continue;
        }
        if (FolderKey.parse(name) != null && Files.isDirectory(entry)) {
          keyFolders.add(entry);
        } else if (namedAsArrow || (!FileNames.isIgnored(name) && Files.isDirectory(entry))) {
          String shortName = namedAsArrow ? FileNames.withoutExtension(name) : name;
          sources.add(new TableSource(name, shortName, entry, List.of(entry)));
          names.add(name);
        }
      }
    }
    if (!keyFolders.isEmpty()) {
      // The folder is itself a partitioned table.
      String name = FileNames.of(folder);
      while (names.contains(name)) {
        name += "_";
      }
      Collections.sort(keyFolders);
      sources.add(new TableSource(name, name, folder, keyFolders));
    }
    return sources;
  }
}
