package io.winnow.store.internal.scan;

import io.winnow.core.internal.error.WinnowException;
import io.winnow.store.internal.cache.FileCache;
import io.winnow.store.internal.decode.BufferSpace;
import io.winnow.store.internal.decode.OpenFile;
import io.winnow.store.internal.format.ArrowField;
import io.winnow.store.internal.format.BatchLocation;
import io.winnow.store.internal.format.FileLayout;
import io.winnow.store.internal.format.FileSchema;
import io.winnow.store.internal.io.ByteRange;
import io.winnow.store.internal.io.ByteSource;
import io.winnow.store.internal.io.Place;
import io.winnow.store.internal.io.StoredFile;
import io.winnow.store.internal.statistics.FileStatistics;
import java.lang.ref.WeakReference;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/**
 * One version of an Arrow file, or a range of its batches, and what is known of it. Thread-safe.
 */
public final class DataFile {
  private final StoredFile stored;
  private final FileLayout layout;
  private final boolean readsInPlace;
  private final BlockIndex batches;
  private final FileCache cache = new FileCache();
  private final FileStatistics statistics;
  private final Map<Integer, WeakReference<BufferSpace>> sharedSpaces = new HashMap<>();

  private DataFile(StoredFile stored, FileLayout layout, boolean readsInPlace) {
    this.stored = stored;
    this.layout = layout;
    this.readsInPlace = readsInPlace;
    this.batches = new BlockIndex(layout.batches(), BatchLocation::blockCount);
    this.statistics = new FileStatistics(cache, batches.blockCount());
  }

  /**
   * Reads and checks the file's metadata.
   *
   * @param schemas may swap the schema for an equal one, so that many files hold one copy
   */
  public static DataFile read(
      StoredFile stored, ByteRange range, UnaryOperator<FileSchema> schemas) {
    try (ByteSource source = stored.open()) {
      try {
        FileLayout layout = FileLayout.read(stored, source, range).withSchema(schemas);
        return new DataFile(stored, layout, source.readsInPlace());
      } finally {
        source.checkUnchanged();
      }
    } catch (WinnowException | InternalError e) {
      stored.release();
      throw e instanceof WinnowException known ? known : stored.changed();
    }
  }

  /** Drops what is cached for the file. Readers may go on using it. */
  public void release() {
    cache.discard();
    stored.release();
  }

  Place place() {
    return stored;
  }

  FileLayout layout() {
    return layout;
  }

  List<ArrowField> columns() {
    return layout.schema().columns();
  }

  BlockIndex batches() {
    return batches;
  }

  FileStatistics statistics() {
    return statistics;
  }

  /** Whether the batch's buffers go to the heap whole, for all of its blocks at once. */
  boolean loadsWhole(int batch) {
    return !readsInPlace || layout.batches().get(batch).compressed();
  }

  OpenFile open() {
    return new OpenFile(stored, layout, cache);
  }

  /** The one space for this batch, for as long as any reader holds it. */
  synchronized BufferSpace sharedSpace(int batch) {
    WeakReference<BufferSpace> known = sharedSpaces.get(batch);
    BufferSpace space = known == null ? null : known.get();
    if (space == null) {
      space = BufferSpace.shared();
      sharedSpaces.put(batch, new WeakReference<>(space));
    }
    return space;
  }
}
