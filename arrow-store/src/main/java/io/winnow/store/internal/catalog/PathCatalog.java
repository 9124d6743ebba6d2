package io.winnow.store.internal.catalog;

import static java.util.Objects.requireNonNull;

import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.WinnowException;
import io.winnow.core.internal.table.Catalog;
import io.winnow.core.internal.table.Table;
import java.lang.ref.Cleaner;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The tables in a local folder, or the table that one local file is. */
final class PathCatalog implements Catalog {
  /** Calcite never closes a schema, so a catalog that is only dropped must let go as well. */
  private static final Cleaner CLEANER = Cleaner.create();

  private final Path path;
  private final boolean isFolder;
  private final Map<TableSource, LoadedTable> tables = new ConcurrentHashMap<>();
  private final Cleaner.Cleanable cleanable;
  private @Nullable FolderListing listing;
  private boolean closed;

  PathCatalog(Path path, boolean isFolder) {
    this.path = path;
    this.isFolder = isFolder;
    Collection<LoadedTable> held = tables.values();
    this.cleanable =
        CLEANER.register(
            this,
            () -> {
              held.forEach(LoadedTable::release);
              held.clear();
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
  public synchronized void close() {
    closed = true;
    cleanable.clean();
  }

  private synchronized LoadedTable loaded(TableSource source) {
    checkOpen();
    return tables.computeIfAbsent(source, LoadedTable::new);
  }

  private synchronized FolderListing list() {
    checkOpen();
    FolderListing previous = listing;
    FolderListing now =
        isFolder
            ? FolderListing.ofFolder(path, previous)
            : Objects.requireNonNullElseGet(previous, () -> FolderListing.ofFile(path));
    if (!now.equals(previous)) {
      listing = now;
      for (TableSource source : List.copyOf(tables.keySet())) {
        if (!now.contains(source)) {
          requireNonNull(tables.remove(source)).release();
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
