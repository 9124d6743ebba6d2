package io.winnow.engine.internal.operator.window;

import io.winnow.core.internal.column.ArrayPool;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.column.VectorBuilder;
import io.winnow.core.internal.column.Vectors;
import io.winnow.core.internal.error.Cancellation;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.function.scalar.VectorMerger;
import io.winnow.engine.internal.runtime.StoredBlock;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * One thread's access to a window's rows, and its place among them: the page whose results it works
 * out.
 */
final class PageCursor {
  /** Enough for the page in hand and both ends of its frames. */
  private static final int CACHED_PAGES = 6;

  final WindowRows rows;
  final PageLayout layout;
  final Cancellation cancellation;
  final ArrayPool arrays = new ArrayPool();
  int page;
  int size;
  long firstRow;

  private final Deque<StoredBlock> recent = new ArrayDeque<>();
  private long @Nullable [] partitionStarts;
  private long @Nullable [] partitionEnds;
  private long @Nullable [] peerStarts;
  private long @Nullable [] peerEnds;

  PageCursor(WindowRows rows, Cancellation cancellation) {
    this.rows = rows;
    this.layout = rows.layout;
    this.cancellation = cancellation;
  }

  void moveTo(int newPage) {
    page = newPage;
    size = layout.size(page);
    firstRow = layout.firstRow(page);
    arrays.recycle();
    partitionStarts = null;
    partitionEnds = null;
    peerStarts = null;
    peerEnds = null;
  }

  /** For each row of the page, as are the next three. Do not change them. */
  long[] partitionStarts() {
    if (partitionStarts == null) {
      partitionStarts = rows.partitionStarts.runStarts(page, arrays);
    }
    return partitionStarts;
  }

  long[] partitionEnds() {
    if (partitionEnds == null) {
      partitionEnds = rows.partitionStarts.runEnds(page, arrays);
    }
    return partitionEnds;
  }

  long[] peerStarts() {
    if (peerStarts == null) {
      peerStarts = rows.peerStarts.runStarts(page, arrays);
    }
    return peerStarts;
  }

  long[] peerEnds() {
    if (peerEnds == null) {
      peerEnds = rows.peerStarts.runEnds(page, arrays);
    }
    return peerEnds;
  }

  StoredBlock block(int number) {
    for (StoredBlock block : recent) {
      if (block.number() == number) {
        return block;
      }
    }
    cancellation.check();
    if (recent.size() == CACHED_PAGES) {
      recent.removeLast();
    }
    recent.addFirst(rows.read(number));
    return recent.getFirst();
  }

  /** A column's or a literal's values at some rows of any page. */
  Vector gather(Expr value, int number, int[] within, int count, ArrayPool pool) {
    return value instanceof Expr.Literal literal
        ? VectorBuilder.of(literal.type(), Collections.singletonList(literal.value()))
            .gather(new int[count], count, pool)
        : block(number).column(((Expr.ColumnRef) value).index()).gather(within, count, pool);
  }

  /** The same for the page in hand. */
  Vector values(Expr value) {
    return value instanceof Expr.ColumnRef column
        ? block(page).column(column.index())
        : gather(value, page, Vectors.blockRows(), size, arrays);
  }

  /**
   * For each row of the page, the value at another row.
   *
   * @param targets negative for a row that takes its own value of {@code otherwise}
   */
  Vector gather(Expr value, long[] targets, Expr otherwise) {
    Map<Integer, Picks> byPage = new TreeMap<>();
    Picks missing = new Picks(page);
    Picks picks = null;
    for (int row = 0; row < size; row++) {
      long target = targets[row];
      if (target < 0) {
        missing.add(row, row);
        continue;
      }
      if (picks == null
          || target < layout.firstRow(picks.page)
          || target >= layout.firstRow(picks.page + 1)) {
        picks = byPage.computeIfAbsent(layout.pageOf(target, page), Picks::new);
      }
      picks.add(row, (int) (target - layout.firstRow(picks.page)));
    }
    VectorMerger merger = new VectorMerger(value.type(), size, ArrayPool.NONE);
    byPage
        .values()
        .forEach(
            each ->
                merger.put(
                    gather(value, each.page, each.rows, each.count, ArrayPool.NONE),
                    each.places,
                    each.count));
    if (missing.count > 0
        && !(otherwise instanceof Expr.Literal literal && literal.value() == null)) {
      merger.put(
          gather(otherwise, page, missing.rows, missing.count, ArrayPool.NONE),
          missing.places,
          missing.count);
    }
    return merger.build();
  }

  /** Rows of one page, and their places in the result. */
  private final class Picks {
    final int page;
    int[] places;
    int[] rows;
    int count;

    Picks(int page) {
      this.page = page;
      int capacity = page == PageCursor.this.page ? size : 16;
      places = arrays.ints(capacity);
      rows = arrays.ints(capacity);
    }

    void add(int place, int row) {
      if (count == Math.min(places.length, rows.length)) {
        places = Arrays.copyOf(places, 4 * count);
        rows = Arrays.copyOf(rows, 4 * count);
      }
      places[count] = place;
      rows[count++] = row;
    }
  }
}
