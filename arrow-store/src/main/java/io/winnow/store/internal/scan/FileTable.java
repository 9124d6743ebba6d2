package io.winnow.store.internal.scan;

import io.winnow.core.internal.table.BlockReader;
import io.winnow.core.internal.table.ColumnForm;
import io.winnow.core.internal.table.Lease;
import io.winnow.core.internal.table.Table;
import io.winnow.core.internal.table.TableScanner;
import io.winnow.core.internal.type.Field;
import io.winnow.store.internal.cache.BlockCache;
import io.winnow.store.internal.cache.ColumnAccess;
import io.winnow.store.internal.cache.ColumnSource;
import io.winnow.store.internal.format.DistinctNames;
import io.winnow.store.internal.format.FileLayout;
import io.winnow.store.internal.format.FileSchema;
import io.winnow.store.internal.io.LocalFile;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;

/** Files, in any file system, read as one table. */
public final class FileTable implements Table {
  /** A batch of up to this many blocks is not worth sharing between threads. */
  private static final int SMALL_BATCH_BLOCKS = 16;

  /** With this many batches of its size, each thread can have batches of its own. */
  private static final int ENOUGH_BATCHES = 8;

  private final String name;
  private final List<Field> fields;
  private final List<Field> sqlFields;
  private final List<TableFile> files;
  private final List<ColumnMapping> mappings = new ArrayList<>();
  private final BlockIndex index;
  private final long rowCount;

  /** The fields may be those of {@link TableSchema}, or any into which the files' columns fit. */
  public FileTable(String name, List<Field> fields, List<TableFile> files) {
    this.name = name;
    this.fields = List.copyOf(fields);
    this.sqlFields = DistinctNames.forSql(fields);
    this.files = files.stream().filter(file -> file.data().blocks().blockCount() > 0).toList();
    this.index = new BlockIndex(this.files, file -> file.data().blocks().blockCount());
    IdentityHashMap<FileSchema, ColumnMapping> bySchema = new IdentityHashMap<>();
    long rows = 0;
    for (TableFile file : this.files) {
      FileLayout layout = file.data().layout();
      mappings.add(
          bySchema.computeIfAbsent(
              layout.schema(), schema -> new ColumnMapping(fields, file.data())));
      rows += file.data().rowCount();
    }
    this.rowCount = rows;
  }

  @Override
  public String name() {
    return name;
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
    return new TableReader(this, null);
  }

  @Override
  public TableScanner newScanner(long queryNumber) {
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
    int fileColumn = mappings.get(file).fileColumn(column);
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

  /** The column under the name that it has in the files and folders. */
  Field storedField(int column) {
    return fields.get(column);
  }

  BlockIndex index() {
    return index;
  }

  TableFile file(int file) {
    return files.get(file);
  }

  ColumnMapping mapping(int file) {
    return mappings.get(file);
  }

  /**
   * Whether the batch is so much of the table that threads must decompress it once and share it.
   */
  boolean isShared(DataFile data, int group) {
    long blocks = data.group(group).blockCount();
    return blocks > SMALL_BATCH_BLOCKS && blocks > blockCount() / ENOUGH_BATCHES;
  }
}
