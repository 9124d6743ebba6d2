package io.winnow.store.internal.catalog;

import static java.util.Objects.requireNonNull;

import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.WinnowException;
import io.winnow.core.internal.table.Catalog;
import io.winnow.core.internal.table.Lease;
import io.winnow.core.internal.table.LeftOutFile;
import io.winnow.core.internal.table.Table;
import io.winnow.store.internal.cache.BlockCache;
import io.winnow.store.internal.io.Cleanup;
import java.lang.ref.Cleaner;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The tables in a local folder, or the table that one local file or a glob is. */
final class PathCatalog implements Catalog {

  private final Path path;

  /** Null for a folder, whose tables come and go. */
  private final @Nullable FolderListing onlyTable;

  private final boolean usesCache;
  private final Map<TableSource, LoadedTable> tables = new ConcurrentHashMap<>();
  private final Cleaner.Cleanable cleanable;
  private @Nullable FolderListing listing;
  private boolean closed;

  PathCatalog(Path path, @Nullable FolderListing onlyTable, OptionalLong cacheBytes) {
    this.path = path;
    this.onlyTable = onlyTable;
    this.usesCache = cacheBytes.orElse(1) > 0;
    Collection<LoadedTable> held = tables.values();
    Lease cacheUser = BlockCache.shared().join(cacheBytes);
    // Calcite never closes a schema, so a catalog that is only dropped must let go as well.
    this.cleanable =
        Cleanup.register(
            this,
            () -> {
              held.forEach(LoadedTable::release);
              held.clear();
              cacheUser.close();
            });
  }

  @Override
  public List<String> tableNames() {
    return list().tableNames();
  }

  @Override
  public @Nullable Table table(String name) {
    TableSource source = list().find(name);
    return source == null ? null : loaded(source).current(name);
  }

  @Override
  public Map<String, Supplier<Table>> tables() {
    FolderListing now = list();
    Map<String, Supplier<Table>> all = new HashMap<>();
    now.tableNames()
        .forEach(name -> all.put(name, () -> loaded(requireNonNull(now.find(name))).current(name)));
    return all;
  }

  @Override
  public List<LeftOutFile> leftOutFiles() {
    return list().leftOutFiles();
  }

  @Override
  public Map<String, LeftOutFile> leftOutTables() {
    return list().leftOutTables();
  }

  @Override
  public synchronized void close() {
    closed = true;
    cleanable.clean();
  }

  private synchronized LoadedTable loaded(TableSource source) {
    checkOpen();
    return tables.computeIfAbsent(source, key -> new LoadedTable(key, usesCache));
  }

  private synchronized FolderListing list() {
    checkOpen();
    FolderListing previous = listing;
    FolderListing now = onlyTable != null ? onlyTable : FolderListing.ofFolder(path, previous);
    if (!now.equals(previous)) {
      listing = now;
      for (TableSource source : List.copyOf(tables.keySet())) {
        if (!now.contains(source)) {
          requireNonNull(tables.remove(source)).retire();
        }
      }
    }
    return now;
  }

  private void checkOpen() {
    if (closed) {
      throw new WinnowException(
          SqlState.CONNECTION_CLOSED, "The connection to " + path + " is closed.");
    }
  }
}
