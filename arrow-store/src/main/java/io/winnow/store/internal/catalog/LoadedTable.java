package io.winnow.store.internal.catalog;

import io.winnow.core.internal.table.Table;
import io.winnow.store.internal.format.FileSchema;
import io.winnow.store.internal.io.ByteRange;
import io.winnow.store.internal.io.LocalFile;
import io.winnow.store.internal.scan.DataFile;
import io.winnow.store.internal.scan.FileTable;
import io.winnow.store.internal.scan.TableFile;
import io.winnow.store.internal.scan.TableSchema;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Keeps the table of one source up to date, reading only the files that changed. */
final class LoadedTable {
  /** File times advance in ticks. A second write within the tick would leave the same stamp. */
  private static final long CLOCK_TICK_MILLIS = 10;

  private final TableSource source;
  private final Map<FoundFile, DataFile> loaded = new HashMap<>();
  private List<FoundFile> tableFiles = List.of();
  private @Nullable Table table;
  private boolean released;

  LoadedTable(TableSource source) {
    this.source = source;
  }

  /** The table as its files are now; null if there are none. */
  synchronized @Nullable Table current(String name) {
    List<FoundFile> found = source.findFiles();
    if (table != null && found.equals(tableFiles) && name.equals(table.name())) {
      return table;
    }
    table = null;
    if (waitOutClockTick(found)) {
      found = source.findFiles();
    }
    keepOnly(new HashSet<>(found));
    try {
      tableFiles = found;
      table = found.isEmpty() ? null : load(name, found);
      return table;
    } finally {
      if (released) {
        keepOnly(Set.of());
      }
    }
  }

  synchronized void release() {
    released = true;
    table = null;
    keepOnly(Set.of());
  }

  private Table load(String name, List<FoundFile> found) {
    Map<FileSchema, FileSchema> schemas = new HashMap<>();
    UnaryOperator<FileSchema> interner = schema -> schemas.computeIfAbsent(schema, same -> same);
    List<TableFile> files = new ArrayList<>();
    for (FoundFile file : found) {
      DataFile data =
          loaded.computeIfAbsent(
              file,
              key ->
                  DataFile.read(new LocalFile(key.path(), key.stamp()), ByteRange.ALL, interner));
      files.add(new TableFile(data, source.keysOf(file.path())));
    }
    return new FileTable(name, TableSchema.of(files), files);
  }

  private void keepOnly(Set<FoundFile> wanted) {
    loaded.forEach(
        (file, data) -> {
          if (!wanted.contains(file)) {
            data.release();
          }
        });
    loaded.keySet().retainAll(wanted);
  }

  private static boolean waitOutClockTick(List<FoundFile> found) {
    long youngestMillis =
        found.stream()
            .mapToLong(file -> file.stamp().ageMillis())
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
