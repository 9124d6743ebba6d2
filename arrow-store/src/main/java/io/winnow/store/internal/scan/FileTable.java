package io.winnow.store.internal.scan;

import static java.util.Objects.requireNonNull;

import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.WinnowException;
import io.winnow.core.internal.table.BlockReader;
import io.winnow.core.internal.table.ColumnForm;
import io.winnow.core.internal.table.FileValues;
import io.winnow.core.internal.table.Lease;
import io.winnow.core.internal.table.LeftOutFile;
import io.winnow.core.internal.table.Table;
import io.winnow.core.internal.table.TableScanner;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Field;
import io.winnow.store.internal.cache.BlockCache;
import io.winnow.store.internal.cache.ColumnAccess;
import io.winnow.store.internal.cache.ColumnSource;
import io.winnow.store.internal.format.DistinctNames;
import io.winnow.store.internal.io.LocalFile;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Files, in any file system, read as one table. */
public final class FileTable implements Table {
  /** A batch of up to this many blocks is not worth sharing between threads. */
  private static final int SMALL_BATCH_BLOCKS = 16;

  /** With this many batches of its size, each thread can have batches of its own. */
  private static final int ENOUGH_BATCHES = 8;

  private static final Field FILE_NAME = new Field("filename", DataType.TEXT, false);

  /** What the tables that are made from one another share. */
  private record Definition(String name, TableSchema schema, List<LeftOutFile> leftOut) {}

  private record BadFile(PathValues path, WinnowException failure) {}

  private final Definition definition;
  private final List<Field> sqlFields;
  private final List<MappedFile> files;
  private final List<BadFile> badFiles;
  private final BlockIndex index;
  private final long rowCount;
  private final BitSet pathColumns = new BitSet();
  private final BitSet widenedColumns = new BitSet();
  private @Nullable FileTable withFileName;

  /** A repeated query gets the same table, for which the planner has kept its estimates. */
  private volatile @Nullable FileTable lastPruned;

  /** The fields may be those of {@link TableSchema}, or any into which the files' columns fit. */
  public FileTable(String name, List<Field> fields, List<TableFile> files) {
    this(
        new Definition(name, new TableSchema(List.copyOf(fields), Map.of()), List.of()),
        files,
        List.of());
  }

  private FileTable(Definition definition, List<TableFile> files, List<BadFile> badFiles) {
    this(
        definition,
        DistinctNames.forSql(definition.schema.fields()),
        MappedFile.all(definition.schema, files),
        badFiles);
  }

  private FileTable(
      Definition definition,
      List<Field> sqlFields,
      List<MappedFile> files,
      List<BadFile> badFiles) {
    this.definition = definition;
    this.sqlFields = sqlFields;
    this.files = files;
    this.badFiles = badFiles;
    this.index = new BlockIndex(files, file -> file.data().blocks().blockCount());
    this.rowCount = files.stream().mapToLong(file -> file.data().rowCount()).sum();
    files.stream()
        .map(MappedFile::mapping)
        .distinct()
        .forEach(mapping -> widenedColumns.or(mapping.widened()));
    files.forEach(file -> pathColumns.or(file.path().known()));
    badFiles.forEach(file -> pathColumns.or(file.path().known()));
  }

  /** A table with the columns that its sound files have. */
  public static FileTable of(
      String name,
      List<TableFile> files,
      List<UnreadableFile> unreadable,
      List<LeftOutFile> leftOut) {
    TableSchema schema =
        TableSchema.merge(files, unreadable.stream().flatMap(file -> file.keys().stream()).toList())
            .reachingFarDates(files);
    List<BadFile> badFiles =
        unreadable.stream()
            .map(
                file ->
                    new BadFile(
                        new PathValues(
                            schema.fields(),
                            file.name(),
                            file.keys(),
                            schema.conflicts()::containsKey),
                        file.failure()))
            .toList();
    return new FileTable(new Definition(name, schema, leftOut), files, badFiles);
  }

  @Override
  public synchronized Table withFileName() {
    if (withFileName == null) {
      boolean isTaken =
          sqlFields.stream().anyMatch(field -> field.name().equalsIgnoreCase(FILE_NAME.name()));
      withFileName =
          isTaken
              ? this
              : new FileTable(
                  definition,
                  Stream.concat(sqlFields.stream(), Stream.of(FILE_NAME)).toList(),
                  files,
                  badFiles);
    }
    return withFileName;
  }

  @Override
  public BitSet pathColumns() {
    return pathColumns;
  }

