package io.winnow.engine.internal.operator.window;

import io.winnow.core.internal.column.ArrayPool;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.column.Vectors;
import io.winnow.engine.internal.key.ValueComparator;
import io.winnow.engine.internal.plan.Plan;
import io.winnow.engine.internal.plan.WindowCall;

/**
 * Finds where a RANGE frame with an offset starts or ends. Each search sets out from the last one's
 * answer.
 */
final class RangeSearch {
  private final WindowCall.Bound.Value bound;
  private final boolean isEnd;
  private final Plan.SortKey order;
  private final PageCursor cursor;
  private final Vector limits;
  private int page;
  private Vector keys;

  RangeSearch(WindowCall.Bound.Value bound, boolean isEnd, Plan.SortKey order, PageCursor cursor) {
    this.bound = bound;
    this.isEnd = isEnd;
    this.order = order;
    this.cursor = cursor;
    this.limits = cursor.values(bound.limit());
    this.page = cursor.page;
    this.keys = cursor.values(bound.key());
  }

  long[] edges() {
    long[] edges = cursor.arrays.longs(cursor.size);
    long[] starts = cursor.partitionStarts();
    long[] ends = cursor.partitionEnds();
    long last = cursor.firstRow;
    for (int row = 0; row < cursor.size; row++) {
      // A NULL key is within no distance of a value, and its frame is its peers.
      last =
          limits.isNull(row)
              ? (isEnd ? cursor.peerEnds() : cursor.peerStarts())[row]
              : search(row, starts[row], ends[row], last);
      edges[row] = last;
    }
    return edges;
  }

  /** Doubles its steps away from the guess, and then halves the last one. */
  private long search(int row, long from, long to, long guess) {
    long low = from;
    long high = to;
    long at = Math.max(from, Math.min(to - 1, guess));
    boolean goesOn = precedesEdge(at, row);
    for (long step = 1; low <= at && at < high; step *= 2) {
      boolean precedes = step == 1 ? goesOn : precedesEdge(at, row);
      low = precedes ? at + 1 : low;
      high = precedes ? high : at;
      at = precedes == goesOn ? at + (goesOn ? step : -step) : -1;
    }
    while (low < high) {
      long middle = (low + high) >>> 1;
      if (precedesEdge(middle, row)) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private boolean precedesEdge(long other, int row) {
    int otherPage = cursor.layout.pageOf(other, page);
    if (otherPage != page) {
      page = otherPage;
      keys =
          cursor.gather(
              bound.key(), page, Vectors.blockRows(), cursor.layout.size(page), ArrayPool.NONE);
    }
    int comparison =
        ValueComparator.compare(
            order, keys, (int) (other - cursor.layout.firstRow(page)), limits, row);
    return comparison < 0 || (comparison == 0 && isEnd);
  }
}
