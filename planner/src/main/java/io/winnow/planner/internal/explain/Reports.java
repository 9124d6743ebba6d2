package io.winnow.planner.internal.explain;

import io.winnow.core.internal.table.CacheUse;
import io.winnow.core.internal.type.Field;
import io.winnow.engine.internal.OperatorProfile;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.filter.FilterProfile;
import io.winnow.engine.internal.function.SqlText;
import io.winnow.engine.internal.plan.Plan;
import io.winnow.planner.internal.explain.QueryReport.Step;
import io.winnow.planner.internal.explain.QueryReport.StepKind;
import io.winnow.predicates.PredicateTree;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Puts a plan and what its nodes did into one report. */
public final class Reports {
  private final Function<Plan, @Nullable OperatorProfile> profiles;
  private final List<Step> steps = new ArrayList<>();
  private final Map<String, CacheUse> cacheUse = new TreeMap<>();
  private final Set<Plan> listedOnce = Collections.newSetFromMap(new IdentityHashMap<>());
  private long evaluations;
  private long filterPlanningNanos;

  private Reports(Function<Plan, @Nullable OperatorProfile> profiles) {
    this.profiles = profiles;
  }

  /**
   * @param profiles null for a node that has not run
   * @param runNanos includes the planning that filters did as they ran, which the report counts as
   *     planning
   */
  public static QueryReport of(
      Plan plan,
      Function<Plan, @Nullable OperatorProfile> profiles,
      long spilledBytes,
      long planningNanos,
      long runNanos) {
    Reports report = new Reports(profiles);
    report.addOperator(plan, 0);
    long moved = Math.min(runNanos, report.filterPlanningNanos);
    return new QueryReport(
        List.copyOf(report.steps),
        Collections.unmodifiableMap(report.cacheUse),
        spilledBytes,
        report.evaluations,
        planningNanos + moved,
        runNanos - moved);
  }

  private void addOperator(Plan plan, int depth) {
    OperatorProfile profile = profiles.apply(plan);
    FilterProfile filter = profile == null ? null : profile.filter();
    Plan.Scan scan =
        plan instanceof Plan.Filter node && node.input() instanceof Plan.Scan input ? input : null;
    steps.add(
        new Step(
            depth,
            StepKind.OPERATOR,
            OperatorText.of(scan == null ? plan : scan),
            null,
            null,
            filter == null ? null : share(filter.rowsOut(), filter.rowsIn()),
            filter == null ? null : filter.rowsIn(),
            profile == null ? null : profile.rowsOut(),
            profile == null ? null : profile.nanos(),
            filter == null ? null : filter.blocks(),
            filter == null ? null : filter.blocks() - filter.blocksRead()));
    addFilter(plan, filter, depth + 1);
    for (FilterProfile condition :
        profile == null ? List.<FilterProfile>of() : profile.conditions()) {
      addCondition(plan.inputs().get(0), condition, depth + 1);
    }
    addCacheUse(scan == null ? plan : scan);
    if (scan == null && !(plan instanceof Plan.Shared shared && !listedOnce.add(shared.input()))) {
      plan.inputs().forEach(input -> addOperator(input, depth + 1));
    }
  }

  private void addCacheUse(Plan plan) {
    OperatorProfile profile = profiles.apply(plan);
    if (plan instanceof Plan.Scan scan
        && profile != null
        && !profile.cacheUse().equals(CacheUse.NONE)) {
      cacheUse.merge(scan.table().name(), profile.cacheUse(), CacheUse::plus);
    }
  }

  private void addFilter(Plan plan, @Nullable FilterProfile filter, int depth) {
    List<Field> fields = new ArrayList<>();
    (plan instanceof Plan.Join ? plan.inputs() : List.of(plan))
        .forEach(node -> fields.addAll(node.fields()));
    Leaves leaves = new Leaves(TreeText.names(fields), filter == null ? Map.of() : filter.leaves());
    if (filter != null) {
      evaluations += filter.evaluations();
      filterPlanningNanos += filter.planningNanos();
      leaves.add(filter.tree(), depth);
    } else if (plan instanceof Plan.Filter node) {
      leaves.add(node.tree(), depth);
    } else if (plan instanceof Plan.Join join) {
      leaves.add(join.residual(), depth);
    }
    if (plan instanceof Plan.Filter node) {
      for (PredicateTree<Expr> mark : node.marks()) {
        steps.add(connective(depth, "Kept for after the join"));
        leaves.add(mark, depth + 1);
      }
    }
  }

  private void addCondition(Plan input, FilterProfile tree, int depth) {
    evaluations += tree.evaluations();
    filterPlanningNanos += tree.planningNanos();
    steps.add(
        new Step(
            depth,
            StepKind.CONNECTIVE,
            "Condition",
            null,
            null,
            share(tree.rowsOut(), tree.rowsIn()),
            tree.rowsIn(),
            tree.rowsOut(),
            null,
            null,
            null));
    new Leaves(TreeText.names(input.fields()), tree.leaves()).add(tree.tree(), depth + 1);
  }

  private static Step connective(int depth, String text) {
    return bare(depth, StepKind.CONNECTIVE, text);
  }

  private static Step bare(int depth, StepKind kind, String text) {
    return new Step(depth, kind, text, null, null, null, null, null, null, null, null);
  }

  private static @Nullable Double share(long part, long whole) {
    return whole == 0 ? null : (double) part / whole;
  }

  /** Lists one filter's trees. A repeated leaf has its figures where it first stands. */
  private final class Leaves {
    private final List<String> names;
    private final Map<Expr, FilterProfile.LeafProfile> unlisted;

    Leaves(List<String> names, Map<Expr, FilterProfile.LeafProfile> profiles) {
      this.names = names;
      this.unlisted = new HashMap<>(profiles);
    }

    void add(PredicateTree<Expr> tree, int depth) {
      if (tree instanceof PredicateTree.Leaf<Expr> leaf) {
        steps.add(step(leaf.test(), depth));
      } else if (tree instanceof PredicateTree.And<Expr> and && !and.children().isEmpty()) {
        steps.add(connective(depth, "AND"));
        and.children().forEach(child -> add(child, depth + 1));
      } else if (tree instanceof PredicateTree.Or<Expr> or) {
        steps.add(connective(depth, or.children().isEmpty() ? "FALSE" : "OR"));
        or.children().forEach(child -> add(child, depth + 1));
      }
    }

    private Step step(Expr test, int depth) {
      String text = SqlText.of(test, names);
      FilterProfile.LeafProfile leaf = unlisted.remove(test);
      if (leaf == null) {
        return bare(depth, StepKind.LEAF, text);
      }
      return new Step(
          depth,
          StepKind.LEAF,
          text,
          leaf.order(),
          Double.isNaN(leaf.estimatedSelectivity()) ? null : leaf.estimatedSelectivity(),
          share(leaf.rowsOut(), leaf.rowsIn()),
          leaf.rowsIn(),
          leaf.rowsOut(),
          leaf.nanos(),
          null,
          leaf.blocksSkipped());
    }
  }
}
