package io.winnow.engine.internal.operator.aggregate;

import io.winnow.core.internal.column.Bits;
import io.winnow.core.internal.column.Block;
import io.winnow.core.internal.column.LongVector;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.type.DataType;
import io.winnow.engine.internal.memory.MemoryReservation;
import io.winnow.engine.internal.operator.key.GroupByHash;
import io.winnow.engine.internal.runtime.OperatorStats;
import io.winnow.engine.internal.runtime.QueryContext;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Picks one of the threads that saw each pair of a group and a value, through a bit for every
 * possible pair. Each value is then hashed once, and not once for each group that has it.
 */
final class DistinctBitmap implements GroupOwners {
  private static final int GROUP = 0;
  private static final int VALUE = 1;

  /** For each table, a bit for each of its pairs that no earlier table has. */
  private final long[][] owned;

  /** Whether the bits take no more room than a long for each pair. */
  static boolean suits(List<GroupByHash> seen, List<PartialAggregation> partials) {
    long groups = partials.stream().mapToLong(PartialAggregation::groupCount).sum();
    long values = seen.stream().mapToLong(pairs -> pairs.valueCount(VALUE)).sum();
    long pairs = seen.stream().mapToLong(GroupByHash::size).sum();
    return seen.size() > 1
        && (double) groups * values <= Math.min(Integer.MAX_VALUE - Long.SIZE, pairs * Long.SIZE);
  }

  /** Each of {@code seen} has two keys: a group of the partial at its position, and a value. */
  DistinctBitmap(
      List<GroupByHash> seen,
      List<PartialAggregation> partials,
      GroupMerger groups,
      DataType valueType,
      QueryContext context,
      OperatorStats meter,
      MemoryReservation memory) {
    List<GroupMerger.Entries> valueTables =
        seen.stream().<GroupMerger.Entries>map(Values::new).toList();
    GroupMerger values = new GroupMerger(valueTables, List.of(valueType), context, meter, memory);
    int[] groupStarts = starts(seen.size(), table -> partials.get(table).groupCount());
    int[] valueStarts = starts(seen.size(), table -> seen.get(table).valueCount(VALUE));
    int width = groupStarts[seen.size()];
    long[] grid = memory.newLongs(Bits.wordsFor(width * valueStarts[seen.size()]));
    owned = new long[seen.size()][];
    for (int table = 0; table < owned.length; table++) {
      GroupByHash pairs = seen.get(table);
      int[] ids = IntStream.range(0, pairs.valueCount(GROUP)).toArray();
      long[] ownGroups = ((LongVector) pairs.values(GROUP, ids, ids.length)).values();
      int[] columns = new int[ids.length];
      for (int id = 0; id < columns.length; id++) {
        columns[id] = position(groups.owner(table, (int) ownGroups[id]), groupStarts);
      }
      int[] rowStarts = memory.newInts(pairs.valueCount(VALUE));
      for (int id = 0; id < pairs.valueCount(VALUE); id++) {
        rowStarts[id] = width * position(values.owner(table, id), valueStarts);
      }
      owned[table] = memory.newLongs(Bits.wordsFor(pairs.size()));
      claim(pairs, columns, rowStarts, grid, owned[table], context);
    }
  }

  private static int[] starts(int tables, IntUnaryOperator sizeOfTable) {
    int[] starts = new int[tables + 1];
    for (int table = 0; table < tables; table++) {
      starts[table + 1] = starts[table] + sizeOfTable.applyAsInt(table);
    }
    return starts;
  }

  private static int position(long owner, int[] tableStarts) {
    return tableStarts[GroupMerger.tableOf(owner)] + GroupMerger.entryOf(owner);
  }

  private static void claim(
      GroupByHash pairs,
      int[] columns,
      int[] rowStarts,
      long[] grid,
      long[] claimed,
      QueryContext context) {
    int[] groupIds = new int[Math.min(pairs.size(), Block.MAX_ROWS)];
    int[] valueIds = new int[groupIds.length];
    for (int from = 0; from < pairs.size(); from += groupIds.length) {
      context.cancellation().check();
      int first = from;
      int count = Math.min(groupIds.length, pairs.size() - from);
      Arrays.setAll(groupIds, i -> first + i);
      pairs.split(groupIds, count, valueIds);
      for (int i = 0; i < count; i++) {
        int cell = rowStarts[valueIds[i]] + columns[groupIds[i]];
        claimed[(from + i) >>> 6] |= (~grid[cell >>> 6] >>> cell & 1) << (from + i);
        Bits.set(grid, cell);
      }
    }
  }

  @Override
  public int listOwners(int table, int from, int to, int[] entries) {
    int count = 0;
    for (int entry = from; entry < to; entry++) {
      entries[count] = entry;
      count += Bits.get(owned[table], entry) ? 1 : 0;
    }
    return count;
  }

  private record Values(GroupByHash pairs) implements GroupMerger.Entries {
    @Override
    public int size() {
      return pairs.valueCount(VALUE);
    }

    @Override
    public List<Vector> keys(int[] entries, int count) {
      return List.of(pairs.values(VALUE, entries, count));
    }

    @Override
    public int rank(int entry) {
      return 0;
    }
  }
}
