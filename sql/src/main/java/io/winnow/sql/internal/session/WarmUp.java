package io.winnow.sql.internal.session;

import com.google.common.util.concurrent.Uninterruptibles;
import io.winnow.adapter.internal.option.Dialect;
import io.winnow.core.internal.error.Cancellation;
import io.winnow.sql.internal.bind.SqlCompiler;
import io.winnow.sql.internal.parse.StatementParser;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Loads the classes that every query needs, for a program that has other things to do first. */
public final class WarmUp {
  private static final String QUERY =
      "SELECT count(*) FROM (VALUES (1, 'a')) t(n, s) WHERE n > 0 OR s LIKE 'b%'";

  private static volatile @Nullable Thread running;

  private WarmUp() {}

  /** Returns at once; the work is another thread's. */
  public static void start() {
    Thread thread = new Thread(WarmUp::compile, "winnow-warm-up");
    thread.setDaemon(true);
    thread.start();
    running = thread;
  }

  /** Calcite's classes initialise each other in circles, on which two threads could deadlock. */
  static void await() {
    Thread thread = running;
    if (thread != null) {
      Uninterruptibles.joinUninterruptibly(thread);
    }
  }

  private static void compile() {
    Cancellation never = Cancellation.withoutTimeout();
    SqlCompiler.compile(
        StatementParser.parse(QUERY, Dialect.WINNOW, never),
        new SchemaCatalog().root(),
        List.of(),
        Dialect.WINNOW,
        null,
        never);
  }
}