  @Override
  public Table prune(Predicate<FileValues> mayMatch) {
    List<MappedFile> kept = files.stream().filter(file -> mayMatch.test(file.path())).toList();
    List<BadFile> keptBad = badFiles.stream().filter(file -> mayMatch.test(file.path())).toList();
    if (kept.size() == files.size() && keptBad.size() == badFiles.size()) {
      return this;
    }
    FileTable pruned = lastPruned;
    if (pruned == null || !pruned.files.equals(kept) || !pruned.badFiles.equals(keptBad)) {
      pruned = new FileTable(definition, sqlFields, kept, keptBad);
      lastPruned = pruned;
    }
    return pruned;
  }

  @Override
  public List<LeftOutFile> leftOutFiles() {
    return definition.leftOut;
  }

  @Override
  public @Nullable WinnowException columnFailure(int column) {
    return files.stream()
        .map(file -> failure(file, column))
        .filter(Objects::nonNull)
        .findFirst()
        .orElse(null);
  }

  /**
   * A conflict fails the column in every file, so that no answer depends on which are read first.
   */
  @Nullable WinnowException failure(MappedFile file, int column) {
    Map<Integer, String> conflicts = definition.schema.conflicts();
    String conflict = conflicts.isEmpty() ? null : conflicts.get(column);
    if (conflict != null) {
      return new WinnowException(SqlState.TYPE_MISMATCH, conflict);
    } else if (!file.mapping().isUnreadable(column)) {
      return null;
    }
    int stored = file.mapping().fileColumn(column);
    return file.data().columns().get(stored).unknownType(file.data().placeOf(stored));
  }

  @Override
  public boolean isWidened(int column) {
    return widenedColumns.get(column);
  }

  @Override
  public boolean hasFarDates(int column) {
    TableSchema schema = definition.schema;
    return column < schema.fields().size()
        && schema.hasFarDates(column, files.stream().map(MappedFile::data));
  }

  private void checkSound() {
    if (!badFiles.isEmpty()) {
      WinnowException failure = badFiles.get(0).failure;
      throw new WinnowException(failure.state(), requireNonNull(failure.getMessage()), failure);
    }
  }

  @Override
  public String name() {
    return definition.name;
  }

  @Override
  public List<Field> fields() {
    return sqlFields;
  }

  @Override
  public long rowCount() {
    return rowCount;
  }

  @Override
  public long blockCount() {
    return index.blockCount();
  }

  @Override
  public long endOfRun(long blockIndex) {
    int file = index.partOf(blockIndex);
    DataFile data = files.get(file).data();
    int group = data.blocks().partOf(blockIndex - index.firstBlock(file));
    return data.loadsWhole(group) && !isShared(data, group)
        ? index.firstBlock(file) + data.blocks().firstBlock(group + 1)
        : blockIndex + 1;
  }

  @Override
  public BlockReader newReader() {
    return newReader(new BitSet());
  }

  /**
   * With the columns that every block is likely to need, which a remote file is asked for early.
   */
  public BlockReader newReader(BitSet expectedColumns) {
    return new TableReader(this, null, expectedColumns);
  }

  @Override
  public TableScanner newScanner(long queryNumber) {
    checkSound();
    return new FileScanner(this, queryNumber);
  }

  /** The file that holds the middle block stands for all. */
  @Override
  public ColumnForm form(int column) {
    if (files.isEmpty()) {
      return ColumnForm.STORED;
    }
    int file = index.partOf(blockCount() / 2);
    DataFile data = files.get(file).data();
    int fileColumn = files.get(file).mapping().fileColumn(column);
    if (fileColumn == ColumnMapping.ABSENT) {
      return ColumnForm.STORED;
    }
    ColumnSource source = data.cacheSource(fileColumn);
    ColumnAccess cached = source == null ? null : BlockCache.shared().peek(source);
    ColumnForm usual = cached == null ? null : cached.usualForm();
    return usual != null
        ? usual
        : data.group(0).isCompressed() ? ColumnForm.COMPRESSED : ColumnForm.STORED;
  }

  /** Files past the descriptors that the process can spare are opened only as they are read. */
  @Override
  public Lease lease() {
    checkSound();
    List<Lease> held = new ArrayList<>();
    Lease all = Lease.ofAll(held);
    try {
      for (int file = 0; file < files.size() && (file == 0 || LocalFile.canHoldAnother()); file++) {
        held.add(files.get(file).data().lease());
      }
      return all;
    } catch (RuntimeException | Error e) {
      all.close();
      throw e;
    }
  }

  BlockIndex index() {
    return index;
  }

  MappedFile file(int file) {
    return files.get(file);
  }

  /**
   * Whether the batch is so much of the table that threads must decompress it once and share it.
   */
  boolean isShared(DataFile data, int group) {
    long blocks = data.group(group).blockCount();
    return blocks > SMALL_BATCH_BLOCKS && blocks > blockCount() / ENOUGH_BATCHES;
  }
}
