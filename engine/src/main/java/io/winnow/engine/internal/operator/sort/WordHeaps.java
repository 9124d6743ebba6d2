package io.winnow.engine.internal.operator.sort;

/** Heaps of the least words seen, with the greatest of those on top. */
final class WordHeaps {
  private WordHeaps() {}

  /**
   * Adds a word to the heap that starts at {@code base}; to a full one, in place of its top, which
   * is no less.
   */
  static void offer(long[] heaps, int base, int size, int capacity, long word) {
    int at = 0;
    if (size < capacity) {
      for (at = size; at > 0 && heaps[base + (at - 1) / 2] < word; at = (at - 1) / 2) {
        heaps[base + at] = heaps[base + (at - 1) / 2];
      }
    } else {
      for (int child = 1; child < size; child = 2 * at + 1) {
        child += child + 1 < size && heaps[base + child + 1] > heaps[base + child] ? 1 : 0;
        if (heaps[base + child] <= word) {
          break;
        }
        heaps[base + at] = heaps[base + child];
        at = child;
      }
    }
    heaps[base + at] = word;
  }
}
