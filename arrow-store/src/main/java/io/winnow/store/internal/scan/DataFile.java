package io.winnow.store.internal.scan;

import io.winnow.core.internal.column.Block;
import io.winnow.core.internal.error.WinnowException;
import io.winnow.core.internal.table.ColumnStatistics;
import io.winnow.core.internal.table.Lease;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Field;
import io.winnow.core.internal.type.Kind;
import io.winnow.core.internal.type.Ticks;
import io.winnow.store.internal.cache.BlockCache;
import io.winnow.store.internal.cache.CacheKey;
import io.winnow.store.internal.cache.ColumnSource;
import io.winnow.store.internal.cache.FileCache;
import io.winnow.store.internal.decode.BlockArena;
import io.winnow.store.internal.decode.BufferSpace;
import io.winnow.store.internal.decode.DecodedBatch;
import io.winnow.store.internal.decode.OpenFile;
import io.winnow.store.internal.format.ArrowField;
import io.winnow.store.internal.format.BatchHeader;
import io.winnow.store.internal.format.BatchLocation;
import io.winnow.store.internal.format.FileLayout;
import io.winnow.store.internal.format.FileSchema;
import io.winnow.store.internal.io.ByteRange;
import io.winnow.store.internal.io.ByteSource;
import io.winnow.store.internal.io.Place;
import io.winnow.store.internal.io.StoredFile;
import io.winnow.store.internal.statistics.FileStatistics;
import io.winnow.store.internal.statistics.Statistics;
import java.lang.ref.WeakReference;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One version of an Arrow file, or a range of its batches, and what is known of it. Thread-safe.
 */
public final class DataFile {
  private final StoredFile stored;
  private final FileLayout layout;
  private final boolean isLocal;
  private final List<BatchGroup> groups;
  private final BlockIndex blocks;
  private final long rowCount;
  private final @Nullable CacheKey cacheKey;
  private final FileCache cache;
  private final Map<Integer, Boolean> farDates = new ConcurrentHashMap<>();
  private final FileStatistics statistics;
  private final Map<Integer, WeakReference<BufferSpace>> sharedSpaces = new HashMap<>();

  private DataFile(
      StoredFile stored,
      FileLayout layout,
      boolean isLocal,
      FileCache cache,
      @Nullable CacheKey cacheKey) {
    this.cache = cache;
    this.stored = stored;
    this.layout = layout;
    this.isLocal = isLocal;
    this.cacheKey = cacheKey;
    this.groups = BatchGroup.of(layout);
    this.blocks = new BlockIndex(groups, BatchGroup::blockCount);
    this.rowCount = groups.stream().mapToLong(BatchGroup::rowCount).sum();
    this.statistics = new FileStatistics(cache, blocks.blockCount());
  }

  /**
   * Reads and checks the metadata of some batches. Their blocks are never cached.
   *
   * @param schemas may swap the schema for an equal one, so that many files hold one copy
   */
  public static DataFile read(
      StoredFile stored, ByteRange range, UnaryOperator<FileSchema> schemas) {
    return read(stored, range, schemas, null);
  }

  /** The same for a whole file, whose hot blocks are cached under the key. */
  public static DataFile readWhole(
      StoredFile stored, CacheKey key, UnaryOperator<FileSchema> schemas) {
    return read(stored, ByteRange.ALL, schemas, key);
  }

  private static DataFile read(
      StoredFile stored,
      ByteRange range,
      UnaryOperator<FileSchema> schemas,
      @Nullable CacheKey key) {
    try (ByteSource source = stored.open()) {
      try {
        FileCache cache = new FileCache();
        BiConsumer<BatchLocation, BatchHeader> headers =
            source.isLocal()
                ? (batch, header) -> {}
                : (batch, header) -> OpenFile.keepHeader(cache, batch, header);
        FileLayout layout = FileLayout.read(stored, source, range, headers).withSchema(schemas);
        stored.settle(source, layout.streamBytes());
        return new DataFile(stored, layout, source.isLocal(), cache, key);
      } finally {
        source.checkUnchanged();
      }
    }
  }

