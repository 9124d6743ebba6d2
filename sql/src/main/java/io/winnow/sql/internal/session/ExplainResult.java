package io.winnow.sql.internal.session;

import io.winnow.core.internal.column.BlockStream;
import io.winnow.core.internal.column.BoxedRows;
import io.winnow.core.internal.column.VectorBlock;
import io.winnow.core.internal.type.Field;
import io.winnow.planner.internal.explain.QueryReport;
import io.winnow.planner.internal.explain.ReportTable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A query's plan as rows; for EXPLAIN ANALYZE, with what running it to the end measured. */
final class ExplainResult implements QueryResult {
  private final QueryResult query;
  private final boolean analyzes;
  private @Nullable BlockStream lines;

  ExplainResult(QueryResult query, boolean analyzes) {
    this.query = query;
    this.analyzes = analyzes;
  }

  @Override
  public List<Field> fields() {
    return analyzes ? ReportTable.ANALYZE_FIELDS : ReportTable.PLAN_FIELDS;
  }

  @Override
  public @Nullable VectorBlock next() {
    if (lines == null) {
      boolean running = analyzes;
      while (running) {
        running = query.next() != null;
      }
      query.close();
      lines =
          BoxedRows.stream(analyzes ? ReportTable.analysis(report()) : ReportTable.plan(report()));
    }
    return lines.next();
  }

  @Override
  public List<String> warnings() {
    return query.warnings();
  }

  @Override
  public double progress() {
    return query.progress();
  }

  @Override
  public QueryReport report() {
    return query.report();
  }

  @Override
  public void close() {
    query.close();
  }
}
