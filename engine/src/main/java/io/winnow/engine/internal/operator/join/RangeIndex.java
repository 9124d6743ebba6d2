package io.winnow.engine.internal.operator.join;

import io.winnow.core.internal.column.LongVector;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.error.Cancellation;
import io.winnow.core.internal.type.DataType;
import io.winnow.engine.internal.key.RowSorter;
import io.winnow.engine.internal.memory.MemoryReservation;
import io.winnow.engine.internal.plan.Plan;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds the build rows with a probe row's word whose bounds are at most its own. The rows are
 * sorted by word and first bound, so a search finds the last that may match. A tree of minima over
 * the second bound then leads back from each match to the one before it, in logarithmic time at
 * worst. A link is a place in that order plus one.
 */
final class RangeIndex implements JoinIndex {
  static final int BYTES_PER_ROW = 64;

  private final KeyColumns keys;
  private final int[] rows;
  private final long[] words;
  private final long[] firstBounds;

  /** The least second bound from the word's first place up to each place. */
  private final long[] leastSoFar;

  /** Node i covers nodes 2i and 2i + 1. The leaves, the second bounds, start at {@link #leaves}. */
  private final long[] minima;

  private final int leaves;

  RangeIndex(KeyColumns keys, Cancellation cancellation, MemoryReservation memory) {
    this.keys = keys;
    this.rows = sortedRows(keys, cancellation, memory);
    leaves = Integer.highestOneBit(Math.max(1, 2 * rows.length - 1));
    words = memory.newLongs(rows.length);
    firstBounds = memory.newLongs(rows.length);
    leastSoFar = memory.newLongs(rows.length);
    minima = memory.newLongs(2L * leaves);
    for (int place = 0; place < rows.length; place++) {
      words[place] = keys.words()[rows[place]];
      firstBounds[place] = keys.bound(0, rows[place]);
      long second = keys.bound(1, rows[place]);
      minima[leaves + place] = second;
      leastSoFar[place] = startsWord(place) ? second : Math.min(second, leastSoFar[place - 1]);
    }
    for (int node = leaves - 1; node > 0; node--) {
      minima[node] = Math.min(minima[2 * node], minima[2 * node + 1]);
    }
  }

  private static int[] sortedRows(
      KeyColumns keys, Cancellation cancellation, MemoryReservation memory) {
    int count = keys.rowCount();
    if (count == 0) {
      return new int[0];
    }
    Vector[] columns = {
      new LongVector(DataType.BIGINT, count, keys.words(), null), keys.bounds().get(0)
    };
    List<Plan.SortKey> order =
        List.of(new Plan.SortKey(0, false, false), new Plan.SortKey(1, false, false));
    int[] sorted = RowSorter.sort(columns, count, order, count, cancellation, memory).rows();
    return IntStream.of(sorted).limit(count).filter(keys::canMatch).toArray();
  }

  private boolean startsWord(int place) {
    return place == 0 || words[place - 1] != words[place];
  }

  @Override
  public KeyColumns keys() {
    return keys;
  }

  @Override
  public boolean isUnique() {
    return false;
  }

  @Override
  public void findFirst(KeyColumns probe, int[] links) {
    for (int position = 0; position < probe.rowCount(); position++) {
      long word = probe.words()[position];
      int place = lastAtMost(word, probe.bound(0, position));
      links[position] =
          place >= 0 && words[place] == word ? matchFrom(place, probe.bound(1, position)) : 0;
    }
  }

  /** -1 if every row comes later. */
  private int lastAtMost(long word, long bound) {
    int last = -1;
    for (int rest = rows.length + 1; rest > 1; rest -= rest >>> 1) {
      int place = last + (rest >>> 1);
      boolean isAtMost = words[place] == word ? firstBounds[place] <= bound : words[place] < word;
      last = isAtMost ? place : last;
    }
    return last;
  }

  /** The link to the last place, up to this one and of its word, whose second bound matches. */
  private int matchFrom(int place, long bound) {
    if (leastSoFar[place] > bound) {
      return 0;
    }
    int node = leaves + place;
    while (minima[node] > bound) {
      // To the largest node that ends just before this one.
      node--;
      node >>>= Integer.numberOfTrailingZeros(~node);
    }
    while (node < leaves) {
      node = minima[2 * node + 1] <= bound ? 2 * node + 1 : 2 * node;
    }
    return node - leaves + 1;
  }

  @Override
  public int next(int link, KeyColumns probe, int position) {
    return startsWord(link - 1) ? 0 : matchFrom(link - 2, probe.bound(1, position));
  }

  @Override
  public int row(int link) {
    return rows[link - 1];
  }
}
