package io.winnow.engine.internal.operator.aggregate;

import io.winnow.core.internal.column.Block;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.type.DataType;
import io.winnow.engine.internal.memory.MemoryReservation;
import io.winnow.engine.internal.operator.key.GroupByHash;
import io.winnow.engine.internal.operator.key.KeyEncoding;
import io.winnow.engine.internal.runtime.OperatorStats;
import io.winnow.engine.internal.runtime.QueryContext;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds the entries of several threads' tables that have equal keys, and makes one of each set its
 * owner. Entries are split by hash into partitions that fit a cache and are matched in parallel.
 */
final class GroupMerger implements GroupOwners {
  private static final int ENTRIES_PER_PARTITION = 1 << 14;
  private static final int MAX_PARTITION_BITS = 8;

  /** One thread's entries, whose keys are distinct. */
  interface Entries {
    int size();

    List<Vector> keys(int[] entries, int count);

    /** Of equal entries, the one with the lowest rank is the owner. */
    int rank(int entry);
  }

  /** Takes an entry that is not its own owner. */
  interface Duplicate {
    void accept(int table, int entry, int ownerTable, int ownerEntry);
  }

  private final List<Entries> tables;
  private final QueryContext context;
  private final OperatorStats meter;
  private final int partitionBits;

  /** For each table, its entries by partition, and where each partition starts among them. */
  private final int[][] partitioned;

  private final int[][] partitionStarts;

  /** For each entry of each table, its owner's table and entry in one long. */
  private final long[][] owners;

  GroupMerger(
      List<Entries> tables,
      List<DataType> keyTypes,
      QueryContext context,
      OperatorStats meter,
      MemoryReservation memory) {
    this.tables = tables;
    this.context = context;
    this.meter = meter;
    long total = tables.stream().mapToLong(Entries::size).sum();
    partitionBits =
        Math.min(
            MAX_PARTITION_BITS,
            Long.SIZE - Long.numberOfLeadingZeros(total / ENTRIES_PER_PARTITION));
    partitioned = new int[tables.size()][];
    partitionStarts = new int[tables.size()][];
    owners = new long[tables.size()][];
    if (tables.size() == 1) {
      return;
    }
    if (partitionBits == 0) {
      IntStream.range(0, tables.size()).forEach(table -> partition(table, memory));
    } else {
      context.forEach(tables.size(), meter, table -> partition(table, memory));
    }
    context.forEach(1 << partitionBits, meter, partition -> match(partition, keyTypes));
  }

  /** The same long for all entries with equal keys. */
  long owner(int table, int entry) {
    return tables.size() == 1 ? entry : owners[table][entry];
  }

  @Override
  public int listOwners(int table, int from, int to, int[] entries) {
    int count = 0;
    for (int entry = from; entry < to; entry++) {
      entries[count] = entry;
      count += owner(table, entry) == pack(table, entry) ? 1 : 0;
    }
    return count;
  }

  /** Runs in parallel, but the duplicates of one owner come on one thread. */
  void forEachDuplicate(Duplicate action) {
    context.forEach(
        tables.size() == 1 ? 0 : 1 << partitionBits,
        meter,
        partition -> {
          for (int table = 0; table < tables.size(); table++) {
            int[] starts = partitionStarts[table];
            for (int at = starts[partition]; at < starts[partition + 1]; at++) {
              int entry = partitioned[table][at];
              long owner = owners[table][entry];
              if (owner != pack(table, entry)) {
                action.accept(table, entry, tableOf(owner), entryOf(owner));
              }
            }
          }
        });
  }

  static int tableOf(long owner) {
    return (int) (owner >>> Integer.SIZE);
  }

  static int entryOf(long owner) {
    return (int) owner;
  }

  private static long pack(int table, int entry) {
    return (long) table << Integer.SIZE | entry;
  }

  private void partition(int table, MemoryReservation memory) {
    int size = tables.get(table).size();
    // The owners' array holds each entry's partition until it is matched.
    long[] partitions = memory.newLongs(size);
    int[] starts = new int[(1 << partitionBits) + 1];
    int[] entries = new int[Math.min(size, Block.MAX_ROWS)];
    for (int from = 0; partitionBits > 0 && from < size; from += entries.length) {
      context.cancellation().check();
      int count = Math.min(entries.length, size - from);
      for (int i = 0; i < count; i++) {
        entries[i] = from + i;
      }
      long[] words = KeyEncoding.ofRows(tables.get(table).keys(entries, count), count);
      for (int i = 0; i < count; i++) {
        // Mixed twice, to be independent of the bits that a partition's own hash table uses.
        partitions[from + i] = KeyEncoding.mix(KeyEncoding.mix(words[i])) >>> -partitionBits;
      }
    }
    for (long partition : partitions) {
      starts[(int) partition + 1]++;
    }
    for (int partition = 1; partition < starts.length; partition++) {
      starts[partition] += starts[partition - 1];
    }
    int[] next = starts.clone();
    int[] sorted = memory.newInts(size);
    for (int entry = 0; entry < size; entry++) {
      sorted[next[(int) partitions[entry]]++] = entry;
    }
    partitioned[table] = sorted;
    partitionStarts[table] = starts;
    owners[table] = partitions;
  }

  private void match(int partition, List<DataType> keyTypes) {
    try (MemoryReservation memory = context.newReservation()) {
      long total = 0;
      for (int[] starts : partitionStarts) {
        total += starts[partition + 1] - starts[partition];
      }
      int[] idsInOrder = memory.newInts(total);
      long[] ownersById = memory.newLongs(total);
      GroupByHash grouper = new GroupByHash(keyTypes, memory);
      grouper.expect(Math.min(ENTRIES_PER_PARTITION, (int) (total / 2)));
      int seen = 0;
      for (int table = 0; table < tables.size(); table++) {
        int end = partitionStarts[table][partition + 1];
        for (int from = partitionStarts[table][partition]; from < end; from += Block.MAX_ROWS) {
          context.cancellation().check();
          int count = Math.min(Block.MAX_ROWS, end - from);
          int[] entries = Arrays.copyOfRange(partitioned[table], from, from + count);
          System.arraycopy(elect(grouper, table, entries, ownersById), 0, idsInOrder, seen, count);
          seen += count;
        }
      }
      seen = 0;
      for (int table = 0; table < tables.size(); table++) {
        int[] starts = partitionStarts[table];
        for (int at = starts[partition]; at < starts[partition + 1]; at++) {
          owners[table][partitioned[table][at]] = ownersById[idsInOrder[seen++]];
        }
      }
    }
  }

  /** Lets each entry stand as the owner of its key, and returns the keys' ids. */
  private int[] elect(GroupByHash grouper, int table, int[] entries, long[] ownersById) {
    Entries own = tables.get(table);
    int known = grouper.size();
    int[] ids = new int[entries.length];
    grouper.assign(own.keys(entries, entries.length), ids);
    for (int i = 0; i < entries.length; i++) {
      long rival = ownersById[ids[i]];
      if (ids[i] >= known
          || own.rank(entries[i]) < tables.get(tableOf(rival)).rank(entryOf(rival))) {
        ownersById[ids[i]] = pack(table, entries[i]);
      }
    }
    return ids;
  }
}
