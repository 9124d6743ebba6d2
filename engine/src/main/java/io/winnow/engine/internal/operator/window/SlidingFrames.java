package io.winnow.engine.internal.operator.window;

import io.winnow.core.internal.column.ArrayPool;
import io.winnow.core.internal.column.Block;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.column.Vectors;
import io.winnow.engine.internal.function.aggregate.AggregateRegistry;
import io.winnow.engine.internal.function.aggregate.SummaryAccumulator;
import io.winnow.engine.internal.memory.MemoryReservation;
import io.winnow.engine.internal.plan.AggregateCall;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * An aggregate of each frame of a page, in time that does not depend on the frames' lengths. For
 * one thread.
 *
 * <p>Frames that move forwards and all touch one point, the <em>pivot</em>, form a chain. Each is
 * the total from its start to the pivot, and that from the pivot to its end. Along the chain both
 * are running totals, the first of them backwards. So each distinct frame has two slots, which are
 * given the rows by which it differs from its neighbour, and then that neighbour's total.
 */
final class SlidingFrames {
  private final SummaryAccumulator slots;
  private final SlotFeeder feeder;
  private final PageTotals totals;
  private final PageCursor cursor;
  private final boolean isDistinct;
  private final MemoryReservation seenValues;
  private int[] targets = {};
  private int[] sources = {};
  private int pairCount;

  SlidingFrames(
      AggregateCall call,
      SummaryAccumulator slots,
      PageTotals totals,
      PageCursor cursor,
      MemoryReservation memory) {
    this.slots = slots;
    this.feeder = new SlotFeeder(call, slots, cursor);
    this.totals = totals;
    this.cursor = cursor;
    this.isDistinct = AggregateRegistry.of(call).needsDistinctRows(call);
    this.seenValues = memory.newPart();
  }

  /**
   * With DISTINCT, the frames must have one span each and share their starts within a partition.
   */
  Vector compute(List<FrameSpans> spans) {
    int size = cursor.size;
    slots.clear();
    slots.ensureGroups(2 * size * spans.size() + (spans.size() > 1 ? size : 0));
    if (targets.length < 3 * size) {
      targets = new int[3 * size];
      sources = new int[3 * size];
    }
    if (spans.size() == 1) {
      int[] slotOfRow = fill(spans.get(0), 0);
      int frameCount = slotOfRow[size - 1] + 1;
      Vector ofFrames = slots.results(Vectors.blockRows(), frameCount, ArrayPool.NONE);
      return frameCount == size ? ofFrames : ofFrames.gather(slotOfRow, size);
    }
    int[] results =
        IntStream.range(2 * size * spans.size(), 2 * size * spans.size() + size).toArray();
    for (int i = 0; i < spans.size(); i++) {
      int[] ofSpan = fill(spans.get(i), 2 * size * i);
      slots.combine(results, ofSpan, size);
    }
    return slots.results(results, size, ArrayPool.NONE);
  }

  /**
   * Uses twice the page's size in slots from {@code base}, and returns the one that has each row's
   * total.
   */
  private int[] fill(FrameSpans span, int base) {
    int[] slotOfRow = cursor.arrays.ints(cursor.size);
    long[] starts = cursor.arrays.longs(cursor.size);
    long[] ends = cursor.arrays.longs(cursor.size);
    int count = 0;
    for (int row = 0; row < cursor.size; row++) {
      if (count == 0
          || span.starts()[row] != starts[count - 1]
          || span.ends()[row] != ends[count - 1]) {
        starts[count] = span.starts()[row];
        ends[count++] = span.ends()[row];
      }
      slotOfRow[row] = base + count - 1;
    }
    int[] scopes = cursor.arrays.ints(count);
    if (isDistinct) {
      feeder.dropRepeats(scopes, seenValues);
    }
    pairCount = 0;
    for (int first = 0, end; first < count; first = end) {
      end = first + 1;
      while (end < count
          && starts[end - 1] <= starts[end]
          && starts[end] <= (isDistinct ? starts[first] : ends[first])
          && ends[end - 1] <= ends[end]) {
        end++;
      }
      Arrays.fill(scopes, first, end, first);
      addChain(starts, ends, first, end, base);
    }
    feeder.flush();
    seenValues.close();
    slots.combine(targets, sources, pairCount);
    return slotOfRow;
  }

  private void addChain(long[] starts, long[] ends, int first, int end, int base) {
    int last = end - 1;
    boolean sharesStart = starts[first] == starts[last];
    long pivot = sharesStart ? starts[first] : ends[first];
    int backwards = base + cursor.size;
    for (int frame = first; !sharesStart && frame < end; frame++) {
      add(starts[frame], frame == last ? pivot : starts[frame + 1], backwards + frame);
    }
    add(pivot, ends[first], base + first);
    for (int frame = first + 1; frame < end; frame++) {
      add(ends[frame - 1], ends[frame], base + frame);
      pair(base + frame, base + frame - 1);
    }
    for (int frame = last; !sharesStart && frame >= first; frame--) {
      if (frame < last) {
        pair(backwards + frame, backwards + frame + 1);
      }
      pair(base + frame, backwards + frame);
    }
  }

  private void pair(int target, int source) {
    targets[pairCount] = target;
    sources[pairCount++] = source;
  }

  private void add(long from, long to, int slot) {
    if (to - from < Block.MAX_ROWS || isDistinct) {
      feeder.add(from, to, slot);
      return;
    }
    PageLayout layout = cursor.layout;
    int firstWhole = from == 0 ? 0 : layout.pageOf(from - 1, cursor.page) + 1;
    int endOfWhole = to == layout.rowCount() ? layout.pageCount() : layout.pageOf(to, cursor.page);
    feeder.add(from, layout.firstRow(firstWhole), slot);
    totals.addTo(slots, slot, firstWhole, endOfWhole, cursor);
    feeder.add(layout.firstRow(endOfWhole), to, slot);
  }
}
