package io.winnow.engine.internal.operator.window;

import io.winnow.core.internal.column.ArrayPool;
import io.winnow.core.internal.column.Block;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.column.Vectors;
import io.winnow.engine.internal.function.aggregate.Accumulator;
import io.winnow.engine.internal.function.aggregate.AggregateRegistry;
import io.winnow.engine.internal.memory.MemoryReservation;
import io.winnow.engine.internal.memory.VectorOperations;
import io.winnow.engine.internal.plan.AggregateCall;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * An aggregate of each distinct frame of a page, from all of that frame's rows: for those that
 * collect values or drop repeats, whose totals cannot be joined. Thread-safe.
 */
final class WholeFrames {
  /** Frames are aggregated together until they have so many rows. */
  private static final int ROWS_AT_ONCE = 4 * Block.MAX_ROWS;

  private final AggregateCall call;
  private final MemoryReservation memory;

  /** The results of partitions that span pages, by their first rows. */
  private final Map<Long, Vector> ofPartitions = new ConcurrentHashMap<>();

  WholeFrames(AggregateCall call, MemoryReservation memory) {
    this.call = call;
    this.memory = memory;
  }

  Vector compute(List<FrameSpans> spans, boolean arePartitions, PageCursor cursor) {
    int[] frameOfRow = new int[cursor.size];
    List<Vector> results = new ArrayList<>();
    int[] waiting = new int[cursor.size];
    int waitingCount = 0;
    long waitingRows = 0;
    int frameCount = 0;
    for (int row = 0; row < cursor.size; row++) {
      if (row == 0 || !hasFrameOfLast(spans, row)) {
        long length = length(spans, row);
        boolean isShared = arePartitions && length > Block.MAX_ROWS;
        if (waitingCount > 0 && (isShared || waitingRows + length > ROWS_AT_ONCE)) {
          results.add(aggregate(spans, waiting, waitingCount, cursor));
          waitingCount = 0;
          waitingRows = 0;
        }
        if (isShared) {
          results.add(ofPartition(spans, row, cursor));
        } else {
          waiting[waitingCount++] = row;
          waitingRows += length;
        }
        frameCount++;
      }
      frameOfRow[row] = frameCount - 1;
    }
    if (waitingCount > 0) {
      results.add(aggregate(spans, waiting, waitingCount, cursor));
    }
    Vector all =
        results.size() == 1
            ? results.get(0)
            : VectorOperations.concat(call.type(), results, frameCount);
    return all.gather(frameOfRow, cursor.size);
  }

  private static boolean hasFrameOfLast(List<FrameSpans> spans, int row) {
    for (FrameSpans span : spans) {
      if (span.starts()[row] != span.starts()[row - 1]
          || span.ends()[row] != span.ends()[row - 1]) {
        return false;
      }
    }
    return true;
  }

  private static long length(List<FrameSpans> spans, int row) {
    long length = 0;
    for (FrameSpans span : spans) {
      length += span.ends()[row] - span.starts()[row];
    }
    return length;
  }

  private Vector ofPartition(List<FrameSpans> spans, int row, PageCursor cursor) {
    return ofPartitions.computeIfAbsent(
        spans.get(0).starts()[row],
        first -> {
          Vector result = VectorOperations.compact(aggregate(spans, new int[] {row}, 1, cursor));
          memory.reserve(VectorOperations.footprintBytes(result));
          return result;
        });
  }

  /** The results of the frames of some rows. */
  private Vector aggregate(List<FrameSpans> spans, int[] rows, int count, PageCursor cursor) {
    try (MemoryReservation scratch = memory.query().newReservation()) {
      Accumulator accumulator = AggregateRegistry.newAccumulator(call, scratch);
      accumulator.ensureGroups(count);
      SlotFeeder feeder = new SlotFeeder(call, accumulator, cursor);
      if (AggregateRegistry.of(call).needsDistinctRows(call)) {
        feeder.dropRepeats(Vectors.blockRows(), scratch);
      }
      for (int slot = 0; slot < count; slot++) {
        for (FrameSpans span : spans) {
          feeder.add(span.starts()[rows[slot]], span.ends()[rows[slot]], slot);
        }
      }
      feeder.flush();
      accumulator.finish(cursor.cancellation);
      return accumulator.results(Vectors.blockRows(), count, ArrayPool.NONE);
    }
  }
}
