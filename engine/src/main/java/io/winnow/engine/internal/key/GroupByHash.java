package io.winnow.engine.internal.key;

import io.winnow.core.internal.column.Block;
import io.winnow.core.internal.column.Column;
import io.winnow.core.internal.column.DictionaryColumn;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.column.Vectors;
import io.winnow.core.internal.type.DataType;
import io.winnow.engine.internal.memory.MemoryReservation;
import java.util.Arrays;
import java.util.List;

/**
 * Numbers the distinct rows of some keys from 0, in the order that they arrive. Each key's values
 * are numbered apart and the numbers are then paired, so every key gets the fast path of its type.
 * One thread assigns; afterwards any thread may read keys.
 */
public final class GroupByHash {
  private final ValueIndex[] values;
  private final DictionaryCache[] dictionaries;

  /** Element i pairs the group of keys 0 to i with the value of key i + 1. */
  private final PairIndex[] pairs;

  private int[] valueIds = {};

  /** Takes at least one key. */
  public GroupByHash(List<DataType> types, MemoryReservation memory) {
    values = types.stream().map(type -> ValueIndex.of(type, memory)).toArray(ValueIndex[]::new);
    dictionaries = Arrays.stream(values).map(DictionaryCache::new).toArray(DictionaryCache[]::new);
    pairs = new PairIndex[values.length - 1];
    Arrays.setAll(pairs, i -> new PairIndex(memory));
  }

  /** A hint that there will be up to this many groups. */
  public void expect(int groups) {
    for (ValueIndex index : values) {
      index.words.expect(pairs.length == 0 ? groups : 0);
    }
    for (PairIndex index : pairs) {
      index.expect(groups);
    }
  }

  public int size() {
    return pairs.length == 0 ? values[0].size() : pairs[pairs.length - 1].size();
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
    if (pairs.length > 0 && valueIds.length < count) {
      valueIds = new int[count];
    }
    for (int key = 0; key < values.length; key++) {
      int[] ids = key == 0 ? groups : valueIds;
      if (keys.get(key) instanceof DictionaryColumn column) {
        if (DictionaryCache.suits(column)) {
          dictionaries[key].assign(column, rows, count, ids);
        } else {
          values[key].assign(column.gather(rows, count), ids);
        }
      } else {
        values[key].assign(keys.get(key).toVector(), ids);
      }
      if (key > 0) {
        int leftSize = key == 1 ? values[0].size() : pairs[key - 2].size();
        pairs[key - 1].assign(groups, leftSize, ids, values[key].size(), count);
      }
    }
  }

  /** One key's value in each of the given groups. */
  public Vector key(int key, int[] groups, int count) {
    if (pairs.length == 0) {
      return values[0].values(groups, count);
    }
    int[] left = Arrays.copyOf(groups, count);
    int[] right = new int[count];
    for (int pair = pairs.length - 1; pair >= Math.max(0, key - 1); pair--) {
      pairs[pair].split(left, count, right);
    }
    return values[key].values(key == 0 ? left : right, count);
  }

  /** Every key's value in each of the given groups. */
  public List<Vector> keys(int[] groups, int count) {
    Vector[] keys = new Vector[values.length];
    int[] left = Arrays.copyOf(groups, count);
    int[] right = new int[count];
    for (int key = pairs.length; key > 0; key--) {
      pairs[key - 1].split(left, count, right);
      keys[key] = values[key].values(right, count);
    }
    keys[0] = values[0].values(left, count);
    return Arrays.asList(keys);
  }

  /** How many values the keys have between them, which is what {@link #absorb} must look up. */
  public long valueCount() {
    return Arrays.stream(values).mapToLong(ValueIndex::size).sum();
  }

  /** Adds the groups of another index of the same keys, and returns what each is called here. */
  public int[] absorb(GroupByHash other, MemoryReservation scratch) {
    int[] groups = translate(0, other, scratch);
    int[] left = new int[Block.MAX_ROWS];
    int[] right = new int[Block.MAX_ROWS];
    for (int pair = 0; pair < pairs.length; pair++) {
      int[] rightIds = translate(pair + 1, other, scratch);
      int leftSize = pair == 0 ? values[0].size() : pairs[pair - 1].size();
      int[] paired = scratch.newInts(other.pairs[pair].size());
      for (int first = 0; first < paired.length; first += left.length) {
        int count = Math.min(left.length, paired.length - first);
        for (int i = 0; i < count; i++) {
          left[i] = first + i;
        }
        other.pairs[pair].split(left, count, right);
        for (int i = 0; i < count; i++) {
          left[i] = groups[left[i]];
          right[i] = rightIds[right[i]];
        }
        pairs[pair].assign(left, leftSize, right, values[pair + 1].size(), count);
        System.arraycopy(left, 0, paired, first, count);
      }
      groups = paired;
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
    for (PairIndex index : pairs) {
      index.releaseIndex();
    }
  }
}
