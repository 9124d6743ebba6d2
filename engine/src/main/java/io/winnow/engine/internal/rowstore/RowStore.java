package io.winnow.engine.internal.rowstore;

import static java.util.Objects.requireNonNull;

import io.winnow.core.internal.column.Block;
import io.winnow.core.internal.type.DataType;
import io.winnow.engine.internal.memory.MemoryReservation;
import io.winnow.engine.internal.memory.QueryMemory;
import io.winnow.engine.internal.memory.SpillFile;
import io.winnow.engine.internal.memory.Spillable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Rows in numbered partitions. Writers encode them into pages, which move to a file whenever the
 * query or the JVM is short of memory; readers need not know where they are. It is written, then
 * sealed, then read. Thread-safe.
 */
public final class RowStore implements Spillable {
  /** With their headers, four fill G1's smallest region. */
  static final int MAX_PAGE_BYTES = (256 << 10) - 64;

  private static final int MAX_PIECE_BYTES = 4 * MAX_PAGE_BYTES;
  private static final Comparator<Extent> BY_ORDER =
      Comparator.comparingInt(extent -> extent.order);

  private final List<DataType> types;
  private final int[] columns;
  private final QueryMemory memory;
  private final List<Partition> partitions = new ArrayList<>();

  /** Those with an open page. */
  private final Set<RowWriter> writers = new HashSet<>();

  private final BoxedValueCodec boxedValues = new BoxedValueCodec();
  private volatile @Nullable SpillFile file;
  private volatile long heldBytes;
  private boolean isSealed;

  /** Neighbouring rows of one partition, which are read together. */
  public static final class Piece {
    private final List<Extent> extents = new ArrayList<>();
    private final long firstRow;
    private int rowCount;
    private long encodedBytes;

    private Piece(long firstRow) {
      this.firstRow = firstRow;
    }

    /** Its place in its partition. */
    public long firstRow() {
      return firstRow;
    }

    public int rowCount() {
      return rowCount;
    }

    public long encodedBytes() {
      return encodedBytes;
    }
  }

  private static final class Partition {
    final List<Extent> extents = new ArrayList<>();

    /** The extents before this one are on disk. */
    int firstInMemory;

    long rowCount;
    long encodedBytes;
  }

  /**
   * @param kept the columns that it holds; the others are never asked for
   * @param owner closes it at the latest
   */
  public static RowStore open(
      List<DataType> types, BitSet kept, int partitionCount, MemoryReservation owner) {
    RowStore store = owner.own(new RowStore(types, kept, partitionCount, owner.query()));
    owner.query().register(store);
    return store;
  }

  /** One that holds every column. */
  public static RowStore open(List<DataType> types, int partitionCount, MemoryReservation owner) {
    BitSet all = new BitSet();
    all.set(0, types.size());
    return open(types, all, partitionCount, owner);
  }

  private RowStore(List<DataType> types, BitSet kept, int partitionCount, QueryMemory memory) {
    this.types = types;
    this.columns = new int[kept.cardinality()];
    for (int i = 0; i < columns.length; i++) {
      columns[i] = kept.nextSetBit(i == 0 ? 0 : columns[i - 1] + 1);
    }
    this.memory = memory;
    for (int i = 0; i < partitionCount; i++) {
      partitions.add(new Partition());
    }
  }

  /** An empty store for the same columns. */
  public RowStore sibling(int partitionCount, MemoryReservation owner) {
    BitSet kept = new BitSet();
    Arrays.stream(columns).forEach(kept::set);
    return open(types, kept, partitionCount, owner);
  }

  public int partitionCount() {
    return partitions.size();
  }

  public synchronized long rowCount(int partition) {
    return partitions.get(partition).rowCount;
  }

  public synchronized long encodedBytes(int partition) {
    return partitions.get(partition).encodedBytes;
  }

  /** About what the partition takes as vectors. */
  public synchronized long decodedBytes(int partition) {
    return decodedBytes(partitions.get(partition).rowCount, partitions.get(partition).encodedBytes);
  }

  public long decodedBytes(long rowCount, long encodedBytes) {
    return encodedBytes + rowCount * Long.BYTES * columns.length;
  }

  /** For one thread at a time, until the store is sealed. */
  public RowWriter newWriter() {
    return new RowWriter(this, columns, boxedValues, memory);
  }

  /** Ends the writing, and puts each partition's rows in their order. */
  public synchronized void seal() {
    List.copyOf(writers).forEach(RowWriter::close);
    isSealed = true;
    for (Partition partition : partitions) {
      partition.extents.sort(BY_ORDER);
      partition.firstInMemory = 0;
    }
  }

  /** The partition in pieces of at most so many rows, which is at least a block. */
  public synchronized List<Piece> pieces(int partition, int maxRows) {
    List<Piece> pieces = new ArrayList<>();
    Piece piece = null;
    long firstRow = 0;
    for (Extent extent : partitions.get(partition).extents) {
      if (piece == null
          || piece.rowCount + extent.rowCount > maxRows
          || piece.encodedBytes > MAX_PIECE_BYTES) {
        piece = new Piece(firstRow);
        pieces.add(piece);
      }
      piece.extents.add(extent);
      piece.rowCount += extent.rowCount;
      piece.encodedBytes += extent.lengthBytes;
      firstRow += extent.rowCount;
    }
    return pieces;
  }

  public StoredRows read(int partition) {
    return read(pieces(partition, Integer.MAX_VALUE));
  }

