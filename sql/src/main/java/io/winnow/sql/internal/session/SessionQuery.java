package io.winnow.sql.internal.session;

import io.winnow.adapter.internal.rel.RelTranslator;
import io.winnow.adapter.internal.schema.WinnowTable;
import io.winnow.core.internal.error.Cancellation;
import io.winnow.core.internal.error.FileChangedException;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Field;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.plan.Plan;
import io.winnow.planner.internal.explain.ReportTable;
import io.winnow.sql.internal.parse.ParsedStatement;
import io.winnow.sql.internal.validate.CheckedQuery;
import io.winnow.sql.internal.validate.QueryErrors;
import io.winnow.sql.internal.validate.SqlCompiler;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;

/**
 * A statement that Calcite has checked. Each execution plans it anew, with its values and files.
 */
final class SessionQuery implements PreparedQuery {
  private static final int MAX_VARIANTS = 16;

  /** A file may be replaced while a query is planned, but hardly this often in a row. */
  private static final int MAX_STARTS = 20;

  private final Session session;
  private final String sql;
  private final List<String> path;
  private final Map<Map<Integer, DataType>, CheckedQuery> variants = new ConcurrentHashMap<>();
  private final AtomicLong unreportedNanos = new AtomicLong();

  SessionQuery(Session session, String sql, List<String> path) {
    this.session = session;
    this.sql = sql;
    this.path = path;
    long start = System.nanoTime();
    variant(Map.of());
    unreportedNanos.set(System.nanoTime() - start);
  }

  /** The query as checked with the given types for some of its parameters. */
  private CheckedQuery variant(Map<Integer, DataType> parameterTypes) {
    if (variants.size() > MAX_VARIANTS) {
      variants.keySet().removeIf(types -> !types.isEmpty());
    }
    return variants.computeIfAbsent(
        parameterTypes,
        types -> new SqlCompiler(session.root(), session.dialect()).compile(sql, path, types));
  }

  @Override
  public List<Field> fields() {
    CheckedQuery query = variant(Map.of());
    return switch (query.mode()) {
      case RUN -> query.fields();
      case EXPLAIN -> ReportTable.PLAN_FIELDS;
      case EXPLAIN_ANALYZE -> ReportTable.ANALYZE_FIELDS;
    };
  }

  @Override
  public List<DataType> parameterTypes() {
    return variant(Map.of()).parameterTypes();
  }

  @Override
  public QueryResult execute(List<Expr.Literal> parameters, Cancellation cancellation) {
    long start = System.nanoTime() - unreportedNanos.getAndSet(0);
    try {
      for (int attempt = 1; ; attempt++) {
        try {
          return start(parameters, cancellation, start);
        } catch (WinnowTable.ChangedException | FileChangedException e) {
          if (attempt == MAX_STARTS) {
            throw e;
          }
          variants.clear();
        }
      }
    } catch (RuntimeException
        | AssertionError
        | InternalError
        | StackOverflowError
        | OutOfMemoryError e) {
      throw QueryErrors.explain(e);
    }
  }

  private QueryResult start(
      List<Expr.Literal> parameters, Cancellation cancellation, long startNanos) {
    CheckedQuery query = variant(ParameterTypes.misfits(parameters, parameterTypes()));
    ExecutionEnvironment environment =
        new ExecutionEnvironment(session, query.root().rel.getCluster(), parameters, cancellation);
    Plan plan;
    // Calcite's nodes fill their caches as they are read.
    synchronized (query.root().rel.getCluster()) {
      plan = environment.plan(RelTranslator.translate(query.root(), environment));
    }
    cancellation.check();
    QueryResult rows =
        new PlanResult(
            plan, environment.execute(plan), query.fields(), System.nanoTime() - startNanos);
    return query.mode() == ParsedStatement.Mode.RUN
        ? rows
        : new ExplainResult(rows, query.mode() == ParsedStatement.Mode.EXPLAIN_ANALYZE);
  }
}
