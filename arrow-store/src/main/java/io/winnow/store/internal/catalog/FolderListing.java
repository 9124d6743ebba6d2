package io.winnow.store.internal.catalog;

import io.winnow.core.internal.table.LeftOutFile;
import io.winnow.store.internal.io.FileStamp;
import io.winnow.store.internal.io.Place;
import io.winnow.store.internal.scan.FolderKey;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The possible tables at a path at one moment, and the names that they get. Immutable. */
final class FolderListing {
  /** The coarsest file systems keep times to two seconds, so a younger stamp may hide a change. */
  private static final long SETTLED_MILLIS = 2_100;

  private final Map<String, List<TableSource>> byEitherName = new HashMap<>();
  private final Set<TableSource> sources;
  private final @Nullable FileStamp settledStamp;

  /** Those that lie directly in the folder, by their names. */
  private final Map<String, LeftOutFile> leftOut;

  private FolderListing(
      List<TableSource> sources,
      Map<String, LeftOutFile> leftOut,
      @Nullable FileStamp settledStamp) {
    this.leftOut = leftOut;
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
        Map.of(),
        null);
  }

  /** One table, which is named after the folder. */
  static FolderListing ofGlob(Path folder, Glob glob) {
    String name = FileNames.of(folder);
    return new FolderListing(
        List.of(new TableSource(name, name, folder, List.of(folder), glob)), Map.of(), null);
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
      Map<String, LeftOutFile> leftOut = new HashMap<>();
      return new FolderListing(findSources(folder, leftOut), leftOut, settled ? stamp : null);
    } catch (IOException e) {
      throw place.unreadable(e);
    }
  }

  boolean contains(TableSource source) {
    return sources.contains(source);
  }

  List<String> tableNames() {
    return sources.stream().filter(TableSource::hasFiles).map(this::nameOf).sorted().toList();
  }

  List<LeftOutFile> leftOutFiles() {
    return Stream.concat(
            leftOut.values().stream(),
            sources.stream().flatMap(source -> source.leftOutFiles().stream()))
        .distinct()
        .sorted(Comparator.comparing(LeftOutFile::path))
        .toList();
  }

  /** None has the name of a table, in any letter case. */
  Map<String, LeftOutFile> leftOutTables() {
    Map<String, LeftOutFile> tables = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    leftOut.forEach((name, file) -> tables.putIfAbsent(FileNames.stem(name), file));
    List<String> taken = new ArrayList<>();
    for (TableSource source : sources) {
      if (source.hasFiles()) {
        taken.add(source.shortName());
      } else {
        source.leftOutFiles().stream()
            .limit(1)
            .forEach(file -> tables.put(source.shortName(), file));
      }
    }
    taken.forEach(tables::remove);
    return tables;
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

  private static List<TableSource> findSources(Path folder, Map<String, LeftOutFile> leftOut)
      throws IOException {
    List<TableSource> sources = new ArrayList<>();
    Set<String> names = new HashSet<>();
    List<Path> keyFolders = new ArrayList<>();
    List<Path> entries = FileSearch.list(folder);
    FolderRules rules = FileSearch.rules(folder, entries);
    for (Path entry : entries) {
      String name = FileNames.of(entry);
      boolean namedAsArrow = FileNames.hasArrowExtension(name);
      if (name.startsWith(".") || rules.isCacheFile(name)) {
        continue;
      }
      if (FolderKey.parse(name) != null && Files.isDirectory(entry)) {
        keyFolders.add(entry);
      } else if (namedAsArrow || (!FileNames.isIgnored(name) && Files.isDirectory(entry))) {
        String shortName = namedAsArrow ? FileNames.withoutExtension(name) : name;
        sources.add(new TableSource(name, shortName, entry, List.of(entry)));
        names.add(name);
      } else {
        String reason = FileNames.isIgnored(name) ? null : rules.whyLeftOut(name);
        if (reason != null) {
          leftOut.put(name, new LeftOutFile(entry.toString(), reason));
        }
      }
    }
    if (!keyFolders.isEmpty() || rules.isDataset()) {
      // The folder is itself a table.
      String name = FileNames.of(folder);
      while (names.contains(name) || (rules.isDataset() && names.contains(name + ".arrow"))) {
        name += "_";
      }
      Collections.sort(keyFolders);
      sources.add(
          new TableSource(name, name, folder, rules.isDataset() ? List.of(folder) : keyFolders));
    }
    return sources;
  }
}
