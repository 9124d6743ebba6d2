package io.winnow.benchmarks.copies;

import io.winnow.benchmarks.data.Copy;
import io.winnow.benchmarks.data.DataFolder;
import io.winnow.benchmarks.data.TableData;
import io.winnow.benchmarks.harness.Answer;
import io.winnow.benchmarks.harness.Bench;
import io.winnow.benchmarks.harness.Contender;
import io.winnow.benchmarks.harness.Figures;
import io.winnow.benchmarks.harness.Lineup;
import io.winnow.benchmarks.harness.Query;
import io.winnow.benchmarks.harness.Race;
import io.winnow.benchmarks.workload.Workload;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;

/** An engine under Node that reads one Arrow file anew for each query, and times itself. */
final class NodePeer implements Contender {
  static final List<String> HEADER =
      List.of("", "Winnow", "Polars", "ClickHouse", "Against the faster");

  private final String name;
  private final Process process;
  private final Writer queries;
  private final BufferedReader answers;

  private NodePeer(Bench bench, String name, String... arguments) throws IOException {
    this.name = name;
    process =
        new ProcessBuilder(bench.data().nodePrograms().command(arguments))
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    queries = process.outputWriter(StandardCharsets.UTF_8);
    answers = process.inputReader(StandardCharsets.UTF_8);
  }

  /** Races Winnow with both peers on the first queries, and gives a row of the report. */
  static List<String> compare(
      Bench bench, Workload workload, int queryCount, Contender winnow, Copy copy, Path folder)
      throws IOException, SQLException {
    TableData table = workload.data().tables().get(0);
    String file = DataFolder.file(folder, table).toString();
    String threads = String.valueOf(bench.threads());
    boolean isStream = copy == Copy.STREAM;
    try (Lineup<Contender> peers = new Lineup<>()) {
      // Polars can load a stream whole, but cannot scan one.
      Contender polars =
          isStream
              ? null
              : peers.add(new NodePeer(bench, "Polars", "polars", table.name(), file, threads));
      String format = isStream ? "ArrowStream" : "Arrow";
      Contender clickHouse =
          peers.add(
              new NodePeer(bench, "ClickHouse", "clickhouse", table.name(), file, threads, format));
      Race race =
          bench.race(
              Workload.first(1, workload.warmUp()),
              Workload.first(queryCount, workload.queries()),
              1,
              peers.after(winnow));
      double fastest = peers.all().stream().mapToDouble(race::meanMillis).min().orElseThrow();
      return List.of(
          copy.title(),
          Figures.millis(race.meanMillis(winnow)),
          polars == null ? "" : Figures.millis(race.meanMillis(polars)),
          Figures.millis(race.meanMillis(clickHouse)),
          Figures.times(fastest / race.meanMillis(winnow)));
    }
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public Answer run(Query query) throws SQLException {
    try {
      queries.write(query.sql() + "\n");
      queries.flush();
      String line = answers.readLine();
      if (line == null) {
        throw new SQLException(name + " ended without answering: " + query.sql());
      }
      String[] countAndNanos = line.split(" ", 2);
      return Answer.count(Long.parseLong(countAndNanos[0]), Long.parseLong(countAndNanos[1]));
    } catch (IOException e) {
      throw new SQLException(name + " could not be asked: " + query.sql(), e);
    }
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
