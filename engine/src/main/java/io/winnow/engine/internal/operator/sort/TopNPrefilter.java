package io.winnow.engine.internal.operator.sort;

import io.winnow.core.internal.column.ObjectVector;
import io.winnow.core.internal.column.Vector;
import io.winnow.engine.internal.memory.MemoryReservation;
import io.winnow.engine.internal.plan.Plan;
import io.winnow.engine.internal.runtime.Batch;

/** Picks, by the first key alone, the rows of a batch that may be among the first N. */
final class TopNPrefilter {
  private final Plan.SortKey key;
  private final int limit;

  /** The least words seen so far, with the greatest of them on top. */
  private long[] heap = {};

  private int heapSize;
  private long[] words = {};

  TopNPrefilter(Plan.SortKey key, int limit) {
    this.key = key;
    this.limit = limit;
  }

  /**
   * Writes the ascending positions of the values that fewer than N earlier ones are known to beat,
   * and returns how many there are.
   */
  int pick(Vector values, int[] positions, MemoryReservation memory) {
    int count = values.size();
    if (values instanceof ObjectVector) {
      System.arraycopy(Batch.allRows(), 0, positions, 0, count);
      return count;
    }
    writeWords(values);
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

  /** A NULL shares the first or last word with a value; sharing only lets more rows through. */
  private void writeWords(Vector values) {
    int count = values.size();
    if (words.length < count) {
      words = new long[count];
    }
    SortKeyPrefix.write(values, Batch.allRows(), 0, count, 0, words);
    for (int i = 0; key.descending() && i < count; i++) {
      words[i] = ~words[i];
    }
    for (int i = 0; values.validity() != null && i < count; i++) {
      if (values.isNull(i)) {
        words[i] = key.nullsFirst() ? Long.MIN_VALUE : Long.MAX_VALUE;
      }
    }
  }

  private long cutoff() {
    return heapSize < limit ? Long.MAX_VALUE : heap[0];
  }

  private void offer(long word) {
    int at = 0;
    if (heapSize < limit) {
      for (at = heapSize++; at > 0 && heap[(at - 1) / 2] < word; at = (at - 1) / 2) {
        heap[at] = heap[(at - 1) / 2];
      }
    } else {
      for (int child = 1; child < heapSize; child = 2 * at + 1) {
        child += child + 1 < heapSize && heap[child + 1] > heap[child] ? 1 : 0;
        if (heap[child] <= word) {
          break;
        }
        heap[at] = heap[child];
        at = child;
      }
    }
    heap[at] = word;
  }
}
