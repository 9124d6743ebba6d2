package io.winnow.sql.internal.session;

import io.winnow.adapter.internal.rel.RelTranslator;
import io.winnow.adapter.internal.schema.WinnowTable;
import io.winnow.core.internal.error.Cancellation;
import io.winnow.core.internal.error.FileChangedException;
import io.winnow.core.internal.error.WinnowException;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Field;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.plan.Plan;
import io.winnow.planner.internal.explain.ReportTable;
import io.winnow.sql.internal.bind.CheckedQuery;
import io.winnow.sql.internal.bind.QueryErrors;
import io.winnow.sql.internal.bind.SqlCompiler;
import io.winnow.sql.internal.parse.ParsedStatement;
import io.winnow.sql.internal.parse.StatementParser;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A statement that has been checked. Each execution plans it anew with the files as they are, and
 * binds it anew if the parameters' values call for that, so that each is typed as a literal would
 * be.
 */
final class SessionQuery implements PreparedQuery {
  /** A file may be replaced while a query is planned, but hardly this often in a row. */
  private static final int MAX_STARTS = 20;

  private final Session session;
  private final List<String> path;
  private final ParsedStatement statement;
  private final AtomicLong unreportedNanos = new AtomicLong();

  /** As checked with no values. */
  private volatile CheckedQuery described;

  /** As checked with the last values. */
  private volatile @Nullable CheckedQuery bound;

  SessionQuery(
      Session session,
      String sql,
      List<DataType> declaredTypes,
      List<String> path,
      Cancellation cancellation) {
    this.session = session;
    this.path = path;
    long start = System.nanoTime();
    this.statement =
        guarded(
            () ->
                StatementParser.parse(sql, session.dialect(), cancellation)
                    .declaring(declaredTypes));
    this.described = guarded(() -> compile(null, cancellation));
    unreportedNanos.set(System.nanoTime() - start);
  }

  private CheckedQuery compile(@Nullable List<Expr.Literal> values, Cancellation cancellation) {
    return DeepStack.call(
        statement.depth(),
        () ->
            SqlCompiler.compile(
                statement,
                session.root(),
                session.system(),
                path,
                session.dialect(),
                values,
                cancellation));
  }

  private static <T> T guarded(Supplier<T> work) {
    try {
      return work.get();
    } catch (RuntimeException
        | AssertionError
        | InternalError
        | StackOverflowError
        | OutOfMemoryError e) {
      throw QueryErrors.explain(e);
    }
  }

  @Override
  public List<Field> fields() {
    return switch (statement.mode()) {
      case RUN -> described.fields();
      case EXPLAIN -> ReportTable.PLAN_FIELDS;
      case EXPLAIN_ANALYZE -> ReportTable.ANALYZE_FIELDS;
    };
  }

  @Override
  public List<DataType> parameterTypes() {
    return described.parameterTypes();
  }

  @Override
  public boolean wantsInstant(int parameter) {
    return described.instantParameters().contains(parameter);
  }

  @Override
  public QueryResult execute(List<Expr.Literal> parameters, Cancellation cancellation) {
    long start = System.nanoTime() - unreportedNanos.getAndSet(0);
    return guarded(
        () -> {
          for (int attempt = 1; ; attempt++) {
            try {
              if (attempt > 1) {
                described = compile(null, cancellation);
                bound = null;
              }
              return start(parameters, cancellation, start);
            } catch (WinnowTable.ChangedException | FileChangedException e) {
              if (attempt == MAX_STARTS) {
                throw e;
              }
            } catch (WinnowException e) {
              throw statement.locate(e);
            }
          }
        });
  }

  private QueryResult start(
      List<Expr.Literal> parameters, Cancellation cancellation, long startNanos) {
    CheckedQuery query =
        statement.parameterCount() == 0 && described.servesValues().test(parameters)
            ? described
            : boundTo(parameters, cancellation);
    return DeepStack.call(query.depth(), () -> start(query, parameters, cancellation, startNanos));
  }

  private CheckedQuery boundTo(List<Expr.Literal> parameters, Cancellation cancellation) {
    CheckedQuery query = bound;
    if (query == null || !query.servesValues().test(parameters)) {
      query = compile(parameters, cancellation);
      bound = query;
    }
    return query;
  }

  private QueryResult start(
      CheckedQuery query,
      List<Expr.Literal> parameters,
      Cancellation cancellation,
      long startNanos) {
    ExecutionEnvironment environment =
        new ExecutionEnvironment(session, query.root().rel.getCluster(), parameters, cancellation);
    Plan plan;
    try {
      // Calcite's nodes fill their caches as they are read.
      synchronized (query.root().rel.getCluster()) {
        plan = environment.plan(RelTranslator.translate(query.root(), environment));
      }
      cancellation.check();
    } catch (RuntimeException | Error e) {
      environment.abandon();
      throw e;
    }
    QueryResult rows =
        new PlanResult(
            plan,
            environment.execute(plan),
            statement,
            query,
            environment.warnings(),
            System.nanoTime() - startNanos);
    return statement.mode() == ParsedStatement.Mode.RUN
        ? rows
        : new ExplainResult(rows, statement.mode() == ParsedStatement.Mode.EXPLAIN_ANALYZE);
  }
}
