package io.winnow.engine.internal.kernel;

import io.winnow.core.internal.column.Block;
import io.winnow.core.internal.column.BytesVector;
import io.winnow.core.internal.column.Column;
import io.winnow.core.internal.column.PackedBytesColumn;
import io.winnow.engine.internal.kernel.simd.Anchors;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;

/**
 * Where each row's bytes lie. Searches narrow a row's span as they pass the parts of a pattern, so
 * the arrays are always this object's own.
 */
final class ByteSpans {
  private static final int LINE_BYTES = 64;
  private static final long ONES = Anchors.ONES;

  final int[] starts;
  final int[] ends;
  ByteBuffer data = ByteBuffer.allocate(0);

  /** Whether every row has a span, each after the one before it. */
  boolean allInOrder;

  /** The rows that only the evaluator can decide. */
  final long[] unsure = new long[Block.MAX_ROWS / Long.SIZE];

  /** Whether the rows have been read since they were loaded, and so are in the cache. */
  boolean fetched;

  /** Keeps the JIT from dropping the loads that only fetch. */
  int fetchedSum;

  ByteSpans() {
    this(Block.MAX_ROWS);
  }

  private ByteSpans(int capacity) {
    starts = new int[capacity];
    ends = new int[capacity];
  }

  /** Constants, held so that rows can be compared with them. */
  static ByteSpans of(List<byte[]> values) {
    ByteSpans spans = new ByteSpans(values.size());
    int bytes = values.stream().mapToInt(value -> value.length).sum();
    spans.data = ByteBuffer.allocate(bytes + Long.BYTES).order(ByteOrder.LITTLE_ENDIAN);
    for (int i = 0; i < values.size(); i++) {
      spans.starts[i] = spans.data.position();
      spans.ends[i] = spans.data.put(values.get(i)).position();
    }
    return spans;
  }

  /** Only the input rows are sure to have spans. It overwrites the list of rows. */
  ByteSpans load(Column column, long[] input, int inputCount, int[] rows) {
    int rowCount = column.size();
    fetched = !(column instanceof PackedBytesColumn);
    allInOrder = false;
    if (column instanceof PackedBytesColumn packed) {
      data = packed.data();
      if (InputDensity.favoursAllSpans(inputCount, rowCount)) {
        allInOrder = packed.isInOrder();
        packed.readSpans(starts, ends);
      } else {
        packed.readSpans(rows, Bitmaps.list(input, rowCount, rows), starts, ends);
        for (int i = inputCount - 1; i >= 0; i--) {
          starts[rows[i]] = starts[i];
          ends[rows[i]] = ends[i];
        }
      }
    } else {
      BytesVector vector = (BytesVector) column;
      data = ByteBuffer.wrap(vector.data()).order(ByteOrder.LITTLE_ENDIAN);
      System.arraycopy(vector.starts(), 0, starts, 0, rowCount);
      System.arraycopy(vector.ends(), 0, ends, 0, rowCount);
    }
    if (data.limit() < Long.BYTES) {
      data =
          ByteBuffer.allocate(Long.BYTES)
              .order(ByteOrder.LITTLE_ENDIAN)
              .put(0, data, 0, data.limit());
    }
    return this;
  }

  /**
   * Brings the start, or else the end, of each of these rows into the cache. Loads that nothing
   * waits for overlap far more than those of a loop that does some work with each.
   */
  void fetchEdges(long[] rows, int count, int rowCount, boolean atEnd, int[] list) {
    if (!fetchAllIfQuicker(count)) {
      int[] edges = atEnd ? ends : starts;
      fetch(list, Bitmaps.list(rows, rowCount, list), edges, edges);
    }
  }

  /** The same for both ends of the listed rows. */
  void fetchRows(int[] rows, int count) {
    if (!fetchAllIfQuicker(2 * count)) {
      fetch(rows, count, starts, ends);
    }
  }

  /** Returns whether nothing is left to fetch. */
  private boolean fetchAllIfQuicker(int wantedLines) {
    ByteBuffer bytes = data;
    int lines = bytes.limit() / LINE_BYTES;
    if (!fetched && InputDensity.favoursAllLines(wantedLines, lines)) {
      int sum = 0;
      for (int line = 0; line < lines; line++) {
        sum += bytes.get(line * LINE_BYTES);
      }
      fetchedSum = sum;
      fetched = true;
    }
    return fetched;
  }

  private void fetch(int[] rows, int count, int[] edges, int[] otherEdges) {
    ByteBuffer bytes = data;
    int last = bytes.limit() - 1;
    int sum = 0;
    for (int i = 0; i < count; i++) {
      sum +=
          bytes.get(Math.min(edges[rows[i]], last))
              + bytes.get(Math.min(otherEdges[rows[i]], last));
    }
    fetchedSum = sum;
    fetched = true;
  }

  /** The eight bytes from a position, in data of at least eight. Those outside it are arbitrary. */
  static long word(ByteBuffer data, int at) {
    int last = data.limit() - Long.BYTES;
    if (at >= 0 && at <= last) {
      return data.getLong(at);
    }
    int readable = at < 0 ? 0 : last;
    return Long.rotateRight(data.getLong(readable), (at - readable) * Byte.SIZE);
  }

  /** The next eight bytes before {@code end}, which is past {@code at}, padded with zeros. */
  long wordBefore(int at, int end) {
    return word(data, at) & firstBytes(end - at);
  }

  /** A mask of a word's first bytes: at least one, and all of them from eight up. */
  static long firstBytes(int count) {
    return -1L >>> (Long.SIZE - Byte.SIZE * Math.min(count, Long.BYTES));
  }

  /** The case bit of each ASCII letter. It means nothing if any byte is outside ASCII. */
  static long letterCaseBits(long word) {
    long lower = word | 0x20 * ONES;
    return ((lower + (0x80 - 'a') * ONES) & ~(lower + (0x7F - 'z') * ONES) & Anchors.TOPS) >>> 2;
  }

  /** The order of unsigned bytes, which for UTF-8 is that of code points. */
  int compare(int row, ByteSpans other, int otherRow) {
    int at = starts[row];
    int otherAt = other.starts[otherRow];
    int length = ends[row] - at;
    int otherLength = other.ends[otherRow] - otherAt;
    int shared = Math.min(length, otherLength);
    for (int i = 0; i < shared; i += Long.BYTES) {
      long mask = firstBytes(shared - i);
      long left = word(data, at + i) & mask;
      long right = word(other.data, otherAt + i) & mask;
      if (left != right) {
        return Long.compareUnsigned(Long.reverseBytes(left), Long.reverseBytes(right));
      }
    }
    return length - otherLength;
  }
}
