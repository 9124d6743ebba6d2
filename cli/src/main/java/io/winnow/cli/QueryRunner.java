package io.winnow.cli;

import io.winnow.cli.internal.format.ResultWriter;
import io.winnow.core.internal.column.VectorBlock;
import io.winnow.core.internal.error.Cancellation;
import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.WinnowException;
import io.winnow.core.internal.type.Field;
import io.winnow.planner.internal.explain.QueryReport;
import io.winnow.sql.internal.session.PreparedQuery;
import io.winnow.sql.internal.session.QueryResult;
import io.winnow.sql.internal.session.Session;
import java.io.IOException;
import java.time.ZoneId;
import java.util.List;
import java.util.function.Supplier;

/** Streams queries' rows to writers, and shows progress while it waits for them. */
record QueryRunner(Session session, Console console, Cancellation cancellation) {
  interface Destination {
    ResultWriter open(List<Field> fields, ZoneId zone) throws IOException;
  }

  /** The result is the query's report, which is worked out only if it is asked for. */
  Supplier<QueryReport> run(String sql, Destination destination, boolean toStandardOutput)
      throws IOException {
    PreparedQuery query = session.prepare(sql, cancellation);
    if (!query.parameterTypes().isEmpty()) {
      throw new WinnowException(
          SqlState.INVALID_QUERY, "The query has parameters (?). Write their values instead.");
    }
    boolean sharesTerminal = toStandardOutput && console.isTerminal("out");
    try (QueryResult result = query.execute(List.of(), cancellation);
        ProgressLine progress = new ProgressLine(console, result::progress)) {
      progress.pause();
      result.warnings().forEach(warning -> console.error("warning: " + warning));
      progress.resume();
      // A query that fails at once leaves no header behind.
      VectorBlock block = result.next();
      ResultWriter writer = destination.open(result.fields(), session.timeZone());
      for (; block != null; block = result.next()) {
        if (sharesTerminal) {
          progress.pause();
          writer.write(block);
          progress.resume();
        } else {
          writer.write(block);
        }
      }
      progress.pause();
      writer.finish();
      return result::report;
    }
  }
}
