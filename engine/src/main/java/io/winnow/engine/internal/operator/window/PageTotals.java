package io.winnow.engine.internal.operator.window;

import io.winnow.core.internal.column.ArrayPool;
import io.winnow.core.internal.column.Vector;
import io.winnow.engine.internal.function.aggregate.Accumulator;
import io.winnow.engine.internal.function.aggregate.AggregateRegistry;
import io.winnow.engine.internal.function.aggregate.SummaryAccumulator;
import io.winnow.engine.internal.memory.MemoryReservation;
import io.winnow.engine.internal.memory.VectorOperations;
import io.winnow.engine.internal.plan.AggregateCall;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * An aggregate's state for each page of a window, so that a long frame need not read its rows. A
 * page's is worked out when a frame first covers it. Thread-safe.
 */
final class PageTotals {
  /** So many neighbours also have a total of their own, and so on upwards. */
  private static final int FAN_OUT = 64;

  private final AggregateCall call;
  private final MemoryReservation memory;
  private final Map<Node, List<Vector>> states = new ConcurrentHashMap<>();

  /** So many pages, a power of the fan-out, from one that is a multiple of it. */
  private record Node(int firstPage, int pageCount) {}

  PageTotals(AggregateCall call, MemoryReservation memory) {
    this.call = call;
    this.memory = memory;
  }

  /** Adds the pages {@code from} up to {@code to} to a slot. */
  void addTo(Accumulator target, int slot, int from, int to, PageCursor cursor) {
    int[] slots = {slot};
    for (int page = from, span; page < to; page += span) {
      span = 1;
      while (page % ((long) span * FAN_OUT) == 0 && (long) span * FAN_OUT <= to - page) {
        span *= FAN_OUT;
      }
      target.merge(stateOf(new Node(page, span), cursor), slots, 1);
    }
  }

  private List<Vector> stateOf(Node node, PageCursor cursor) {
    List<Vector> state = states.get(node);
    if (state != null) {
      return state;
    }
    try (MemoryReservation scratch = memory.query().newReservation()) {
      SummaryAccumulator total =
          (SummaryAccumulator) AggregateRegistry.newAccumulator(call, scratch);
      total.ensureGroups(1);
      if (node.pageCount() == 1) {
        SlotFeeder feeder = new SlotFeeder(call, total, cursor);
        feeder.add(
            cursor.layout.firstRow(node.firstPage()),
            cursor.layout.firstRow(node.firstPage() + 1),
            0);
        feeder.flush();
      } else {
        int step = node.pageCount() / FAN_OUT;
        for (int page = node.firstPage();
            page < node.firstPage() + node.pageCount();
            page += step) {
          addTo(total, 0, page, page + step, cursor);
        }
      }
      state = total.states(new int[1], 1, ArrayPool.NONE);
    }
    if (states.putIfAbsent(node, state) == null) {
      memory.reserve(state.stream().mapToLong(VectorOperations::footprintBytes).sum());
    }
    return state;
  }
}
