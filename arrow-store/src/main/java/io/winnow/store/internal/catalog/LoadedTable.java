package io.winnow.store.internal.catalog;

import io.winnow.core.internal.error.FileChangedException;
import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.WinnowException;
import io.winnow.core.internal.table.Table;
import io.winnow.store.internal.cache.CacheKey;
import io.winnow.store.internal.format.FileSchema;
import io.winnow.store.internal.io.ByteRange;
import io.winnow.store.internal.io.FileStamp;
import io.winnow.store.internal.io.LocalFile;
import io.winnow.store.internal.scan.DataFile;
import io.winnow.store.internal.scan.FileTable;
import io.winnow.store.internal.scan.FolderKey;
import io.winnow.store.internal.scan.TableFile;
import io.winnow.store.internal.scan.UnreadableFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Keeps the table of one source up to date, reading only the files that changed. */
final class LoadedTable {
  /** File times advance in ticks. A second write within the tick would leave the same stamp. */
  private static final long CLOCK_TICK_MILLIS = 10;

  private record LoadedFile(FoundFile found, LocalFile stored, DataFile data) {}

  private final TableSource source;
  private final boolean usesCache;
  private final Map<Path, LoadedFile> loaded = new HashMap<>();

  /** What the table was made of; null if a file failed for a cause that may pass. */
  private FileSearch.@Nullable Found tableFiles;

  private @Nullable Table table;
  private boolean released;

  LoadedTable(TableSource source, boolean usesCache) {
    this.source = source;
    this.usesCache = usesCache;
  }

  /** The table as its files are now; null if there are none. */
  synchronized @Nullable Table current(String name) {
    return FileChangedException.<@Nullable Table>retrying(() -> refresh(name));
  }

  private @Nullable Table refresh(String name) {
    FileSearch.Found found = source.findFiles();
    if (table != null && found.equals(tableFiles) && name.equals(table.name())) {
      return table;
    }
    table = null;
    if (waitOutClockTick(found.files())) {
      found = source.findFiles();
    }
    retireMissing(found.files());
    try {
      table = found.files().isEmpty() ? null : load(name, found);
      return table;
    } finally {
      if (released) {
        release();
      }
    }
  }

  synchronized void release() {
    released = true;
    table = null;
    loaded.values().forEach(file -> file.data.release());
    loaded.clear();
  }

  /** For a table whose file or folder is gone. */
  synchronized void retire() {
    retireMissing(List.of());
    release();
  }

  private Table load(String name, FileSearch.Found found) {
    Map<FileSchema, FileSchema> schemas = new HashMap<>();
    UnaryOperator<FileSchema> interner = schema -> schemas.computeIfAbsent(schema, same -> same);
    List<TableFile> files = new ArrayList<>();
    List<UnreadableFile> unreadable = new ArrayList<>();
    List<FoundFile> versions = new ArrayList<>();
    for (FoundFile file : found.files()) {
      List<FolderKey> keys = source.keysOf(file.path());
      try {
        LoadedFile current = current(file, interner);
        files.add(new TableFile(current.data, source.nameOf(file.path()), keys));
        versions.add(current.found);
      } catch (FileChangedException e) {
        throw e;
      } catch (WinnowException e) {
        unreadable.add(new UnreadableFile(source.nameOf(file.path()), keys, e));
        versions.add(file);
      }
    }
    if (files.isEmpty()) {
      throw unreadable.get(0).failure();
    }
    boolean mayPass =
        unreadable.stream().anyMatch(file -> file.failure().state() == SqlState.IO_ERROR);
    tableFiles = mayPass ? null : new FileSearch.Found(versions, found.leftOut());
    return FileTable.of(name, files, unreadable, found.leftOut());
  }

  private LoadedFile current(FoundFile file, UnaryOperator<FileSchema> interner) {
    LoadedFile known = loaded.get(file.path());
    if (known == null || !known.found.equals(file)) {
      if (known != null) {
        known.data.retire();
      }
      known = load(file, known == null ? null : known.stored, interner);
      loaded.put(file.path(), known);
    }
    return known;
  }

  /**
   * The stamp is taken anew, so that the file cannot be replaced twice and get its inode back
   * before it is open.
   */
  private LoadedFile load(
      FoundFile file, @Nullable LocalFile earlier, UnaryOperator<FileSchema> interner) {
    FileStamp stamp;
    Path realPath;
    try {
      realPath = file.path().toRealPath();
      stamp = FileStamp.of(realPath);
    } catch (IOException gone) {
      // Opening it will say why.
      realPath = file.path();
      stamp = file.stamp();
    }
    LocalFile stored = new LocalFile(file.path(), stamp, earlier);
    CacheKey key = new CacheKey(realPath, stamp, System.nanoTime());
    DataFile data =
        usesCache
            ? DataFile.readWhole(stored, key, interner)
            : DataFile.read(stored, ByteRange.ALL, interner);
    return new LoadedFile(new FoundFile(file.path(), stamp), stored, data);
  }

  private void retireMissing(List<FoundFile> found) {
    Set<Path> paths = found.stream().map(FoundFile::path).collect(Collectors.toSet());
    loaded.forEach(
        (path, file) -> {
          if (!paths.contains(path)) {
            file.data.retire();
          }
        });
    loaded.keySet().retainAll(paths);
  }

  private static boolean waitOutClockTick(List<FoundFile> found) {
    long youngestMillis =
        found.stream()
            .mapToLong(file -> file.stamp().quietMillis())
            .filter(age -> age >= 0)
            .min()
            .orElse(CLOCK_TICK_MILLIS);
    if (youngestMillis >= CLOCK_TICK_MILLIS) {
      return false;
    }
    LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(CLOCK_TICK_MILLIS - youngestMillis));
    return true;
  }
}
