package io.winnow.engine.internal.expr;

import io.winnow.core.internal.column.ArrayPool;
import io.winnow.core.internal.column.Block;
import io.winnow.core.internal.column.Vector;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What one thread needs to evaluate expressions: arrays, and the values of the parts that they
 * share.
 */
public final class Workspace extends ArrayPool {
  private final IdentityHashMap<Evaluator, Known> known = new IdentityHashMap<>(2);
  private final IdentityHashMap<Object, Object> states = new IdentityHashMap<>(2);

  /**
   * @param rows null for the whole block
   */
  private record Known(Block block, int @Nullable [] rows, Vector values) {}

  public Workspace() {}

  private Workspace(int maxArrays) {
    super(maxArrays);
  }

  /** One whose results may be kept. */
  public static Workspace allocating() {
    return new Workspace(0);
  }

  @Override
  public void recycle() {
    super.recycle();
    if (!known.isEmpty()) {
      known.clear();
    }
  }

  /** What the thread keeps under a key for as long as it has the workspace. */
  public <T> T state(Object key, Class<T> type, Supplier<T> create) {
    Object state = states.get(key);
    if (state == null) {
      state = create.get();
      states.put(key, state);
    }
    return type.cast(state);
  }

  public boolean knows(Evaluator evaluator) {
    return known.containsKey(evaluator);
  }

  /**
   * As {@link Evaluator#evaluate}, but from the last result if that had these rows among its own.
   */
  public Vector evaluateOnce(Evaluator evaluator, Block block, int[] rows, int count) {
    Known last = known.get(evaluator);
    Vector values = last == null ? null : recall(last, block, rows, count);
    if (values == null) {
      values = evaluator.evaluate(block, rows, count, this);
      int[] kept = count == block.rowCount() ? null : ints(count);
      if (kept != null) {
        System.arraycopy(rows, 0, kept, 0, count);
      }
      known.put(evaluator, new Known(block, kept, values));
    }
    return values;
  }

  @SuppressWarnings("ReferenceEquality") // Equal blocks would be as good, but are slow to tell.
  private @Nullable Vector recall(Known last, Block block, int[] rows, int count) {
    int[] knownRows = last.rows();
    int knownCount = last.values().size();
    if (last.block() != block || count > knownCount) {
      return null;
    }
    if (knownRows == null) {
      return count == knownCount ? last.values() : last.values().gather(rows, count, this);
    }
    if (count == knownCount) {
      return Arrays.equals(rows, 0, count, knownRows, 0, count) ? last.values() : null;
    }
    int[] positions = ints(count);
    int found = 0;
    for (int at = 0; at < knownCount && found < count; at++) {
      positions[found] = at;
      found += knownRows[at] == rows[found] ? 1 : 0;
    }
    return found == count ? last.values().gather(positions, count, this) : null;
  }
}
