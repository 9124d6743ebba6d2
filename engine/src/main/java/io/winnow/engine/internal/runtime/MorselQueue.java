package io.winnow.engine.internal.runtime;

import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/** Cuts a source into morsels, in order. They shrink towards the end so threads finish together. */
final class MorselQueue {
  private static final int MAX_UNITS = 16;
  private static final int MORSELS_LEFT_PER_THREAD = 4;

  private final Source source;
  private final int threads;
  private final long unitCount;
  private final Deque<Morsel> reversed = new ArrayDeque<>();
  private long nextUnit;
  private int nextOrdinal;

  MorselQueue(Source source, int threads, int firstOrdinal) {
    this.source = source;
    this.threads = threads;
    this.unitCount = source.unitCount();
    this.nextOrdinal = firstOrdinal;
  }

  /** Gives the same morsels, with the same ordinals, from the last to the first. */
  synchronized void reverse() {
    while (nextUnit < unitCount) {
      reversed.push(cut());
    }
  }

  synchronized boolean hasNext() {
    return nextUnit < unitCount || !reversed.isEmpty();
  }

  synchronized int nextOrdinal() {
    return nextOrdinal;
  }

  synchronized @Nullable Morsel next() {
    return nextUnit < unitCount ? cut() : reversed.poll();
  }

  private Morsel cut() {
    long first = nextUnit;
    long share = (unitCount - first) / ((long) threads * MORSELS_LEFT_PER_THREAD);
    // They also start small, since a LIMIT may want very little.
    long units =
        Math.max(1, Math.min(Math.min(source.hasLargeUnits() ? 1 : MAX_UNITS, share), first));
    nextUnit = source.endOfRun(first + units - 1);
    return new Morsel(nextOrdinal++, first, nextUnit);
  }
}
