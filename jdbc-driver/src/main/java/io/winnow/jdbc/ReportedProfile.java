package io.winnow.jdbc;

import io.winnow.planner.internal.explain.QueryReport;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The adapter's report in the public API's terms. */
record ReportedProfile(List<Step> steps, long evaluations, Duration planningTime, Duration runTime)
    implements QueryProfile {
  record ReportedStep(
      int depth,
      StepKind kind,
      String text,
      @Nullable Integer order,
      @Nullable Double estimatedSelectivity,
      @Nullable Double actualSelectivity,
      @Nullable Long rowsIn,
      @Nullable Long rowsOut,
      @Nullable Duration time,
      @Nullable Long blocks,
      @Nullable Long blocksSkipped)
      implements Step {}

  static QueryProfile of(QueryReport report) {
    return new ReportedProfile(
        report.steps().stream().map(ReportedProfile::step).toList(),
        report.evaluations(),
        Duration.ofNanos(report.planningNanos()),
        Duration.ofNanos(report.runNanos()));
  }

  private static Step step(QueryReport.Step step) {
    Long nanos = step.nanos();
    return new ReportedStep(
        step.depth(),
        StepKind.valueOf(step.kind().name()),
        step.text(),
        step.order(),
        step.estimatedSelectivity(),
        step.actualSelectivity(),
        step.rowsIn(),
        step.rowsOut(),
        nanos == null ? null : Duration.ofNanos(nanos),
        step.blocks(),
        step.blocksSkipped());
  }
}
