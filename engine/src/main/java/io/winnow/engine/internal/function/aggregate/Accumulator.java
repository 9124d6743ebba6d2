package io.winnow.engine.internal.function.aggregate;

import io.winnow.core.internal.column.ArrayPool;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.error.Cancellation;
import io.winnow.core.internal.type.DataType;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One aggregate's states for some numbered groups. Grouping, grouping sets and windows all use this
 * contract. One thread changes it; once it is finished, any may read its results.
 */
public interface Accumulator {
  /** Makes room for the groups numbered below this. A new group has no rows. */
  void ensureGroups(int groupCount);

  /** Takes every group's rows away. */
  void clear();

  /**
   * Adds rows. Those that the function passes over for a NULL are not among them.
   *
   * @param inputs the call's inputs and then, if the rows' order matters, their positions. They may
   *     lie in a pool.
   * @param groups null when all are in group 0
   */
  void add(List<Vector> inputs, int @Nullable [] groups, int count);

  /** The types of the vectors in which states are written out. */
  List<DataType> stateTypes();

  /** Adds states that an accumulator for the same call wrote out. */
  void merge(List<Vector> states, int[] groups, int count);

  /** Called once, after the last row. */
  default void finish(Cancellation cancellation) {}

  Vector results(int[] groups, int count, ArrayPool pool);
}
