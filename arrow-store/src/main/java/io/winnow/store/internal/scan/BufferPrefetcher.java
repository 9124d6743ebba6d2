package io.winnow.store.internal.scan;

import io.winnow.store.internal.decode.OpenFile;
import io.winnow.store.internal.io.ByteRange;
import io.winnow.store.internal.io.ByteSource;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * Asks a file that is not local for the buffers that a reader is about to need, many at once.
 *
 * <p>A column that two groups of batches in a row have needed is fetched for the groups ahead. The
 * others are fetched for a group when it needs one of them, since they mostly go together: they are
 * what a query returns of the few rows that pass.
 */
final class BufferPrefetcher {
  private static final long AHEAD_BYTES = 24 << 20;
  private static final int AHEAD_GROUPS = 64;

  private final DataFile data;
  private final OpenFile file;

  /** For the current group and those ahead, the columns that have been asked for. */
  private final NavigableMap<Integer, BitSet> requested = new TreeMap<>();

  private final BitSet occasional = new BitSet();
  private BitSet usedBefore;
  private BitSet used;
  private int group = -1;

  /**
   * @param expected the columns that every group is likely to need
   */
  BufferPrefetcher(DataFile data, OpenFile file, BitSet expected) {
    this.data = data;
    this.file = file;
    this.usedBefore = (BitSet) expected.clone();
    this.used = (BitSet) expected.clone();
  }

  /** Call it before a column of a group is read. */
  void use(int newGroup, int column) {
    if (newGroup != group) {
      moveTo(newGroup);
    }
    used.set(column);
    BitSet asked = requested.get(group);
    if (asked == null || !asked.get(column)) {
      occasional.set(column);
      List<ByteRange> ranges = new ArrayList<>();
      request(group, occasional, ranges);
      file.source().prefetch(ranges);
    }
  }

  private void moveTo(int newGroup) {
    group = newGroup;
    BitSet steady = usedBefore;
    steady.and(used);
    occasional.andNot(steady);
    usedBefore = used;
    used = new BitSet();
    requested.headMap(group).clear();
    file.source().forgetBefore(data.group(group).batches().get(0).offset());
    List<ByteRange> ranges = new ArrayList<>();
    long aheadBytes = 0;
    for (int next = group;
        next < Math.min(data.groupCount(), group + AHEAD_GROUPS)
            && aheadBytes < AHEAD_BYTES
            && !steady.isEmpty();
        next++) {
      aheadBytes += request(next, steady, ranges);
    }
    file.source().prefetch(ranges);
  }

  /**
   * Adds the buffers that were not asked for before. Returns the memory that all of them may take.
   */
  private long request(int target, BitSet columns, List<ByteRange> ranges) {
    BitSet asked = requested.computeIfAbsent(target, key -> new BitSet());
    long sizeBytes = 0;
    for (int column = columns.nextSetBit(0); column >= 0; column = columns.nextSetBit(column + 1)) {
      List<ByteRange> buffers = file.buffers(data.group(target).batches(), column);
      sizeBytes +=
          buffers.stream()
              .mapToLong(
                  buffer -> buffer.end() - buffer.start() + ByteSource.MAX_PREFETCH_GAP_BYTES)
              .sum();
      if (!asked.get(column)) {
        ranges.addAll(buffers);
      }
    }
    asked.or(columns);
    return sizeBytes;
  }
}
