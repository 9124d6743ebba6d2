package io.winnow.engine.internal.filter;

import io.winnow.core.internal.error.ValueException;
import io.winnow.predicates.internal.Leaves;
import io.winnow.predicates.internal.Selection;
import io.winnow.predicates.internal.Shape;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Lets a leaf's failure surface only for a row that the rest of the tree cannot decide.
 *
 * <p>A leaf that throws is unknown for all rows. The tree has no NOT, so a row that passes with
 * unknown taken as false does pass, and one that fails with unknown taken as true does fail. The
 * rows between are halved and tried again, until the leaf succeeds or one row is left. A guarded
 * leaf therefore costs one exception a block, wherever the order puts it.
 */
final class ErrorRule implements Leaves<long[]> {
  private static final BitmapRowSets SETS = BitmapRowSets.INSTANCE;

  private final Shape shape;
  private final Leaves<long[]> leaves;
  private final Map<Integer, ValueException> failures = new HashMap<>();
  private boolean unknownPasses;

  ErrorRule(Shape shape, Leaves<long[]> leaves) {
    this.shape = shape;
    this.leaves = leaves;
  }

  /** The value of a subtree for one row; unknown if there is a failure. */
  private record Value(boolean passes, @Nullable ValueException failure) {}

  @Override
  public int select(int leaf, long[] input, int inputCount, long[] passed) {
    if (failures.isEmpty() || !failures.containsKey(leaf)) {
      try {
        return leaves.select(leaf, input, inputCount, passed);
      } catch (ValueException e) {
        failures.put(leaf, e);
      }
    }
    SETS.copy(input, passed);
    return unknownPasses ? inputCount : 0;
  }

  /** Runs a selection whose leaves are this object. Of several rows that fail, the first throws. */
  int run(Selection<long[]> selection, long[] input, int inputCount, long[] passed) {
    if (!failures.isEmpty()) {
      failures.clear();
    }
    unknownPasses = false;
    int count = selection.select(input, inputCount, passed);
    if (failures.isEmpty() || count == inputCount) {
      return count;
    }
    if (count == 0) {
      SETS.clear(passed);
    }
    long[] rest = SETS.create();
    long[] undecided = SETS.create();
    SETS.andNot(input, passed, rest);
    unknownPasses = true;
    int undecidedCount = selection.select(rest, inputCount - count, undecided);
    if (undecidedCount == 0) {
      return count;
    }
    if (inputCount == 1) {
      Value value = valueOf(Shape.ROOT, input, rest);
      if (value.failure() != null) {
        throw value.failure();
      }
      SETS.copy(input, passed);
      return value.passes() ? 1 : 0;
    }
    int firstCount = (undecidedCount + 1) / 2;
    long[] first = takeFirst(undecided, firstCount);
    count += addPassing(selection, first, firstCount, passed);
    return count + addPassing(selection, undecided, undecidedCount - firstCount, passed);
  }

  private int addPassing(Selection<long[]> selection, long[] rows, int rowCount, long[] passed) {
    long[] found = SETS.create();
    int count = rowCount == 0 ? 0 : run(selection, rows, rowCount, found);
    if (count > 0) {
      SETS.or(passed, found, passed);
    }
    return count;
  }

  /** Visits the leaves as written, so that which failure is reported does not depend on a plan. */
  private Value valueOf(int node, long[] row, long[] spare) {
    if (shape.isLeaf(node)) {
      boolean passes = select(shape.leaf(node), row, 1, spare) > 0;
      return new Value(passes, failures.get(shape.leaf(node)));
    }
    Value value = new Value(shape.isAnd(node), null);
    for (int child : shape.children(node)) {
      Value next = valueOf(child, row, spare);
      if (next.failure() == null && next.passes() != shape.isAnd(node)) {
        return next;
      }
      value = value.failure() == null ? next : value;
    }
    return value;
  }

  /** Moves the first rows into a new set. */
  private static long[] takeFirst(long[] rows, int count) {
    long[] first = SETS.create();
    for (int w = 0, left = count; left > 0; w++) {
      long rest = rows[w];
      for (; rest != 0 && left > 0; left--) {
        rest &= rest - 1;
      }
      first[w] = rows[w] & ~rest;
      rows[w] = rest;
    }
    return first;
  }
}
