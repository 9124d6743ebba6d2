package io.winnow.engine.internal.operator.window;

import io.winnow.core.internal.type.ValueOrder;
import io.winnow.engine.internal.plan.WindowCall;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The operands of one partition's rows, with each row's peers and frame. */
final class WindowPartition {
  /** The rows from {@code from} up to {@code to}. */
  record Span(int from, int to) {}

  private final List<List<@Nullable Object>> rows;
  private final WindowCall call;
  private final int[] peerGroups;
  private final List<Span> peerSpans = new ArrayList<>();

  WindowPartition(List<List<@Nullable Object>> rows, WindowCall call) {
    this.rows = rows;
    this.call = call;
    this.peerGroups = new int[rows.size()];
    int keyCount = call.partitionKeyCount() + call.orderKeyCount();
    int first = 0;
    for (int row = 0; row < rows.size(); row++) {
      peerGroups[row] = peerSpans.size();
      if (row + 1 == rows.size() || !tie(rows.get(row), rows.get(row + 1), keyCount)) {
        peerSpans.add(new Span(first, row + 1));
        first = row + 1;
      }
    }
  }

  static boolean tie(List<@Nullable Object> left, List<@Nullable Object> right, int keyCount) {
    return ValueOrder.compare(left.subList(0, keyCount), right.subList(0, keyCount)) == 0;
  }

  WindowCall call() {
    return call;
  }

  int size() {
    return rows.size();
  }

  @Nullable Object argument(int row, int index) {
    return rows.get(row).get(call.partitionKeyCount() + call.orderKeyCount() + index);
  }

  /** How many groups of tied rows come before the row's. */
  int peerGroup(int row) {
    return peerGroups[row];
  }

  Span peers(int row) {
    return peerSpans.get(peerGroups[row]);
  }

  /** The row's frame, as ascending spans that are not empty. */
  List<Span> frame(int row) {
    int from = edge(call.frame().lower(), row, false);
    int to = edge(call.frame().upper(), row, true);
    Span self = new Span(row, row + 1);
    Span excluded =
        switch (call.frame().exclusion()) {
          case NO_OTHER -> new Span(to, to);
          case CURRENT_ROW -> self;
          case GROUP, TIES -> peers(row);
        };
    List<Span> spans = new ArrayList<>(3);
    spans.add(new Span(from, Math.min(to, excluded.from())));
    if (call.frame().exclusion() == WindowCall.Exclusion.TIES && from <= row && row < to) {
      spans.add(self);
    }
    spans.add(new Span(Math.max(from, excluded.to()), to));
    spans.removeIf(span -> span.from() >= span.to());
    return spans;
  }

  private int edge(WindowCall.Bound bound, int row, boolean isEnd) {
    return switch (bound.type()) {
      case UNBOUNDED -> isEnd ? size() : 0;
      case ROWS ->
          (int)
              Math.max(
                  0, Math.min(size(), row + Math.min(size(), bound.offset()) + (isEnd ? 1 : 0)));
      case ONCE -> row == 0 ? size() : 0;
      case PEERS -> isEnd ? peers(row).to() : peers(row).from();
      case VALUE -> search((int) bound.offset(), row, isEnd);
    };
  }

  private int search(int keyOperand, int row, boolean isEnd) {
    Object limit = rows.get(row).get(keyOperand + 1);
    if (limit == null) {
      return isEnd ? peers(row).to() : peers(row).from();
    }
    // NULL keys lie together at one end, and are within no distance of a value.
    int low = rows.get(0).get(keyOperand) == null ? peers(0).to() : 0;
    int high = rows.get(size() - 1).get(keyOperand) == null ? peers(size() - 1).from() : size();
    while (low < high) {
      int middle = (low + high) >>> 1;
      int order =
          ValueOrder.compare(rows.get(middle).get(keyOperand), limit)
              * (call.frame().descending() ? -1 : 1);
      if (order < 0 || (order == 0 && isEnd)) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
