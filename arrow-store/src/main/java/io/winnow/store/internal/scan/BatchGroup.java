package io.winnow.store.internal.scan;

import io.winnow.core.internal.column.Block;
import io.winnow.store.internal.format.BatchLocation;
import io.winnow.store.internal.format.FileLayout;
import java.util.ArrayList;
import java.util.List;

/** One batch, which may have many blocks; or small batches in a row that make one block. */
record BatchGroup(List<BatchLocation> batches, long rowCount, int blockRows) {
  /**
   * With fewer batches, what each costs does not add up to much, and their finer statistics are
   * worth keeping.
   */
  private static final int LEAST_BATCHES_TO_JOIN = 256;

  /** Streams are written in small batches as a rule, and a table may have hundreds of them. */
  private static final int LEAST_STREAM_BATCHES_TO_JOIN = 32;

  /** Bounds the objects that one block needs. */
  private static final int MAX_JOINED_BATCHES = 256;

  static List<BatchGroup> of(FileLayout layout) {
    List<BatchLocation> batches = layout.batches();
    int least = layout.streamBytes() > 0 ? LEAST_STREAM_BATCHES_TO_JOIN : LEAST_BATCHES_TO_JOIN;
    int maxJoined = batches.size() < least ? 1 : MAX_JOINED_BATCHES;
    List<BatchGroup> groups = new ArrayList<>();
    for (int first = 0; first < batches.size(); ) {
      long rowCount = batches.get(first).rowCount();
      double weight = batches.get(first).weight();
      int end = first + 1;
      while (end < batches.size()
          && end - first < maxJoined
          && rowCount + batches.get(end).rowCount() <= Block.MAX_ROWS
          && weight + batches.get(end).weight() <= 1) {
        rowCount += batches.get(end).rowCount();
        weight += batches.get(end++).weight();
      }
      groups.add(
          new BatchGroup(batches.subList(first, end), rowCount, batches.get(first).blockRows()));
      first = end;
    }
    return groups;
  }

  long blockCount() {
    return (rowCount + blockRows - 1) / blockRows;
  }

  boolean isCompressed() {
    return batches.get(0).compressed();
  }
}
