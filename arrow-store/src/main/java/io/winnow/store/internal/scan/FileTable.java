package io.winnow.store.internal.scan;

import io.winnow.core.internal.table.BlockReader;
import io.winnow.core.internal.table.Table;
import io.winnow.core.internal.type.Field;
import io.winnow.store.internal.format.BatchLocation;
import io.winnow.store.internal.format.DistinctNames;
import io.winnow.store.internal.format.FileLayout;
import io.winnow.store.internal.format.FileSchema;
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
    this.files = files.stream().filter(file -> file.data().batches().blockCount() > 0).toList();
    this.index = new BlockIndex(this.files, file -> file.data().batches().blockCount());
    IdentityHashMap<FileSchema, ColumnMapping> bySchema = new IdentityHashMap<>();
    long rows = 0;
    for (TableFile file : this.files) {
      FileLayout layout = file.data().layout();
      mappings.add(
          bySchema.computeIfAbsent(
              layout.schema(), schema -> new ColumnMapping(fields, file.data())));
      rows += layout.batches().stream().mapToLong(BatchLocation::rowCount).sum();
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
    int batch = data.batches().partOf(blockIndex - index.firstBlock(file));
    return data.loadsWhole(batch) && !isShared(data, batch)
        ? index.firstBlock(file) + data.batches().firstBlock(batch + 1)
        : blockIndex + 1;
  }

  @Override
  public BlockReader newReader() {
    return new TableReader(this);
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
  boolean isShared(DataFile data, int batch) {
    long blocks = data.layout().batches().get(batch).blockCount();
    return blocks > SMALL_BATCH_BLOCKS && blocks > blockCount() / ENOUGH_BATCHES;
  }
}
