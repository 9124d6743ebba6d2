package io.winnow.adapter.internal.host;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.MapMaker;
import io.winnow.adapter.internal.enumerable.BlockEnumerable;
import io.winnow.core.internal.error.FileChangedException;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.calcite.DataContext;
import org.apache.calcite.adapter.enumerable.EnumerableRel;
import org.apache.calcite.adapter.enumerable.EnumerableRelImplementor;
import org.apache.calcite.linq4j.tree.Expressions;
import org.apache.calcite.rel.RelNode;

/**
 * Lets Calcite's generated code reach the subtrees of its plan that have moved. Calcite's own way,
 * stashing them in the data context, fails when it fills a materialization, which it does with an
 * empty context.
 */
public final class MovedSubtrees {
  private static final AtomicLong LAST_NUMBER = new AtomicLong();
  private static final Map<Long, RelNode> BY_NUMBER = new MapMaker().weakValues().makeMap();

  private MovedSubtrees() {}

  /** The code that gives the subtree's rows to Calcite's operators. */
  static EnumerableRel.Result implement(RelNode root, EnumerableRelImplementor implementor) {
    long number = LAST_NUMBER.incrementAndGet();
    BY_NUMBER.put(number, root);
    // The statement holds this map, and so the subtree, for as long as it can run.
    implementor.map.put("winnow" + number, root);
    return BlockEnumerable.implement(
        implementor,
        root.getRowType(),
        Expressions.call(
            MovedSubtrees.class, "rows", Expressions.constant(number), DataContext.ROOT));
  }

  /** Called by generated code. */
  public static BlockEnumerable rows(long number, DataContext context) {
    RelNode root = requireNonNull(BY_NUMBER.get(number), "The statement of this plan is gone.");
    return new BlockEnumerable(
        () -> FileChangedException.retrying(() -> HostExecution.start(root, context)), () -> {});
  }
}
