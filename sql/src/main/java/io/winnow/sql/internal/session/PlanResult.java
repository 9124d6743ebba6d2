package io.winnow.sql.internal.session;

import io.winnow.core.internal.column.VectorBlock;
import io.winnow.core.internal.error.WinnowException;
import io.winnow.core.internal.type.Field;
import io.winnow.engine.internal.Execution;
import io.winnow.engine.internal.plan.Plan;
import io.winnow.planner.internal.explain.QueryReport;
import io.winnow.planner.internal.explain.Reports;
import io.winnow.sql.internal.bind.CheckedQuery;
import io.winnow.sql.internal.parse.ParsedStatement;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The rows of a running plan. */
final class PlanResult implements QueryResult {
  private final Plan plan;
  private final Execution execution;
  private final ParsedStatement statement;
  private final List<Field> fields;
  private final List<String> warnings;
  private final int depth;
  private final long planningNanos;
  private long runNanos;

  PlanResult(
      Plan plan,
      Execution execution,
      ParsedStatement statement,
      CheckedQuery query,
      List<String> warnings,
      long planningNanos) {
    this.plan = plan;
    this.execution = execution;
    this.statement = statement;
    this.fields = query.fields();
    this.warnings = warnings;
    this.depth = query.depth();
    this.planningNanos = planningNanos;
  }

  @Override
  public List<Field> fields() {
    return fields;
  }

  @Override
  public @Nullable VectorBlock next() {
    long start = System.nanoTime();
    try {
      return DeepStack.<@Nullable VectorBlock>call(depth, execution::next);
    } catch (WinnowException e) {
      throw statement.locate(e);
    } finally {
      runNanos += System.nanoTime() - start;
    }
  }

  @Override
  public List<String> warnings() {
    return warnings;
  }

  @Override
  public double progress() {
    return execution.progress();
  }

  @Override
  public QueryReport report() {
    return DeepStack.call(
        depth,
        () ->
            Reports.of(
                plan, execution::profile, execution.spilledBytes(), planningNanos, runNanos));
  }

  @Override
  public void close() {
    DeepStack.run(depth, execution::close);
  }
}
