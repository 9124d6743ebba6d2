package io.winnow.benchmarks.latency;

import io.winnow.benchmarks.data.Dataset;
import io.winnow.benchmarks.harness.Answer;
import io.winnow.benchmarks.harness.Bench;
import io.winnow.benchmarks.harness.Call;
import io.winnow.benchmarks.harness.Contender;
import io.winnow.benchmarks.harness.Figures;
import io.winnow.benchmarks.harness.JdbcContender;
import io.winnow.benchmarks.harness.Lineup;
import io.winnow.benchmarks.harness.Query;
import io.winnow.benchmarks.harness.Race;
import io.winnow.benchmarks.harness.Session;
import io.winnow.benchmarks.harness.Suite;
import io.winnow.benchmarks.workload.Forest;
import java.io.IOException;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The fixed cost of a query: 12 predicates on a table of 100 rows, as new text and prepared. */
public final class LatencySuite implements Suite {
  private static final int PREDICATES = 12;
  private static final int LONG_WARM_UP = 8000;
  private static final int MAX_CONSTANT = 3000;
  private static final String TEMPLATE =
      "SELECT count(*) FROM forest WHERE (c0 < ? AND c1 < ? AND c3 < ?) OR (c5 < ? AND c9 < ?)"
          + " OR (c12 < ? AND (c13 < ? OR c15 < ?) AND c17 < ?) OR (c21 < ? AND c4 < ? AND c6 < ?)";

  @Override
  public void run(Bench bench) throws IOException, SQLException {
    Dataset data = new Forest(bench).dataset(100);
    SplittableRandom random = bench.random("constants");
    bench.report().heading("latency");
    try (JdbcContender duckDb = bench.engines().duckDb(data);
        Lineup<JdbcContender> winnows = bench.engines().winnowAndBaseline(bench.arrow(data))) {
      List<Contender> contenders = new ArrayList<>(List.of(duckDb, new Prepared(duckDb)));
      winnows.all().forEach(winnow -> contenders.addAll(List.of(winnow, new Prepared(winnow))));
      int runs = bench.size(1000, 20);
      int done = bench.size(1000, 0);
      Race.run(queries(random, done), 1, contenders);
      report(bench, Race.run(queries(random, runs), 1, contenders), done);
      if (!bench.quick()) {
        // The JIT is still at work on the planner after the first thousands.
        Race.run(queries(random, LONG_WARM_UP - done - runs), 1, winnows.all());
        report(bench, Race.run(queries(random, runs), 1, contenders), LONG_WARM_UP);
      }
    }
  }

  private static void report(Bench bench, Race race, int earlierQueries) {
    double duckDbMedian = Figures.median(race.millis(race.contenders().get(0)));
    List<List<String>> rows = new ArrayList<>();
    for (Contender contender : race.contenders()) {
      double[] sorted = Arrays.stream(race.millis(contender)).sorted().toArray();
      rows.add(
          List.of(
              contender.name(),
              Figures.millis(Figures.median(sorted)),
              Figures.millis(sorted[sorted.length * 95 / 100]),
              Figures.times(duckDbMedian / Figures.median(sorted))));
    }
    bench
        .report()
        .paragraph(
            "%s queries of %s predicates on 100 rows, each with new constants, after %s others."
                .formatted(race.queries().size(), PREDICATES, earlierQueries));
    bench
        .report()
        .table(List.of("", "Median", "95th percentile", "Against unprepared DuckDB"), rows);
  }

  private static List<Query> queries(SplittableRandom random, int count) {
    Pattern parameter = Pattern.compile("\\?");
    return Stream.generate(
            () -> parameter.matcher(TEMPLATE).replaceAll(m -> "" + random.nextInt(MAX_CONSTANT)))
        .limit(count)
        .map(sql -> Query.of("latency", sql))
        .toList();
  }

  /** Answers a query by binding its constants to the template. */
  private record Prepared(JdbcContender engine) implements Contender {
    @Override
    public String name() {
      return engine.name() + ", prepared";
    }

    @Override
    public Answer run(Query query) throws SQLException {
      return engine.call(new RunPrepared(query.sql()));
    }

    @Override
    public void close() throws SQLException {
      engine.close();
    }
  }

  private record RunPrepared(String sql) implements Call<Answer> {
    private static final Pattern CONSTANT = Pattern.compile("< (\\d+)");

    @Override
    public Answer on(Session session) throws SQLException {
      PreparedStatement statement = session.prepared(TEMPLATE);
      int[] constants =
          CONSTANT.matcher(sql).results().mapToInt(m -> Integer.parseInt(m.group(1))).toArray();
      long startNanos = System.nanoTime();
      for (int i = 0; i < constants.length; i++) {
        statement.setInt(i + 1, constants[i]);
      }
      try (ResultSet results = statement.executeQuery()) {
        return Answer.read(results, startNanos);
      }
    }
  }
}
