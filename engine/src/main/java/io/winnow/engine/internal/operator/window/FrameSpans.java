package io.winnow.engine.internal.operator.window;

import static java.util.Objects.requireNonNull;

import io.winnow.engine.internal.plan.Plan;
import io.winnow.engine.internal.plan.WindowCall;
import io.winnow.engine.internal.plan.WindowCall.Bound;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * For each row of a page, a run of the rows in its frame. A frame with an exclusion takes up to
 * three.
 *
 * @param ends exclusive, and never before the starts
 */
record FrameSpans(long[] starts, long[] ends) {
  /** The runs of the frames, in their order. */
  static List<FrameSpans> of(
      WindowCall.Frame frame, Plan.@Nullable SortKey order, PageCursor cursor) {
    long[] from = edges(frame.lower(), false, order, cursor);
    long[] to = edges(frame.upper(), true, order, cursor);
    FrameSpans whole = new FrameSpans(from, cursor.arrays.longs(cursor.size));
    for (int row = 0; row < cursor.size; row++) {
      whole.ends[row] = Math.max(from[row], to[row]);
    }
    if (frame.exclusion() == WindowCall.Exclusion.NO_OTHER) {
      return List.of(whole);
    }
    long[] self = shifted(0, cursor);
    long[] next = shifted(1, cursor);
    boolean isRow = frame.exclusion() == WindowCall.Exclusion.CURRENT_ROW;
    FrameSpans before = whole.within(from, isRow ? self : cursor.peerStarts(), cursor);
    FrameSpans after = whole.within(isRow ? next : cursor.peerEnds(), whole.ends, cursor);
    return frame.exclusion() == WindowCall.Exclusion.TIES
        ? List.of(before, whole.within(self, next, cursor), after)
        : List.of(before, after);
  }

  private FrameSpans within(long[] from, long[] to, PageCursor cursor) {
    FrameSpans part =
        new FrameSpans(cursor.arrays.longs(cursor.size), cursor.arrays.longs(cursor.size));
    for (int row = 0; row < cursor.size; row++) {
      part.starts[row] = Math.min(ends[row], Math.max(starts[row], from[row]));
      part.ends[row] = Math.max(part.starts[row], Math.min(ends[row], to[row]));
    }
    return part;
  }

  private static long[] edges(
      Bound bound, boolean isEnd, Plan.@Nullable SortKey order, PageCursor cursor) {
    if (bound instanceof Bound.Rows rows) {
      long most = cursor.layout.rowCount();
      return shifted(Math.max(-most, Math.min(most, rows.offset())) + (isEnd ? 1 : 0), cursor);
    }
    if (bound instanceof Bound.Value value) {
      return new RangeSearch(value, isEnd, requireNonNull(order), cursor).edges();
    }
    if (bound instanceof Bound.Peers) {
      return isEnd ? cursor.peerEnds() : cursor.peerStarts();
    }
    return isEnd ? cursor.partitionEnds() : cursor.partitionStarts();
  }

  private static long[] shifted(long offset, PageCursor cursor) {
    long[] edges = cursor.arrays.longs(cursor.size);
    long[] starts = cursor.partitionStarts();
    long[] ends = cursor.partitionEnds();
    for (int row = 0; row < cursor.size; row++) {
      edges[row] = Math.max(starts[row], Math.min(ends[row], cursor.firstRow + row + offset));
    }
    return edges;
  }
}
