package io.winnow.sql.internal.session;

import com.google.common.util.concurrent.Uninterruptibles;
import io.winnow.adapter.internal.option.Dialect;
import io.winnow.adapter.internal.option.Options;
import io.winnow.core.internal.column.BoxedRows;
import io.winnow.core.internal.error.Cancellation;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Field;
import io.winnow.engine.internal.Engine;
import io.winnow.engine.internal.Execution;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.Exprs;
import io.winnow.engine.internal.expr.NumberLiterals;
import io.winnow.engine.internal.expr.Op;
import io.winnow.engine.internal.filter.Filters;
import io.winnow.engine.internal.plan.AggregateCall;
import io.winnow.engine.internal.plan.Settings;
import io.winnow.planner.internal.logical.ColumnAllocator;
import io.winnow.planner.internal.logical.Logical;
import io.winnow.planner.internal.logical.Relation;
import io.winnow.planner.internal.physical.PhysicalPlanner;
import io.winnow.sql.internal.bind.SqlCompiler;
import io.winnow.sql.internal.parse.StatementParser;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Loads the classes that every query needs, for a program that has other things to do first. */
public final class WarmUp {
  private static final String QUERY =
      "SELECT count(*) FROM (VALUES (1, 'a')) t(n, s) WHERE n > 0 OR s LIKE 'b%'";

  private static volatile @Nullable Thread running;

  private WarmUp() {}

  /**
   * Returns at once; the work is another thread's.
   *
   * @param vectorApiLoader runs once filters have read enough to gain from that module
   */
  public static void start(Runnable vectorApiLoader) {
    Filters.loadVectorApiWhenNeeded(vectorApiLoader);
    Thread thread = new Thread(WarmUp::compile, "winnow-warm-up");
    thread.setDaemon(true);
    thread.start();
    running = thread;
  }

  /** Calcite's classes initialise each other in circles, on which two threads could deadlock. */
  static void await() {
    Thread thread = running;
    if (thread != null && thread.isAlive()) {
      runEngine();
      Uninterruptibles.joinUninterruptibly(thread);
    }
  }

  /** The planner and the engine use nothing of Calcite's, so the waiting thread can load them. */
  private static void runEngine() {
    List<Field> fields =
        List.of(new Field("n", DataType.INTEGER, true), new Field("s", DataType.TEXT, true));
    ColumnAllocator columns = new ColumnAllocator();
    List<Expr.ColumnRef> row = columns.addAll(fields);
    Logical values =
        new Logical.Values(
            BoxedRows.toBlocks(
                fields,
                List.<List<@Nullable Object>>of(List.of(1L, "a"), List.of(2L, "b")).iterator()),
            row);
    Expr condition =
        Exprs.test(
            Op.OR,
            Exprs.test(Op.GREATER, row.get(0), NumberLiterals.of(1)),
            Exprs.test(Op.LIKE, row.get(1), Exprs.text("%b%")));
    AggregateCall count =
        new AggregateCall(AggregateCall.COUNT, List.of(), false, null, DataType.BIGINT);
    List<Expr.ColumnRef> result = List.of(columns.addFor(count));
    Logical counted =
        new Logical.Group(
            new Logical.Select(values, List.of(condition)), List.of(), List.of(count), result);
    Settings settings = Options.parse(Map.of()).settings();
    Cancellation never = Cancellation.withoutTimeout();
    try (Execution rows =
        Engine.execute(
            PhysicalPlanner.plan(Relation.of(counted, result), columns, settings.strategy(), never),
            settings,
            never)) {
      rows.next();
    }
  }

  private static void compile() {
    Cancellation never = Cancellation.withoutTimeout();
    SchemaCatalog catalog = new SchemaCatalog();
    SqlCompiler.compile(
        StatementParser.parse(QUERY, Dialect.WINNOW, never),
        catalog.root(),
        catalog.system(),
        List.of(),
        Dialect.WINNOW,
        null,
        never);
  }
}
