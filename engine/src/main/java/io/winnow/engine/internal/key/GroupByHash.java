package io.winnow.engine.internal.key;

import static java.util.Objects.requireNonNull;

import io.winnow.core.internal.column.Block;
import io.winnow.core.internal.column.Column;
import io.winnow.core.internal.column.DictionaryColumn;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.column.Vectors;
import io.winnow.core.internal.type.DataType;
import io.winnow.engine.internal.memory.MemoryReservation;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Numbers the distinct rows of some keys from 0, in the order that they arrive. Each key's values
 * are numbered apart, and then the tuples of those numbers, so every key gets the fast path of its
 * type. One thread assigns; afterwards any thread may read keys.
 */
public final class GroupByHash {
  private final ValueIndex[] values;
  private final DictionaryCache[] dictionaries;

  /** Null for one key, whose values are the groups. */
  private final @Nullable TupleIndex tuples;

  private int[][] valueIds;

  /** Takes at least one key. */
  public GroupByHash(List<DataType> types, MemoryReservation memory) {
    values = types.stream().map(type -> ValueIndex.of(type, memory)).toArray(ValueIndex[]::new);
    dictionaries = Arrays.stream(values).map(DictionaryCache::new).toArray(DictionaryCache[]::new);
    tuples = values.length == 1 ? null : new TupleIndex(values.length, memory);
    valueIds = new int[values.length][0];
  }

  /** A hint that there will be up to this many groups. */
  public void expect(int groups) {
    if (tuples == null) {
      values[0].words.expect(groups);
    } else {
      tuples.expect(groups);
    }
  }

  public int size() {
    return tuples == null ? values[0].size() : tuples.size();
  }

  /** Writes the group of each row of the vectors, which are not empty. */
  public void assign(List<Vector> keys, int[] groups) {
    assign(keys, Vectors.blockRows(), keys.get(0).size(), groups);
  }

  /**
   * Writes the group of each of {@code count} rows, at least one.
   *
   * @param keys each a vector of just those rows, or a dictionary column to read at {@code rows}
   */
  public void assign(List<? extends Column> keys, int[] rows, int count, int[] groups) {
    if (tuples != null && valueIds[0].length < count) {
      valueIds = new int[values.length][count];
    }
    for (int key = 0; key < values.length; key++) {
      int[] ids = tuples == null ? groups : valueIds[key];
      if (keys.get(key) instanceof DictionaryColumn column) {
        if (DictionaryCache.suits(column)) {
          dictionaries[key].assign(column, rows, count, ids);
        } else {
          values[key].assign(column.gather(rows, count), ids);
        }
      } else {
        values[key].assign(keys.get(key).toVector(), ids);
      }
    }
    if (tuples != null) {
      tuples.assign(valueIds, valueCounts(), count, groups);
    }
  }

  private int[] valueCounts() {
    int[] counts = new int[values.length];
    for (int key = 0; key < counts.length; key++) {
      counts[key] = values[key].size();
    }
    return counts;
  }

  /** One key's value in each of the given groups. */
  public Vector key(int key, int[] groups, int count) {
    if (tuples == null) {
      return values[0].values(groups, count);
    }
    int[] ids = new int[count];
    for (int i = 0; i < count; i++) {
      ids[i] = tuples.id(groups[i], key);
    }
    return values[key].values(ids, count);
  }

  /** Every key's value in each of the given groups. */
  public List<Vector> keys(int[] groups, int count) {
    return IntStream.range(0, values.length).mapToObj(key -> key(key, groups, count)).toList();
  }

  /** How many values the keys have between them, which is what {@link #absorb} must look up. */
  public long valueCount() {
    return Arrays.stream(values).mapToLong(ValueIndex::size).sum();
  }

  /** Adds the groups of another index of the same keys, and returns what each is called here. */
  public int[] absorb(GroupByHash other, MemoryReservation scratch) {
    int[][] translated = new int[values.length][];
    Arrays.setAll(translated, key -> translate(key, other, scratch));
    if (tuples == null) {
      return translated[0];
    }
    TupleIndex theirs = requireNonNull(other.tuples);
    int[] groups = scratch.newInts(theirs.size());
    int[] found = new int[Math.min(groups.length, Block.MAX_ROWS)];
    int[][] ids = new int[values.length][found.length];
    for (int first = 0; first < groups.length; first += found.length) {
      int count = Math.min(found.length, groups.length - first);
      for (int key = 0; key < values.length; key++) {
        for (int i = 0; i < count; i++) {
          ids[key][i] = translated[key][theirs.id(first + i, key)];
        }
      }
      tuples.assign(ids, valueCounts(), count, found);
      System.arraycopy(found, 0, groups, first, count);
    }
    return groups;
  }

  /** The id here of each of the other's values of one key. */
  private int[] translate(int key, GroupByHash other, MemoryReservation scratch) {
    int[] translated = scratch.newInts(other.values[key].size());
    int[] ids = new int[Math.min(translated.length, Block.MAX_ROWS)];
    for (int first = 0; first < translated.length; first += ids.length) {
      int count = Math.min(ids.length, translated.length - first);
      for (int i = 0; i < count; i++) {
        ids[i] = first + i;
      }
      values[key].assign(other.values[key].values(ids, count), ids);
      System.arraycopy(ids, 0, translated, first, count);
    }
    return translated;
  }

  /** Frees what only assigning needs. */
  public void seal() {
    for (ValueIndex index : values) {
      index.words.release();
    }
    if (tuples != null) {
      tuples.releaseIndex();
    }
  }
}