  /** Drops its statistics, headers and dictionaries. Readers may go on using it. */
  public void release() {
    cache.discard();
  }

  /** The same, and its cached blocks too, for a version that no query will see again. */
  public void retire() {
    release();
    if (cacheKey != null) {
      BlockCache.shared().forget(cacheKey, columns().size());
    }
  }

  Place place() {
    return stored;
  }

  Place placeOf(int column) {
    return () -> stored.describe() + ", column \"" + columns().get(column).name() + "\"";
  }

  FileLayout layout() {
    return layout;
  }

  List<ArrowField> columns() {
    return layout.schema().columns();
  }

  List<String> columnNames() {
    return columns().stream().map(ArrowField::name).toList();
  }

  /**
   * The columns, each with the null type for the parts that have no values here, or an unknown
   * type.
   */
  public List<Field> fieldsWithValues() {
    return columns().stream()
        .map(column -> new Field(column.name(), layout.typeOfValues(column), true))
        .toList();
  }

  /**
   * Whether the column has a date that nanoseconds cannot reach. The first call may read it all.
   */
  boolean hasFarDates(int column) {
    DataType type = layout.typeOfValues(columns().get(column));
    return type.kind() != Kind.NULL
        && type.scale() < Ticks.NANOS
        && farDates.computeIfAbsent(column, key -> findFarDates(column, type));
  }

  private boolean findFarDates(int column, DataType type) {
    BufferSpace space = BufferSpace.recycled();
    BlockArena arena = new BlockArena();
    try (OpenFile file = open()) {
      for (BatchLocation location : layout.batches()) {
        DecodedBatch batch = file.batches(List.of(location), space, arena).get(0);
        for (long row = 0; row < location.rowCount(); row += Block.MAX_ROWS) {
          arena.reset();
          ColumnStatistics bounds =
              Statistics.of(
                  batch.column(
                      columns().get(column),
                      row,
                      (int) Math.min(Block.MAX_ROWS, location.rowCount() - row)));
          if (Stream.of(bounds.minimum(), bounds.maximum())
              .anyMatch(bound -> bound instanceof Long value && !Ticks.fitsNanos(value, type))) {
            return true;
          }
        }
      }
    } catch (WinnowException damaged) {
      // It is for a query that needs the damaged part to report it.
    }
    return false;
  }

  boolean isLocal() {
    return isLocal;
  }

  int groupCount() {
    return groups.size();
  }

  long rowCount() {
    return rowCount;
  }

  /** The blocks of each group of batches. */
  BlockIndex blocks() {
    return blocks;
  }

  BatchGroup group(int group) {
    return groups.get(group);
  }

  FileStatistics statistics() {
    return statistics;
  }

  /** Null if the file's blocks are not cached. */
  @Nullable ColumnSource cacheSource(int column) {
    return cacheKey == null
        ? null
        : new ColumnSource(
            cacheKey, column, columns().get(column).type(), rowCount, blocks.blockCount());
  }

  /** Null if the file's blocks are not cached. */
  @Nullable CacheKey cacheKey() {
    return cacheKey;
  }

  /** Whether the group's buffers go to the heap whole, for all of its blocks at once. */
  boolean loadsWhole(int group) {
    return !isLocal || groups.get(group).isCompressed();
  }

  OpenFile open() {
    return new OpenFile(stored, layout, cache);
  }

  /** Keeps this version readable until the lease is closed. */
  Lease lease() {
    return stored.open()::close;
  }

  /** The one space for this group, for as long as any reader holds it. */
  synchronized BufferSpace sharedSpace(int group) {
    WeakReference<BufferSpace> known = sharedSpaces.get(group);
    BufferSpace space = known == null ? null : known.get();
    if (space == null) {
      space = BufferSpace.shared();
      sharedSpaces.put(group, new WeakReference<>(space));
    }
    return space;
  }
}
