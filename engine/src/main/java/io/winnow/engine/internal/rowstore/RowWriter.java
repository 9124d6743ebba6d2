package io.winnow.engine.internal.rowstore;

import static java.util.Objects.requireNonNull;

import io.winnow.core.internal.column.ArrayPool;
import io.winnow.core.internal.column.Block;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.column.Vectors;
import io.winnow.engine.internal.memory.MemoryReservation;
import io.winnow.engine.internal.memory.QueryMemory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One thread's way into a store. It writes each partition's share of a batch as a
 * <em>fragment</em>: its length in bytes, its count of rows, and then its columns.
 */
public final class RowWriter {
  static final int HEADER_BYTES = 2 * Integer.BYTES;

  /** A small input takes a small page, and each further page is twice as large. */
  private static final int FIRST_PAGE_BYTES = 1024;

  /** The open pages of all threads and stores must stay a small part of the query's memory. */
  private static final int PAGES_PER_WORKING_SET = 16;

  private final RowStore store;
  private final int[] columns;
  private final BoxedValueCodec boxedValues;
  private final int maxPageBytes;
  private final ArrayPool arrays = new ArrayPool();
  private final List<Extent> written = new ArrayList<>();
  private final List<ColumnWriter> encoders = new ArrayList<>();
  private @Nullable Page page;
  private int pageUsed;

  /**
   * For the batch in hand: what a fragment takes with no rows, and what the rows before each take.
   */
  private int fixedBytes;

  private long[] bytesBefore = {};

  RowWriter(RowStore store, int[] columns, BoxedValueCodec boxedValues, QueryMemory memory) {
    this.store = store;
    this.columns = columns;
    this.boxedValues = boxedValues;
    this.maxPageBytes =
        (int) Math.min(RowStore.MAX_PAGE_BYTES, memory.workingBytes() / PAGES_PER_WORKING_SET);
  }

  /**
   * Adds up to a block of rows to one partition.
   *
   * @param vectors by column; null for one that the store does not keep
   * @param order a partition's rows are read by this number, and then as they were written
   */
  public void write(@Nullable Vector[] vectors, int count, int partition, int order) {
    arrays.recycle();
    prepare(vectors, Vectors.blockRows(), count);
    writeRows(Vectors.blockRows(), 0, count, partition, order);
    finishBatch();
  }

  /** Adds any number of rows, each to a partition of its own. */
  public void scatter(@Nullable Vector[] vectors, int count, int[] partitionOfRow, int order) {
    scatter(vectors, count, partitionOfRow, store.partitionCount(), order);
  }

  /** The same, but only the first so many partitions get their rows. */
  public void scatter(
      @Nullable Vector[] vectors, int count, int[] partitionOfRow, int partitionCount, int order) {
    arrays.recycle();
    int[] ends = new int[store.partitionCount() + 1];
    for (int row = 0; row < count; row++) {
      ends[partitionOfRow[row] + 1]++;
    }
    for (int partition = 1; partition < ends.length; partition++) {
      ends[partition] += ends[partition - 1];
    }
    int[] rows = arrays.ints(count);
    for (int row = 0; row < count; row++) {
      rows[ends[partitionOfRow[row]]++] = row;
    }
    prepare(vectors, rows, count);
    for (int partition = 0; partition < partitionCount; partition++) {
      writeRows(rows, partition == 0 ? 0 : ends[partition - 1], ends[partition], partition, order);
    }
    finishBatch();
  }

  /** The encoders would keep the batch's vectors alive. */
  private void finishBatch() {
    encoders.clear();
    store.add(written);
  }

  private void prepare(@Nullable Vector[] vectors, int[] rows, int count) {
    fixedBytes = HEADER_BYTES;
    long rowBytes = 0;
    for (int column : columns) {
      ColumnWriter encoder =
          new ColumnWriter(requireNonNull(vectors[column]), count, boxedValues, arrays);
      encoders.add(encoder);
      fixedBytes += ColumnWriter.HEADER_BYTES;
      rowBytes += encoder.bytesPerRow();
    }
    if (bytesBefore.length <= count) {
      bytesBefore = new long[count + 1];
    }
    Arrays.fill(bytesBefore, 1, count + 1, rowBytes);
    for (ColumnWriter encoder : encoders) {
      encoder.addLengths(rows, count, bytesBefore);
    }
    for (int i = 0; i < count; i++) {
      bytesBefore[i + 1] += bytesBefore[i];
    }
  }

  private void writeRows(int[] rows, int first, int end, int partition, int order) {
    for (int from = first; from < end; ) {
      int last = Math.min(end, from + Block.MAX_ROWS);
      int to = page == null ? from : endOfFitting(from, last, page.bytes.length - pageUsed);
      if (to == from) {
        openPage(sizeBytes(from, from + 1), sizeBytes(from, last));
        continue;
      }
      Page target = requireNonNull(page);
      int length = (int) sizeBytes(from, to);
      PageBytes.putInt(target.bytes, pageUsed, length);
      PageBytes.putInt(target.bytes, pageUsed + Integer.BYTES, to - from);
      int at = pageUsed + HEADER_BYTES;
      for (ColumnWriter encoder : encoders) {
        at = encoder.write(rows, from, to, target.bytes, at);
      }
      written.add(new Extent(partition, order, target, pageUsed, length, to - from));
      pageUsed += length;
      from = to;
    }
  }

  private long sizeBytes(int from, int to) {
    return fixedBytes + bytesBefore[to] - bytesBefore[from];
  }

  private int endOfFitting(int from, int to, int roomBytes) {
    int low = sizeBytes(from, to) <= roomBytes ? to : from;
    for (int high = to; low < high; ) {
      int middle = (low + high + 1) >>> 1;
      if (sizeBytes(from, middle) <= roomBytes) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return low;
  }

  private void openPage(long leastBytes, long wantedBytes) {
    store.add(written);
    long next = Math.max(wantedBytes, page == null ? FIRST_PAGE_BYTES : 2L * page.bytes.length);
    close();
    // With very many columns, a page of one row would be mostly headers.
    long most = Math.max(maxPageBytes, (long) PAGES_PER_WORKING_SET * fixedBytes);
    page =
        store.newPage(
            this, MemoryReservation.checkedLength(Math.max(leastBytes, Math.min(most, next))));
    pageUsed = 0;
  }

  /** Lets go of its page. It may write again afterwards. */
  public void close() {
    if (page != null) {
      store.leave(this, page);
      page = null;
    }
  }
}
