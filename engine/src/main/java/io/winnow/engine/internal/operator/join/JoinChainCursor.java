package io.winnow.engine.internal.operator.join;

import io.winnow.core.internal.column.Block;
import org.jspecify.annotations.Nullable;

/**
 * Walks one table's chains for a batch of probe rows, a block of pairs at a time. It goes in
 * rounds, in each of which a probe row gives up to a quota of pairs, so that one which needs only a
 * single match can drop out early.
 */
final class JoinChainCursor {
  /** The pairs last found: a place in the probe's selection, and a build row. */
  int[] positions = {};

  int[] buildRows = {};

  private int[] activePositions = {};
  private int[] activeLinks = {};
  private int activeCount;
  private int nextActive;
  private int carriedCount;
  private int quota;

  /**
   * @param inRounds whether rows may drop out; if not, pairs come in the probe's order
   */
  void start(JoinIndex table, KeyColumns probe, boolean inRounds) {
    int count = probe.rowCount();
    if (activeLinks.length < count) {
      activePositions = new int[count];
      activeLinks = new int[count];
    }
    table.findFirst(probe, activeLinks);
    for (int position = 0; !probe.canAllMatch() && position < count; position++) {
      activeLinks[position] = probe.canMatch(position) ? activeLinks[position] : 0;
    }
    int active = 0;
    for (int position = 0; position < count; position++) {
      int link = activeLinks[position];
      activePositions[active] = position;
      activeLinks[active] = link;
      active += -link >>> 31;
    }
    activeCount = active;
    nextActive = 0;
    carriedCount = 0;
    quota = inRounds ? 1 : Integer.MAX_VALUE;
    int capacity = (int) Math.min(Block.MAX_ROWS, (long) active * table.keys().rowCount());
    if (positions.length < capacity) {
      positions = new int[capacity];
      buildRows = new int[capacity];
    }
  }

  /** A link of a unique table is its row plus one. */
  private int takeOnlyLinks() {
    int count = activeCount;
    System.arraycopy(activePositions, 0, positions, 0, count);
    for (int pair = 0; pair < count; pair++) {
      buildRows[pair] = activeLinks[pair] - 1;
    }
    activeCount = 0;
    return count;
  }

  /** Forgets a batch that was left unfinished. */
  void clear() {
    activeCount = 0;
  }

  boolean hasMore() {
    return nextActive < activeCount;
  }

  /**
   * Finds the next pairs, and returns how many.
   *
   * @param finished by position, the probe rows that want no more; null if there are none
   */
  int fill(JoinIndex table, KeyColumns probe, boolean @Nullable [] finished) {
    if (table.isUnique()) {
      return takeOnlyLinks();
    }
    int[] pairPositions = positions;
    int[] pairRows = buildRows;
    int count = 0;
    int active = nextActive;
    for (; active < activeCount; active++) {
      int position = activePositions[active];
      if (finished != null && finished[position]) {
        continue;
      }
      int link = activeLinks[active];
      int end = count + Math.min(quota, pairRows.length - count);
      for (; link != 0 && count < end; link = table.next(link, probe, position)) {
        pairPositions[count] = position;
        pairRows[count++] = table.row(link);
      }
      if (link != 0) {
        if (count == pairRows.length) {
          activeLinks[active] = link;
          break;
        }
        activePositions[carriedCount] = position;
        activeLinks[carriedCount++] = link;
      }
    }
    nextActive = active;
    if (active == activeCount) {
      activeCount = carriedCount;
      carriedCount = 0;
      nextActive = 0;
      quota = Math.min(quota, Block.MAX_ROWS) * 2;
    }
    return count;
  }
}
