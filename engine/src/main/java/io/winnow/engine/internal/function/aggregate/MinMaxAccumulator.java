package io.winnow.engine.internal.function.aggregate;

import io.winnow.core.internal.column.ArrayPool;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.type.DataType;
import io.winnow.engine.internal.key.KeyEncoding;
import io.winnow.engine.internal.memory.MemoryReservation;
import io.winnow.engine.internal.plan.AggregateCall;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** MIN and MAX of values of one word. */
final class MinMaxAccumulator extends WordAccumulator {
  private static final int SEEN = 0;

  /**
   * The best value so far, with {@link #flip} applied. As unsigned, the greatest wins and 0 never
   * does.
   */
  private static final int BEST = 1;

  private static final int WIDTH = 2;

  private final DataType type;
  private final long flip;
  private final ArrayPool arrays = new ArrayPool();

  MinMaxAccumulator(AggregateCall call, MemoryReservation memory) {
    super(WIDTH, memory);
    this.type = call.arguments().get(0).type();
    this.flip = call.is(AggregateCall.MAX) ? Long.MIN_VALUE : Long.MAX_VALUE;
  }

  @Override
  public void add(List<Vector> inputs, int @Nullable [] groups, int count) {
    arrays.recycle();
    long[] words = KeyEncoding.exactWords(inputs.get(0), arrays);
    if (groups == null) {
      long signedFlip = flip ^ Long.MIN_VALUE;
      long best = Long.MIN_VALUE;
      for (int row = 0; row < count; row++) {
        best = Math.max(best, words[row] ^ signedFlip);
      }
      offer(state, 0, best ^ Long.MIN_VALUE);
      return;
    }
    long[] bests = state;
    for (int row = 0; row < count; row++) {
      offer(bests, WIDTH * groups[row], words[row] ^ flip);
    }
  }

  private static void offer(long[] bests, int at, long word) {
    if (Long.compareUnsigned(word, bests[at + BEST]) >= 0) {
      bests[at + BEST] = word;
      bests[at + SEEN] = 1;
    }
  }

  @Override
  void combine(int at, long[] source, int from) {
    if (source[from + SEEN] != 0) {
      offer(state, at, source[from + BEST]);
    }
  }

  @Override
  public Vector results(int[] groups, int count, ArrayPool pool) {
    long[] words = pool.longs(count);
    for (int i = 0; i < count; i++) {
      int at = WIDTH * groups[i];
      words[i] = (state[at + BEST] ^ flip) & -state[at + SEEN];
    }
    return KeyEncoding.fromWords(type, words, count, whereAtLeast(SEEN, 1, groups, count), pool);
  }
}
