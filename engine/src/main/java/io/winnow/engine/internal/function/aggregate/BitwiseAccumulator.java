package io.winnow.engine.internal.function.aggregate;

import io.winnow.core.internal.column.ArrayPool;
import io.winnow.core.internal.column.LongVector;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.type.DataType;
import io.winnow.engine.internal.memory.MemoryReservation;
import io.winnow.engine.internal.plan.AggregateCall;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** BIT_AND, BIT_OR and BIT_XOR of integers. An AND is kept as the OR of the values' complements. */
final class BitwiseAccumulator extends WordAccumulator {
  enum Operation {
    BIT_AND,
    BIT_OR,
    BIT_XOR;

    AggregateFunction.Sees sees() {
      return this == BIT_XOR ? AggregateFunction.Sees.REPEATS : AggregateFunction.Sees.VALUES;
    }
  }

  private static final int SEEN = 0;
  private static final int BITS = 1;
  private static final int WIDTH = 2;

  private final DataType type;
  private final boolean isXor;
  private final long flip;

  BitwiseAccumulator(AggregateCall call, MemoryReservation memory) {
    super(WIDTH, memory);
    Operation operation = Operation.valueOf(call.function());
    this.type = call.type();
    this.isXor = operation == Operation.BIT_XOR;
    this.flip = operation == Operation.BIT_AND ? -1 : 0;
  }

  @Override
  public void add(List<Vector> inputs, int @Nullable [] groups, int count) {
    long[] values = ((LongVector) inputs.get(0)).values();
    if (groups == null) {
      long bits = 0;
      for (int row = 0; row < count; row++) {
        bits = join(bits, values[row] ^ flip);
      }
      offer(0, bits);
      return;
    }
    for (int row = 0; row < count; row++) {
      offer(WIDTH * groups[row], values[row] ^ flip);
    }
  }

  private long join(long left, long right) {
    return isXor ? left ^ right : left | right;
  }

  private void offer(int at, long bits) {
    state[at + SEEN] = 1;
    state[at + BITS] = join(state[at + BITS], bits);
  }

  @Override
  void combine(int at, long[] source, int from) {
    if (source[from + SEEN] != 0) {
      offer(at, source[from + BITS]);
    }
  }

  @Override
  public Vector results(int[] groups, int count, ArrayPool pool) {
    long[] values = gather(BITS, groups, count, pool);
    for (int i = 0; i < count; i++) {
      values[i] ^= flip;
    }
    return new LongVector(type, count, values, whereAtLeast(SEEN, 1, groups, count));
  }
}
