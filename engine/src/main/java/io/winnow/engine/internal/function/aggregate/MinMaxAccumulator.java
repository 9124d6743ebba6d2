package io.winnow.engine.internal.function.aggregate;

import static java.util.Objects.requireNonNull;

import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.column.VectorBuilder;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.ValueOrder;
import io.winnow.engine.internal.memory.MemoryReservation;
import io.winnow.engine.internal.memory.VectorOperations;
import io.winnow.engine.internal.operator.key.KeyEncoding;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** MIN and MAX of fixed-width values, with a slow path for wide decimals and nested values. */
final class MinMaxAccumulator implements Accumulator {
  private final DataType type;
  private final MemoryReservation memory;

  /** Flips every bit for MAX, so that the least word is always the one wanted. */
  private final long flip;

  /** For each group, its least word, and 1 once it has one. */
  private long[] state = {};

  private final Map<Integer, Object> boxed = new ConcurrentHashMap<>();

  MinMaxAccumulator(DataType type, boolean isMaximum, MemoryReservation memory) {
    this.type = type;
    this.flip = isMaximum ? -1 : 0;
    this.memory = memory;
  }

  @Override
  public void ensureGroups(int groupCount) {
    int known = state.length;
    state = memory.ensure(state, 2L * groupCount);
    for (int at = known; at < state.length; at += 2) {
      state[at] = Long.MAX_VALUE;
    }
  }

  @Override
  public void add(List<Vector> arguments, int @Nullable [] groups, int count) {
    Vector values = arguments.get(0);
    if (!KeyEncoding.areExact(values)) {
      for (int row = 0; row < count; row++) {
        offerBoxed(groups == null ? 0 : groups[row], requireNonNull(values.get(row)));
      }
      return;
    }
    long[] words = KeyEncoding.ofRows(arguments, count);
    long[] least = state;
    if (groups == null) {
      long word = Long.MAX_VALUE;
      for (int row = 0; row < count; row++) {
        word = Math.min(word, words[row] ^ flip);
      }
      offer(least, 0, word);
      return;
    }
    for (int row = 0; row < count; row++) {
      offer(least, groups[row], words[row] ^ flip);
    }
  }

  private static void offer(long[] least, int group, long word) {
    least[2 * group] = Math.min(least[2 * group], word);
    least[2 * group + 1] = 1;
  }

  private void offerBoxed(int group, Object value) {
    Object best = boxed.get(group);
    if (best == null || beats(value, best)) {
      memory.reserve(VectorOperations.boxedBytes(value) - VectorOperations.boxedBytes(best));
      boxed.put(group, value);
    }
  }

  private boolean beats(Object value, Object best) {
    int order = ValueOrder.compare(value, best);
    return flip == 0 ? order < 0 : order > 0;
  }

  private @Nullable Object boxedOf(int group) {
    return boxed.isEmpty() ? null : boxed.get(group);
  }

  @Override
  public void merge(int group, Accumulator other, int otherGroup) {
    MinMaxAccumulator that = (MinMaxAccumulator) other;
    if (that.state[2 * otherGroup + 1] != 0) {
      offer(state, group, that.state[2 * otherGroup]);
    }
    Object value = that.boxedOf(otherGroup);
    if (value != null) {
      offerBoxed(group, value);
    }
  }

  @Override
  public Vector results(int[] groups, int count) {
    VectorBuilder results = new VectorBuilder(type, count);
    for (int i = 0; i < count; i++) {
      long word = state[2 * groups[i]] ^ flip;
      Object value = boxedOf(groups[i]);
      if (state[2 * groups[i] + 1] == 0
          || (value != null && beats(value, BigDecimal.valueOf(word, type.scale())))) {
        results.append(value);
      } else if (type.kind().isFloating()) {
        results.appendDouble(ValueOrder.fromSortKey(word));
      } else {
        results.appendLong(word);
      }
    }
    return results.build();
  }
}
