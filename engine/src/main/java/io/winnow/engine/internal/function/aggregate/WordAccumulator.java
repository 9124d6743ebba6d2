package io.winnow.engine.internal.function.aggregate;

import io.winnow.core.internal.column.ArrayPool;
import io.winnow.core.internal.column.Bits;
import io.winnow.core.internal.column.LongVector;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.type.DataType;
import io.winnow.engine.internal.memory.MemoryReservation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A state of a few longs for each group, all of them 0 while the group has no rows. */
abstract class WordAccumulator implements SummaryAccumulator {
  final int width;
  long[] state = {};
  private final MemoryReservation memory;
  private int groupCount;

  WordAccumulator(int width, MemoryReservation memory) {
    this.width = width;
    this.memory = memory;
  }

  /**
   * Adds the state that starts at {@code source[from]} to the one that starts at {@code state[at]}.
   */
  abstract void combine(int at, long[] source, int from);

  @Override
  public final void combine(int[] targets, int[] sources, int count) {
    for (int i = 0; i < count; i++) {
      combine(width * targets[i], state, width * sources[i]);
    }
  }

  @Override
  public final void ensureGroups(int count) {
    state = memory.ensure(state, (long) width * count);
    groupCount = Math.max(groupCount, count);
  }

  @Override
  public final void clear() {
    Arrays.fill(state, 0, width * groupCount, 0);
    groupCount = 0;
  }

  @Override
  public final List<DataType> stateTypes() {
    return Collections.nCopies(width, DataType.BIGINT);
  }

  @Override
  public final List<Vector> states(int[] groups, int count, ArrayPool pool) {
    List<Vector> words = new ArrayList<>(width);
    for (int word = 0; word < width; word++) {
      words.add(new LongVector(DataType.BIGINT, count, gather(word, groups, count, pool), null));
    }
    return words;
  }

  @Override
  public final void merge(List<Vector> states, int[] groups, int count) {
    long[][] words = new long[width][];
    Arrays.setAll(words, word -> ((LongVector) states.get(word)).values());
    long[] one = new long[width];
    for (int row = 0; row < count; row++) {
      for (int word = 0; word < one.length; word++) {
        one[word] = words[word][row];
      }
      combine(width * groups[row], one, 0);
    }
  }

  final long[] gather(int word, int[] groups, int count, ArrayPool pool) {
    long[] values = pool.longs(count);
    for (int i = 0; i < count; i++) {
      values[i] = state[width * groups[i] + word];
    }
    return values;
  }

  /** A validity that is set where the given word of a group's state is at least so much. */
  final long @Nullable [] whereAtLeast(int word, long least, int[] groups, int count) {
    long[] validity = null;
    for (int i = 0; i < count; i++) {
      if (state[width * groups[i] + word] < least) {
        validity = validity == null ? Bits.allSet(count) : validity;
        Bits.clear(validity, i);
      }
    }
    return validity;
  }

  static double real(long[] words, int at) {
    return Double.longBitsToDouble(words[at]);
  }

  static void addReal(long[] words, int at, double amount) {
    words[at] = Double.doubleToRawLongBits(real(words, at) + amount);
  }
}
