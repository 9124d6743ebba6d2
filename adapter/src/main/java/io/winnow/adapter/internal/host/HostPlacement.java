package io.winnow.adapter.internal.host;

import static java.util.Objects.requireNonNull;

import io.winnow.adapter.internal.convention.WinnowJoin;
import io.winnow.adapter.internal.convention.WinnowRel;
import io.winnow.adapter.internal.rule.Placement;
import io.winnow.adapter.internal.rule.WinnowRule;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import org.apache.calcite.adapter.enumerable.EnumerableConvention;
import org.apache.calcite.plan.RelOptPlanner;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.plan.volcano.RelSubset;
import org.apache.calcite.plan.volcano.VolcanoPlanner;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Calc;
import org.apache.calcite.rel.core.Sort;
import org.jspecify.annotations.Nullable;

/** Moves an operator of a host's plan if its whole subtree, down to Winnow's tables, can move. */
final class HostPlacement implements Placement {
  static final List<WinnowRule> RULES = WinnowRule.all(new HostPlacement());

  private HostPlacement() {}

  @Override
  public @Nullable RelNode place(RelNode operator, WinnowRule rule, RelOptPlanner planner) {
    RelNode moved = isOrderForCalcite(operator, planner) ? null : inEngine(operator);
    if (moved == null) {
      return null;
    }
    RelTraitSet traits = operator.getTraitSet().replace(EnumerableConvention.INSTANCE);
    // Volcano refuses a physical node from a substitution, but takes the subset that holds it.
    return planner.ensureRegistered(
        new WinnowToEnumerable(traits, moved, operator.getRowType()), operator);
  }

  /** The subtree in the engine, or null if a part cannot move or it reads no table of Winnow's. */
  static @Nullable RelNode inEngine(RelNode root) {
    Subtree subtree = new Subtree();
    RelNode moved = subtree.move(root);
    return subtree.readsTable ? moved : null;
  }

  /**
   * Whether Volcano added this sort for an operator such as a merge join, which checks the order by
   * Java's comparisons. The engine's differ for NaN and for text outside the BMP.
   */
  private static boolean isOrderForCalcite(RelNode operator, RelOptPlanner planner) {
    return operator instanceof Sort sort
        && planner instanceof VolcanoPlanner volcano
        && sort.getInput() instanceof RelSubset input
        && Objects.equals(
            input.getOriginal(), requireNonNull(volcano.getSubset(sort)).getOriginal());
  }

  private static final class Subtree {
    /**
     * Null for an operator that cannot move, or that is being moved: Volcano's sets hold cycles.
     */
    private final IdentityHashMap<RelNode, @Nullable RelNode> moved = new IdentityHashMap<>();

    private boolean readsTable;

    @Nullable RelNode move(RelNode rel) {
      if (!moved.containsKey(rel)) {
        moved.put(rel, null);
        moved.put(rel, rel instanceof RelSubset subset ? moveAny(subset) : moveOne(rel.stripped()));
      }
      return moved.get(rel);
    }

    private @Nullable RelNode moveAny(RelSubset subset) {
      for (RelNode equivalent : subset.getRelList()) {
        RelNode result = move(equivalent);
        if (result != null) {
          return result;
        }
      }
      return null;
    }

    private @Nullable RelNode moveOne(RelNode rel) {
      if (rel instanceof WinnowToEnumerable done) {
        readsTable = true;
        return done.getInput();
      }
      if (rel instanceof WinnowTableScan scan) {
        readsTable = true;
        return scan.inEngine();
      }
      WinnowRule rule = WinnowRule.matching(rel, RULES);
      if (rule == null) {
        return null;
      }
      List<RelNode> inputs = new ArrayList<>();
      for (RelNode input : rel.getInputs()) {
        RelNode below = move(input);
        if (below == null) {
          return null;
        }
        inputs.add(below);
      }
      WinnowRel result = rule.move(rel, inputs);
      boolean splitsInTwo = rel instanceof Calc calc && calc.getProgram().getCondition() != null;
      if (!Admission.admits(result) || (splitsInTwo && !Admission.admits(result.getInput(0)))) {
        return null;
      }
      return result instanceof WinnowJoin join ? ExactJoinKeys.restore(join) : result;
    }
  }
}