  public StoredRows read(List<Piece> pieces) {
    StoredRows rows = new StoredRows(types, columns, boxedValues);
    long start = 0;
    int length = 0;
    for (Piece piece : pieces) {
      for (Extent extent : piece.extents) {
        Page page = extent.page;
        boolean continuesRead =
            page == null
                && extent.fileOffset == start + length
                && length + extent.lengthBytes <= MAX_PAGE_BYTES;
        if (length > 0 && !continuesRead) {
          rows.add(requireNonNull(file).read(start, length), 0, length);
          length = 0;
        }
        if (page != null) {
          rows.add(page.bytes, extent.pageOffset, extent.lengthBytes);
        } else {
          start = length == 0 ? extent.fileOffset : start;
          length += extent.lengthBytes;
        }
      }
    }
    if (length > 0) {
      rows.add(requireNonNull(file).read(start, length), 0, length);
    }
    return rows;
  }

  /** Frees rows that will not be read again. */
  public synchronized void discard(Piece piece) {
    piece.extents.forEach(this::leavePage);
  }

  public synchronized void discard(int partition) {
    partitions.get(partition).extents.forEach(this::leavePage);
    partitions.get(partition).extents.clear();
    partitions.get(partition).firstInMemory = 0;
  }

  Page newPage(RowWriter writer, int sizeBytes) {
    memory.hold(sizeBytes);
    synchronized (this) {
      heldBytes += sizeBytes;
      writers.add(writer);
    }
    return new Page(new byte[sizeBytes]);
  }

  /** Takes over, and clears, a writer's new extents. */
  void add(List<Extent> extents) {
    long overhead = (long) Extent.HEAP_BYTES * extents.size();
    memory.hold(overhead);
    synchronized (this) {
      heldBytes += overhead;
      for (Extent extent : extents) {
        Partition partition = partitions.get(extent.partition);
        partition.extents.add(extent);
        partition.rowCount += extent.rowCount;
        partition.encodedBytes += extent.lengthBytes;
        requireNonNull(extent.page).users++;
      }
    }
    extents.clear();
  }

  synchronized void leave(RowWriter writer, Page page) {
    writers.remove(writer);
    leave(page);
  }

  private void leave(Page page) {
    if (--page.users == 0) {
      release(page.bytes.length);
    }
  }

  private void leavePage(Extent extent) {
    Page page = extent.page;
    if (page != null) {
      extent.page = null;
      release(Extent.HEAP_BYTES);
      leave(page);
    }
  }

  private synchronized void release(long bytes) {
    heldBytes -= bytes;
    memory.release(bytes);
  }

  @Override
  public long spillableBytes() {
    return heldBytes;
  }

  /** Writes partition after partition, so that each is read back in long runs. */
  @Override
  public synchronized void spill() {
    List<Extent> moving = new ArrayList<>();
    for (Partition partition : partitions) {
      List<Extent> recent =
          partition.extents.subList(partition.firstInMemory, partition.extents.size());
      recent.sort(BY_ORDER);
      recent.stream().filter(extent -> extent.page != null).forEach(moving::add);
    }
    if (moving.isEmpty()) {
      return;
    }
    long offset = write(moving);
    for (Extent extent : moving) {
      extent.fileOffset = offset;
      offset += extent.lengthBytes;
      leavePage(extent);
    }
    for (Partition partition : partitions) {
      if (!isSealed) {
        joinNeighbours(
            partition.extents.subList(partition.firstInMemory, partition.extents.size()));
      }
      partition.firstInMemory = partition.extents.size();
    }
  }

  /** Returns where in the file the first went. */
  private long write(List<Extent> extents) {
    SpillFile target = file == null ? memory.disk().newFile() : file;
    file = target;
    long start = target.sizeBytes();
    byte[] buffer = new byte[(int) Math.min(MAX_PAGE_BYTES, heldBytes)];
    int used = 0;
    for (Extent extent : extents) {
      byte[] bytes = requireNonNull(extent.page).bytes;
      for (int done = 0; done < extent.lengthBytes; ) {
        int length = Math.min(extent.lengthBytes - done, buffer.length - used);
        System.arraycopy(bytes, extent.pageOffset + done, buffer, used, length);
        done += length;
        used += length;
        if (used == buffer.length) {
          target.append(buffer, used);
          used = 0;
        }
      }
    }
    if (used > 0) {
      target.append(buffer, used);
    }
    return start;
  }

  /** The list of what is on disk must not fill the heap in its turn. */
  private static void joinNeighbours(List<Extent> extents) {
    int kept = 0;
    for (int i = 0; i < extents.size(); i++) {
      Extent next = extents.get(i);
      Extent last = kept == 0 ? null : extents.get(kept - 1);
      if (last != null
          && last.order == next.order
          && last.rowCount + next.rowCount <= Block.MAX_ROWS
          && last.lengthBytes + next.lengthBytes <= MAX_PAGE_BYTES) {
        last.rowCount += next.rowCount;
        last.lengthBytes += next.lengthBytes;
      } else {
        extents.set(kept++, next);
      }
    }
    extents.subList(kept, extents.size()).clear();
  }

  @Override
  public synchronized void close() {
    memory.unregister(this);
    writers.clear();
    for (Partition partition : partitions) {
      partition.extents.forEach(extent -> extent.page = null);
      partition.extents.clear();
      partition.firstInMemory = 0;
    }
    release(heldBytes);
    if (file != null) {
      file.close();
    }
  }
}
