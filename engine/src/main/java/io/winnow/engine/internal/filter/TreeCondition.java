package io.winnow.engine.internal.filter;

import io.winnow.core.internal.column.Bits;
import io.winnow.core.internal.column.Block;
import io.winnow.core.internal.column.LongVector;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.table.TableBlock;
import io.winnow.core.internal.type.DataType;
import io.winnow.engine.internal.expr.Evaluator;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.Exprs;
import io.winnow.engine.internal.expr.Op;
import io.winnow.engine.internal.expr.Workspace;
import io.winnow.engine.internal.function.Evaluators;
import io.winnow.engine.internal.kernel.KernelScratch;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A condition outside a filter. One tree finds the rows where it is TRUE. Where its value is wanted
 * too, and may be NULL, a second finds among the others those where it is FALSE.
 */
final class TreeCondition implements Evaluator {
  private final Expr condition;
  private final BitSet columns;
  private final Function<Expr, TreeFilter> binder;
  private final TreeFilter whenTrue;
  private final boolean isNullOnlyForNulls;
  private final boolean isNeverNull;

  /**
   * For values, where a tree has nothing to order, or a second would call a user's function again.
   */
  private final @Nullable Evaluator onePass;

  private volatile @Nullable TreeFilter whenFalse;

  /**
   * One thread's run of one tree. Aggregates with the same filter ask it about the same rows in
   * turn.
   */
  private static final class Run {
    final BlockFilter.Worker worker;
    @Nullable Block block;
    long[] asked = {};
    long[] passed = {};

    Run(BlockFilter.Worker worker) {
      this.worker = worker;
    }
  }

  TreeCondition(Expr condition, BitSet columns, Function<Expr, TreeFilter> binder) {
    this.condition = condition;
    this.columns = columns;
    this.binder = binder;
    this.whenTrue = binder.apply(condition);
    this.isNullOnlyForNulls = isNullOnlyForNulls(condition);
    this.isNeverNull = isNeverNull(condition);
    boolean comparesValues =
        condition instanceof Expr.Call call
            && (ExprAlgebra.opposite(call.op()) != null || call.op() == Op.NOT_DISTINCT)
            && call.operands().stream().allMatch(Expr.ColumnRef.class::isInstance);
    this.onePass =
        comparesValues || Exprs.callsHost(condition) ? Evaluators.compile(condition) : null;
  }

  private static boolean isNullOnlyForNulls(Expr expr) {
    if (expr instanceof Expr.Literal literal) {
      return literal.value() != null;
    }
    boolean makesNulls =
        expr instanceof Expr.Named
            || expr instanceof Expr.Foreign
            || (expr instanceof Expr.Call call
                && switch (call.op()) {
                  case TRY, TRY_CAST, REGEXP_EXTRACT, FIELD, ITEM -> true;
                  default -> false;
                });
    for (int i = 0; i < expr.operands().size() && !makesNulls; i++) {
      makesNulls = !isNullOnlyForNulls(expr.operands().get(i));
    }
    return !makesNulls;
  }

  private static boolean isNeverNull(Expr expr) {
    return expr instanceof Expr.Call call
        && switch (call.op()) {
          case IS_NULL, IS_TRUE, IS_FALSE, NOT_DISTINCT -> true;
          case AND, OR, NOT -> call.operands().stream().allMatch(TreeCondition::isNeverNull);
          default -> false;
        };
  }

  Stream<FilterProfile> profiles() {
    return Stream.of(whenTrue, whenFalse)
        .filter(Objects::nonNull)
        .map(TreeFilter::profile)
        .filter(profile -> profile.rowsIn() > 0);
  }

  @Override
  public long[] select(Block block, long[] rows, Workspace workspace) {
    return select(whenTrue, block, rows, workspace);
  }

  @SuppressWarnings("ReferenceEquality") // Equal blocks would be as good, but are slow to tell.
  private static long[] select(TreeFilter tree, Block block, long[] rows, Workspace workspace) {
    Run run =
        workspace.state(
            tree,
            Run.class,
            () ->
                new Run(
                    tree.newWorker(
                        workspace.state(
                            KernelScratch.class, KernelScratch.class, KernelScratch::new))));
    if (run.block != block || !Arrays.equals(run.asked, rows)) {
      long[] passed = rows.clone();
      run.worker.apply(block, passed);
      run.block = block;
      run.asked = rows.clone();
      run.passed = passed;
    }
    return run.passed.clone();
  }

  @Override
  public Vector evaluate(Block block, int[] rows, int count, Workspace workspace) {
    if (onePass != null) {
      return onePass.evaluate(block, rows, count, workspace);
    }
    long[] open = Bits.of(rows, count, block.rowCount());
    long[] passed = select(block, open, workspace);
    long[] values = workspace.longs(count);
    Bits.toFlags(passed, rows, count, block.rowCount(), values);
    Bits.remove(open, passed);
    if (isNeverNull || Bits.count(open) == 0 || hasNoNulls(block)) {
      return new LongVector(DataType.BOOLEAN, count, values, null);
    }
    Bits.remove(open, select(whenFalse(), block, open, workspace));
    if (Bits.count(open) == 0) {
      return new LongVector(DataType.BOOLEAN, count, values, null);
    }
    long[] known = Bits.allSet(block.rowCount());
    Bits.remove(known, open);
    return new LongVector(DataType.BOOLEAN, count, values, Bits.gather(known, rows, count));
  }

  /** Asking a computed column for its NULLs would compute rows that a guard keeps from it. */
  private boolean hasNoNulls(Block block) {
    return isNullOnlyForNulls
        && block instanceof TableBlock
        && columns.stream().allMatch(column -> block.column(column).validity() == null);
  }

  private synchronized TreeFilter whenFalse() {
    TreeFilter tree = whenFalse;
    if (tree == null) {
      tree = binder.apply(Exprs.test(Op.NOT, condition));
      whenFalse = tree;
    }
    return tree;
  }
}
