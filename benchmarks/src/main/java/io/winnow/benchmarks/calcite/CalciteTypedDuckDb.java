package io.winnow.benchmarks.calcite;

import io.winnow.benchmarks.harness.Answer;
import io.winnow.benchmarks.harness.Contender;
import io.winnow.benchmarks.harness.Query;
import java.sql.SQLException;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * DuckDB with results of Calcite's types: an average has the type of its argument, and a timestamp
 * has whole milliseconds. Only values in the result are cut, never those that a filter compares.
 */
record CalciteTypedDuckDb(Contender duckDb) implements Contender {
  @Override
  public String name() {
    return duckDb.name();
  }

  @Override
  public Answer run(Query query) throws SQLException {
    String sql =
        query
            .duckDbSql()
            .replace("avg(latency)", "trunc(avg(latency))")
            .replaceAll("(?i)(avg\\(l_\\w+\\))\\s+AS", "trunc($1, 2) AS");
    Answer answer = duckDb.run(Query.of(query.label(), sql));
    for (@Nullable Object[] row : answer.rows()) {
      Arrays.setAll(
          row,
          column ->
              row[column] instanceof LocalDateTime time
                  ? time.truncatedTo(ChronoUnit.MILLIS)
                  : row[column]);
    }
    return answer;
  }

  @Override
  public void close() throws SQLException {
    duckDb.close();
  }
}
