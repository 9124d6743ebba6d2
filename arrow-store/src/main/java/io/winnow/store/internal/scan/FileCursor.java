package io.winnow.store.internal.scan;

import io.winnow.core.internal.column.Column;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.error.WinnowException;
import io.winnow.core.internal.table.LeafKey;
import io.winnow.core.internal.type.Field;
import io.winnow.store.internal.cache.AnswerAccess;
import io.winnow.store.internal.cache.BlockCache;
import io.winnow.store.internal.cache.CacheKey;
import io.winnow.store.internal.cache.ColumnAccess;
import io.winnow.store.internal.cache.ColumnSource;
import io.winnow.store.internal.decode.BufferSpace;
import io.winnow.store.internal.decode.DecodedBatch;
import io.winnow.store.internal.decode.JoinedColumn;
import io.winnow.store.internal.decode.OpenFile;
import io.winnow.store.internal.format.ArrowField;
import io.winnow.store.internal.format.BatchLocation;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A reader's place in one file, which is opened only when values are first asked of it. */
final class FileCursor {
  private final FileTable table;
  private final MappedFile file;
  private final ColumnMapping mapping;
  private final TableReader reader;
  private final @Nullable ColumnAccess[] cached;
  private final BitSet lookedUp = new BitSet();
  private final Map<Integer, Vector> constants = new HashMap<>();
  private final Map<LeafKey, Optional<AnswerAccess>> answers = new HashMap<>();
  private @Nullable OpenFile open;
  private @Nullable BufferPrefetcher prefetcher;
  private List<DecodedBatch> batches = List.of();
  private int batchesGroup = -1;

  FileCursor(FileTable table, int file, TableReader reader) {
    this.table = table;
    this.file = table.file(file);
    this.mapping = this.file.mapping();
    this.reader = reader;
    this.cached = new ColumnAccess[this.file.data().columns().size()];
  }

  DataFile data() {
    return file.data();
  }

  List<Field> fields() {
    return table.fields();
  }

  ColumnMapping mapping() {
    return mapping;
  }

  /** Why the column cannot be read in this file, or null. */
  @Nullable WinnowException failure(int column) {
    return table.failure(file, column);
  }

  TableReader reader() {
    return reader;
  }

  /** Null if none of the column is cached, or will be. */
  @Nullable ColumnAccess cached(int fileColumn) {
    if (!lookedUp.get(fileColumn)) {
      // Even a scan that reads only the cache checks the file: another may have cached half a
      // change.
      open();
      ColumnSource source = data().cacheSource(fileColumn);
      cached[fileColumn] = source == null ? null : reader.access(source);
      lookedUp.set(fileColumn);
    }
    return cached[fileColumn];
  }

  /**
   * Null unless the test reads only columns that the file holds, and there is room for its answers.
   */
  @Nullable AnswerAccess answers(LeafKey key) {
    return answers
        .computeIfAbsent(key, unseen -> Optional.ofNullable(findAnswers(key)))
        .orElse(null);
  }

  private @Nullable AnswerAccess findAnswers(LeafKey key) {
    CacheKey version = data().cacheKey();
    List<Integer> fileColumns = key.columns().stream().map(mapping::fileColumn).toList();
    if (version == null
        || fileColumns.contains(ColumnMapping.ABSENT)
        || key.columns().stream().anyMatch(column -> failure(column) != null)) {
      return null;
    }
    // As for cached blocks, the file must be checked even if it is not read.
    open();
    return BlockCache.shared().answers().use(version, key, fileColumns);
  }

  Column read(int group, int fileColumn, long firstRow, int rowCount) {
    if (!data().isLocal()) {
      prefetcher().use(group, fileColumn);
    }
    ArrowField field = data().columns().get(fileColumn);
    List<DecodedBatch> parts = batches(group);
    if (parts.size() == 1) {
      return parts.get(0).column(field, firstRow, rowCount);
    }
    List<BatchLocation> locations = data().group(group).batches();
    List<Column> columns = new ArrayList<>(parts.size());
    for (int part = 0; part < parts.size(); part++) {
      columns.add(parts.get(part).column(field, 0, (int) locations.get(part).rowCount()));
    }
    return JoinedColumn.of(columns, data().place(), reader.arena());
  }

  /** Small batches keep their buffers in the arena, which the next block takes over. */
  void leaveBlock() {
    if (batches.size() > 1) {
      batches = List.of();
      batchesGroup = -1;
    }
  }

  private List<DecodedBatch> batches(int group) {
    if (group != batchesGroup) {
      batches = open().batches(data().group(group).batches(), spaceOf(group), reader.arena());
      batchesGroup = group;
    }
    return batches;
  }

  private BufferSpace spaceOf(int group) {
    DataFile data = data();
    if (data.group(group).batches().size() > 1) {
      return BufferSpace.in(reader.arena());
    }
    return data.loadsWhole(group) && table.isShared(data, group)
        ? data.sharedSpace(group)
        : reader.space();
  }

  private BufferPrefetcher prefetcher() {
    if (prefetcher == null) {
      BitSet expected = new BitSet();
      reader.expectedColumns().stream()
          .map(mapping::fileColumn)
          .filter(column -> column != ColumnMapping.ABSENT)
          .forEach(expected::set);
      prefetcher = new BufferPrefetcher(data(), open(), expected);
    }
    return prefetcher;
  }

  private OpenFile open() {
    if (open == null) {
      open = data().open();
    }
    return open;
  }

  /** The one value of a column that the file does not hold. */
  Vector constant(int column) {
    return constants.computeIfAbsent(column, file.path()::column);
  }

  void checkUnchanged() {
    if (open != null) {
      open.source().checkUnchanged();
    }
  }

  void close() {
    answers.values().forEach(access -> access.ifPresent(AnswerAccess::flush));

    if (open != null) {
      open.close();
    }
  }
}
