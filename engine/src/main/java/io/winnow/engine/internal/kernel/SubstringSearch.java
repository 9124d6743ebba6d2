package io.winnow.engine.internal.kernel;

import io.winnow.core.internal.column.Bits;
import io.winnow.core.internal.column.Block;
import io.winnow.engine.internal.kernel.simd.Anchors;
import io.winnow.engine.internal.kernel.simd.Lanes;
import java.nio.ByteBuffer;

/**
 * One thread's substring search. It scans the bytes of many rows for the needle's anchors, without
 * regard to where rows end, and then checks the few places that have them. A dense input is scanned
 * where it lies; the rows of a sparse one are first packed together.
 */
final class SubstringSearch {
  private static final int SCAN_BYTES = Lanes.SCAN_BYTES;

  private final AnchorPositions places;
  private final byte[] packed = new byte[SCAN_BYTES + Anchors.MAX_OFFSET];
  private final ByteBuffer packedBuffer = ByteBuffer.wrap(packed);
  private final int[] listed = new int[Block.MAX_ROWS];

  /** Where each listed row ends in the bytes being scanned. */
  private final int[] listedEnds = new int[Block.MAX_ROWS];

  private final long[] input = new long[Block.MAX_ROWS / Long.SIZE];
  private final int[] firstMatches = new int[Block.MAX_ROWS];

  SubstringSearch(Lanes lanes) {
    this.places = new AnchorPositions(lanes);
  }

  /** Does what {@link Sieve#sift} says. */
  void run(SubstringSieve sought, ByteSpans spans, long[] rows, int count, int rowCount) {
    int words = Bits.wordsFor(rowCount);
    System.arraycopy(rows, 0, input, 0, words);
    Bitmaps.clear(rows, rowCount);
    if (spans.allInOrder && InputDensity.favoursRun(count, rowCount, spans.data.limit())) {
      scanAllRows(sought, spans, rowCount, rows);
    } else {
      scanPacked(sought, spans, rowCount, rows);
    }
    int found = sought.narrows() ? Bitmaps.list(rows, rowCount, listed) : 0;
    for (int i = 0; i < found; i++) {
      spans.starts[listed[i]] = firstMatches[listed[i]] + sought.needle().length;
    }
  }

  private void scanAllRows(SubstringSieve sought, ByteSpans spans, int rowCount, long[] passed) {
    int end = spans.ends[Bitmaps.last(input, rowCount)];
    int from = 0;
    int row = Bitmaps.next(input, 0, rowCount);
    while (row < rowCount) {
      from = Math.max(from, spans.starts[row]);
      int length = Math.min(SCAN_BYTES, end - from);
      int last = firstEndingAfter(from + length, spans.ends, row, rowCount);
      findInPlace(sought.anchors(), spans.data, from, length);
      places.assignTo(spans.ends, row, Math.min(last + 1, rowCount), from);
      check(sought.needle(), spans, Bitmaps.ALL_ROWS, spans.ends, passed);
      from += length;
      row = Bitmaps.next(input, last, rowCount);
    }
    spans.fetched = true;
  }

  private static int firstEndingAfter(int position, int[] ends, int from, int to) {
    int low = from;
    for (int high = to; low < high; ) {
      int middle = (low + high) >>> 1;
      if (ends[middle] > position) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }

  private void scanPacked(SubstringSieve sought, ByteSpans spans, int rowCount, long[] passed) {
    int count = Bitmaps.list(input, rowCount, listed);
    spans.fetchRows(listed, count);
    for (int first = 0; first < count; ) {
      int end = pack(spans, first, count);
      if (end == first) {
        scanLongRow(sought, spans, end++, passed);
      } else {
        places.find(sought.anchors(), packedBuffer, 0, listedEnds[end - 1]);
        places.assignTo(listedEnds, first, end, 0);
        check(sought.needle(), spans, listed, listedEnds, passed);
      }
      first = end;
    }
  }

  /** Copies as many whole rows as fit a scan, and returns the index of the first that did not. */
  private int pack(ByteSpans spans, int first, int count) {
    int filled = 0;
    for (int i = first; i < count; i++) {
      int start = spans.starts[listed[i]];
      int length = spans.ends[listed[i]] - start;
      if (length > SCAN_BYTES - filled) {
        return i;
      }
      spans.data.get(start, packed, filled, length);
      filled += length;
      listedEnds[i] = filled;
    }
    return count;
  }

  private void scanLongRow(SubstringSieve sought, ByteSpans spans, int index, long[] passed) {
    int row = listed[index];
    int end = spans.ends[row];
    listedEnds[index] = end;
    for (int from = spans.starts[row]; from < end && !Bits.get(passed, row); ) {
      int length = Math.min(SCAN_BYTES, end - from);
      findInPlace(sought.anchors(), spans.data, from, length);
      places.assignTo(listedEnds, index, index + 1, from);
      check(sought.needle(), spans, listed, listedEnds, passed);
      from += length;
    }
  }

  /** A scan reads a little past its end, so the last bytes of the data are scanned in a copy. */
  private void findInPlace(Anchors anchors, ByteBuffer data, int from, int length) {
    int available = data.limit() - from;
    if (available >= AnchorPositions.bytesRead(length)) {
      places.find(anchors, data, from, length);
    } else {
      data.get(from, packed, 0, available);
      places.find(anchors, packedBuffer, 0, length);
    }
  }

  /** Checks the places found, given each index's row and where that ends in the scanned bytes. */
  private void check(Needle needle, ByteSpans spans, int[] rowOfIndex, int[] ends, long[] passed) {
    int[] positions = places.positions;
    int[] rows = places.indexes;
    int kept = 0;
    for (int i = 0; i < places.count; i++) {
      int row = rowOfIndex[rows[i]];
      int bytesLeft = ends[rows[i]] - positions[i];
      int at = spans.ends[row] - bytesLeft;
      positions[kept] = at;
      rows[kept] = row;
      kept += (int) (input[row >>> 6] >>> row) & (~(at - spans.starts[row]) & -bytesLeft) >>> 31;
    }
    for (int i = 0; i < kept; i++) {
      int row = rows[i];
      int at = positions[i];
      if (needle.alarmBits != 0 && spans.data.get(at) < 0) {
        if (CaseFold.foldsIntoAscii(ByteSpans.word(spans.data, at))) {
          Bits.set(spans.unsure, row);
        }
      } else if (needle.length <= spans.ends[row] - at && needle.isAt(spans.data, at)) {
        firstMatches[row] = Bits.get(passed, row) ? Math.min(firstMatches[row], at) : at;
        Bits.set(passed, row);
      }
    }
  }
}
