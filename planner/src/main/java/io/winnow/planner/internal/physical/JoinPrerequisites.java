package io.winnow.planner.internal.physical;

import io.winnow.engine.internal.plan.Plan;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;

/**
 * Chooses what a join looks at before it reads a large build side. The probe side is expected to be
 * larger still, but where the guess is wrong it may have no rows at all.
 */
final class JoinPrerequisites {
  private static final double LARGE_BUILD_ROWS = 100_000;

  /** A look may repeat this share of the build side's work. */
  private static final double REPEATED_SHARE = 0.125;

  private static final int MAX_STEPS = 64;

  private final CardinalityEstimator estimates;
  private final IdentityHashMap<Plan, Double> startCosts = new IdentityHashMap<>();
  private final IdentityHashMap<Plan, Double> wholeCosts = new IdentityHashMap<>();

  JoinPrerequisites(CardinalityEstimator estimates) {
    this.estimates = estimates;
  }

  List<Plan> of(Plan.JoinKind kind, Plan probe, Plan build) {
    double work = costToHold(build);
    if (work < LARGE_BUILD_ROWS || keepsUnmatchedBuildRows(kind)) {
      return List.of();
    }
    List<Plan> found = new ArrayList<>();
    Deque<Plan> needed = new ArrayDeque<>(List.of(probe));
    for (int step = 0; step < MAX_STEPS && !needed.isEmpty(); step++) {
      Plan plan = needed.remove();
      if (startCost(plan) > REPEATED_SHARE * work) {
        needed.addAll(neededInputs(plan));
      } else if (!(plan instanceof Plan.Scan scan && scan.table().rowCount() > 0)) {
        found.add(plan);
      }
    }
    return found;
  }

  private static boolean keepsUnmatchedBuildRows(Plan.JoinKind kind) {
    return kind.tracksBuildRows() && kind != Plan.JoinKind.BUILD_SEMI;
  }

  /** The inputs without whose rows the plan has none. */
  private static List<Plan> neededInputs(Plan plan) {
    if (plan instanceof Plan.Join join) {
      return PlannedRelation.concat(
          keepsUnmatchedBuildRows(join.kind()) ? List.<Plan>of() : List.of(join.probe()),
          join.kind().keepsUnmatchedProbeRows() ? List.<Plan>of() : List.of(join.build()));
    }
    boolean needsInput =
        plan instanceof Plan.Aggregate aggregate
            ? !aggregate.keys().isEmpty() && aggregate.sets().isEmpty()
            : isStreaming(plan) || plan instanceof Plan.Sort || plan instanceof Plan.Window;
    return needsInput ? plan.inputs() : List.of();
  }

  private static boolean isStreaming(Plan plan) {
    return plan instanceof Plan.Filter
        || plan instanceof Plan.Project
        || plan instanceof Plan.Limit;
  }

  /** The work before the first row, which a look at the plan would repeat. */
  private double startCost(Plan plan) {
    Double cost = startCosts.get(plan);
    if (cost == null) {
      cost = computeStartCost(plan);
      startCosts.put(plan, cost);
    }
    return cost;
  }

  private double computeStartCost(Plan plan) {
    if (plan instanceof Plan.Scan || plan instanceof Plan.Values) {
      return 0;
    }
    if (isStreaming(plan) || plan instanceof Plan.Union) {
      return plan.inputs().stream().mapToDouble(this::startCost).sum();
    }
    if (plan instanceof Plan.Join join && join.kind().givesProbeColumns()) {
      return costToHold(join.build()) + startCost(join.probe());
    }
    return wholeCost(plan);
  }

  private double costToHold(Plan plan) {
    return estimates.rows(plan) + wholeCost(plan);
  }

  /** The work of giving all its rows. Shared rows are computed once, whoever asks first. */
  private double wholeCost(Plan plan) {
    Double cost = wholeCosts.get(plan);
    if (cost == null) {
      if (plan instanceof Plan.Scan || plan instanceof Plan.Shared) {
        cost = CardinalityEstimator.SCAN_COST * estimates.rows(plan);
      } else if (plan instanceof Plan.Join join) {
        cost = costToHold(join.build()) + wholeCost(join.probe());
      } else {
        boolean streams = isStreaming(plan) || plan instanceof Plan.Union;
        cost =
            plan.inputs().stream().mapToDouble(streams ? this::wholeCost : this::costToHold).sum();
      }
      wholeCosts.put(plan, cost);
    }
    return cost;
  }
}
