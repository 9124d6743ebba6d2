package io.winnow.engine.internal.operator.sort;

import io.winnow.core.internal.column.ArrayPool;
import io.winnow.core.internal.column.Vector;
import io.winnow.engine.internal.key.SortKeyPrefix;
import io.winnow.engine.internal.memory.MemoryReservation;
import io.winnow.engine.internal.plan.Plan;

/** Picks, by the first key alone, the rows of a batch that may be among the first N. */
final class TopNPrefilter {
  private final Plan.SortKey key;
  private final int limit;

  /** The least words seen so far, with the greatest of them on top. */
  private long[] heap = {};

  private int heapSize;

  TopNPrefilter(Plan.SortKey key, int limit) {
    this.key = key;
    this.limit = limit;
  }

  /**
   * Writes the ascending positions of the values that fewer than N earlier ones are known to beat,
   * and returns how many there are.
   */
  int pick(Vector values, int[] positions, ArrayPool pool, MemoryReservation memory) {
    int count = values.size();
    long[] words = SortKeyPrefix.firstWords(values, key, pool);
    heap = memory.ensure(heap, Math.min(limit, (long) heapSize + count));
    // Rows often come in the key's order or against it; the heap changes least from the best end.
    boolean backwards = words[count - 1] < words[0];
    long cutoff = cutoff();
    boolean anyPasses = false;
    for (int i = 0; i < count; i++) {
      long word = words[backwards ? count - 1 - i : i];
      if (word <= cutoff) {
        anyPasses = true;
        offer(word);
        cutoff = cutoff();
      }
    }
    int picked = 0;
    for (int i = 0; anyPasses && i < count; i++) {
      if (words[i] <= cutoff) {
        positions[picked++] = i;
      }
    }
    return picked;
  }

  private long cutoff() {
    return heapSize < limit ? Long.MAX_VALUE : heap[0];
  }

  private void offer(long word) {
    WordHeaps.offer(heap, 0, heapSize, limit, word);
    heapSize = Math.min(limit, heapSize + 1);
  }
}
