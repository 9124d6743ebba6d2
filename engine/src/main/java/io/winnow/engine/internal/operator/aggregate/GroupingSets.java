package io.winnow.engine.internal.operator.aggregate;

import io.winnow.core.internal.column.ArrayPool;
import io.winnow.core.internal.column.LongVector;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.type.DataType;
import io.winnow.engine.internal.memory.VectorOperations;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;

/**
 * Turns the keys of the finest grouping into those of each set. The input is grouped once, by all
 * keys, and its states are then written out once for each set.
 *
 * @param sets empty for a plain GROUP BY
 * @param keyCount any further keys belong to every set
 */
record GroupingSets(List<BitSet> sets, int keyCount) {
  static final GroupingSets NONE = new GroupingSets(List.of(), 0);

  boolean isPlain() {
    return sets.isEmpty();
  }

  int count() {
    return Math.max(1, sets.size());
  }

  List<DataType> types(List<DataType> keyTypes) {
    return isPlain()
        ? keyTypes
        : Stream.concat(Stream.of(DataType.INTEGER), keyTypes.stream()).toList();
  }

  List<Vector> keysOf(int set, List<Vector> keys, int count, ArrayPool pool) {
    if (isPlain()) {
      return keys;
    }
    long[] number = pool.longs(count);
    Arrays.fill(number, 0, count, set);
    List<Vector> masked =
        new ArrayList<>(List.of(new LongVector(DataType.INTEGER, count, number, null)));
    for (int key = 0; key < keys.size(); key++) {
      masked.add(
          key >= keyCount || sets.get(set).get(key)
              ? keys.get(key)
              : VectorOperations.nulls(keys.get(key).type(), count));
    }
    return masked;
  }
}
