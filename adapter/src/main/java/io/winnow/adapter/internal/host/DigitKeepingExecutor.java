package io.winnow.adapter.internal.host;

import io.winnow.adapter.internal.rex.ComparisonCasts;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.apache.calcite.DataContexts;
import org.apache.calcite.plan.RelOptPlanner;
import org.apache.calcite.rel.type.RelDataTypeSystem;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexExecutor;
import org.apache.calcite.rex.RexExecutorImpl;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.runtime.Hook;

/**
 * Folds constants as the host does, but in a query that reads Winnow's decimals it leaves the
 * {@link ComparisonCasts} that would lose digits. Calcite folds before any rule fires, and would
 * hand over {@code a > 1.55} as {@code a > 1}. The host's own operators compute the same from a
 * cast that was left.
 */
public final class DigitKeepingExecutor extends RexExecutorImpl {
  private static final AtomicBoolean WATCHING = new AtomicBoolean();

  private final RexExecutor host;
  private boolean keepsDigits;

  private DigitKeepingExecutor(RexExecutor host) {
    super(DataContexts.EMPTY);
    this.host = host;
  }

  /**
   * Gives one, still idle, to each planner of Calcite's driver. Calcite takes the executor for
   * select lists, ON and HAVING before it has met any table.
   */
  @SuppressWarnings("deprecation") // Only this form of a hook reaches every thread.
  public static void watchPlanners() {
    if (!WATCHING.getAndSet(true)) {
      Consumer<RelOptPlanner> install = DigitKeepingExecutor::of;
      Hook.PLANNER.add(install);
    }
  }

  static void keepDigits(RelOptPlanner planner) {
    of(planner).keepsDigits = true;
  }

  private static DigitKeepingExecutor of(RelOptPlanner planner) {
    RexExecutor current = planner.getExecutor();
    if (current instanceof DigitKeepingExecutor installed) {
      return installed;
    }
    DigitKeepingExecutor executor =
        new DigitKeepingExecutor(current == null ? RexUtil.EXECUTOR : current);
    planner.setExecutor(executor);
    return executor;
  }

  @Override
  public void reduce(RexBuilder builder, List<RexNode> constants, List<RexNode> values) {
    RelDataTypeSystem limits = builder.getTypeFactory().getTypeSystem();
    if (keepsDigits
        && constants.stream()
            .anyMatch(constant -> ComparisonCasts.cutsConstant(constant, limits))) {
      values.addAll(constants);
    } else {
      host.reduce(builder, constants, values);
    }
  }
}
