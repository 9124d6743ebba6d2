package io.winnow.benchmarks.spilling;

import io.winnow.benchmarks.data.DataFolder;
import io.winnow.benchmarks.data.Dataset;
import io.winnow.benchmarks.harness.Answer;
import io.winnow.benchmarks.harness.Bench;
import io.winnow.benchmarks.harness.Contender;
import io.winnow.benchmarks.harness.Engines;
import io.winnow.benchmarks.harness.Figures;
import io.winnow.benchmarks.harness.Jvm;
import io.winnow.benchmarks.harness.Query;
import io.winnow.benchmarks.harness.Race;
import io.winnow.benchmarks.harness.Server;
import io.winnow.benchmarks.harness.Suite;
import io.winnow.benchmarks.workload.EventLogs;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/**
 * Groupings, a sort, a join and a window in a small heap, beside their times in the default one.
 * The labels that end in "x10" are the same queries on ten times the rows.
 */
public final class SpillingSuite implements Suite {
  private static final String SMALL_HEAP = "-Xmx512m";
  private static final int GROWTH = 10;

  @Override
  public void run(Bench bench) throws IOException, SQLException {
    List<Query> all = EventLogs.queries(bench, "spilling");
    List<Query> queries =
        all.stream().filter(q -> bench.options().runs(q.label()) || grows(bench, q)).toList();
    if (queries.isEmpty()) {
      return;
    }
    Dataset data = EventLogs.dataset(bench);
    Path folder = bench.arrow(data);
    Engines engines = bench.engines();
    bench.report().heading("spilling, on " + Figures.count(EventLogs.rowCount(bench)) + " rows");
    Duration timeout = bench.options().timeout().multipliedBy(GROWTH);
    try (Server server = engines.start(Jvm.current(SMALL_HEAP), timeout)) {
      Contender small = server.contender("`" + SMALL_HEAP + "`", engines.url(folder));
      Race race;
      try (Contender ample = engines.winnow("Ample memory", folder)) {
        for (Query query : queries) {
          Answer expected = expected(bench, data, query);
          ample.run(query).expect(expected, query.sql());
          small.run(query).expect(expected, query.sql());
        }
        race = bench.race(List.of(), queries, List.of(ample, small));
        bench.report().speedUps(race, small, ample);
      }
      grow(bench, server, queries, race.millis(small));
    }
  }

  private static boolean grows(Bench bench, Query query) {
    return bench.options().runs(query.label() + "x" + GROWTH);
  }

  /** Runs each query once on the larger table. */
  private static void grow(Bench bench, Server server, List<Query> queries, double[] smallMillis)
      throws IOException, SQLException {
    if (queries.stream().noneMatch(query -> grows(bench, query))) {
      return;
    }
    int rowCount = EventLogs.rowCount(bench) * GROWTH;
    Dataset data = EventLogs.dataset(bench, rowCount);
    Contender winnow = server.contender("Winnow", bench.engines().url(bench.arrow(data)));
    List<List<String>> rows = new ArrayList<>();
    for (int q = 0; q < queries.size(); q++) {
      Query query = queries.get(q);
      if (grows(bench, query)) {
        Answer expected = expected(bench, data, query);
        Answer answer = winnow.run(query);
        answer.expect(expected, query.sql());
        double millis = answer.nanos() / 1e6;
        rows.add(
            List.of(query.label(), Figures.millis(millis), Figures.times(millis / smallMillis[q])));
      }
    }
    bench.report().paragraph("On " + Figures.count(rowCount) + " rows, with `" + SMALL_HEAP + "`:");
    bench.report().table(List.of("Query", "Time", "Against a tenth of the rows"), rows);
  }

  /** DuckDB's answer. It is not timed and can take a minute, so it is kept between runs. */
  private static Answer expected(Bench bench, Dataset data, Query query)
      throws IOException, SQLException {
    DataFolder.Generator ask =
        folder -> {
          try (Contender duckDb = bench.engines().duckDbOnDisk(data);
              ObjectOutputStream out =
                  new ObjectOutputStream(Files.newOutputStream(folder.resolve("answer")))) {
            out.writeObject(duckDb.run(query));
          }
        };
    String name = data.name() + "-answer-" + Integer.toHexString(query.sql().hashCode());
    Path file = bench.data().cached(name, ask).resolve("answer");
    try (ObjectInputStream in = new ObjectInputStream(Files.newInputStream(file))) {
      return (Answer) in.readObject();
    } catch (ClassNotFoundException e) {
      throw new IOException("Cannot read " + file + ". Delete its folder.", e);
    }
  }
}
