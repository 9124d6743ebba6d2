package io.winnow.engine.internal.operator.sort;

import static java.util.Objects.requireNonNull;

import io.winnow.core.internal.column.Block;
import io.winnow.engine.internal.memory.MemoryReservation;
import io.winnow.engine.internal.runtime.Batch;
import io.winnow.engine.internal.runtime.QueryContext;
import io.winnow.engine.internal.runtime.Source;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Some of a finished sort's rows. Each range is a unit, and those before the offset are never
 * sorted.
 */
public final class SortedSource implements Source {
  private final ExternalSort sort;
  private final QueryContext context;
  private final List<Wanted> wanted = new ArrayList<>();

  /** The places {@code from} up to {@code to} of one range. */
  private record Wanted(int range, int from, int to) {}

  /** The rows of the ranks {@code offset} up to {@code end}. */
  public SortedSource(ExternalSort sort, long offset, long end, QueryContext context) {
    this.sort = sort;
    this.context = context;
    long first = 0;
    for (int range = 0; range < sort.rangeCount(); range++) {
      long count = MemoryReservation.checkedLength(sort.rowCount(range));
      long from = Math.max(0, offset - first);
      long to = Math.min(count, end - first);
      if (from < to) {
        wanted.add(new Wanted(range, (int) from, (int) to));
      } else {
        sort.discard(range);
      }
      first += count;
    }
  }

  @Override
  public long unitCount() {
    return wanted.size();
  }

  @Override
  public long rowCount() {
    return wanted.stream().mapToLong(range -> range.to() - range.from()).sum();
  }

  @Override
  public boolean hasLargeUnits() {
    return true;
  }

  @Override
  public Reader newReader() {
    return new Reader() {
      private final Batch batch = new Batch();
      private final MemoryReservation memory = context.newReservation();
      private ExternalSort.@Nullable Range range;
      private int next;
      private int end;

      @Override
      public Batch read(long unit) {
        close();
        Wanted part = wanted.get((int) unit);
        range = sort.load(part.range(), part.to(), memory);
        sort.discard(part.range());
        next = part.from();
        end = part.to();
        return requireNonNull(more());
      }

      @Override
      public @Nullable Batch more() {
        if (range == null || next == end) {
          close();
          return null;
        }
        int from = next;
        next += Math.min(Block.MAX_ROWS, end - from);
        return range.rows().show(batch, range.order().rows(), from, next, List.of());
      }

      @Override
      public void close() {
        range = null;
        batch.clear();
        memory.close();
      }
    };
  }
}
