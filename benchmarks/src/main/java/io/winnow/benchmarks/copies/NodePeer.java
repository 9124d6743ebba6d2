package io.winnow.benchmarks.copies;

import io.winnow.benchmarks.harness.Answer;
import io.winnow.benchmarks.harness.Bench;
import io.winnow.benchmarks.harness.Contender;
import io.winnow.benchmarks.harness.Query;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.sql.SQLException;

/** An engine under Node that reads one Arrow file anew for each query, and times itself. */
final class NodePeer implements Contender {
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

  static Contender polars(Bench bench, String table, Path folder) throws IOException {
    return new NodePeer(
        bench, "Polars", "polars", table, file(table, folder), "" + bench.threads());
  }

  static Contender clickHouse(Bench bench, String table, Path folder, boolean isStream)
      throws IOException {
    String format = isStream ? "ArrowStream" : "Arrow";
    return new NodePeer(
        bench,
        "ClickHouse",
        "clickhouse",
        table,
        file(table, folder),
        "" + bench.threads(),
        format);
  }

  private static String file(String table, Path folder) {
    return folder.resolve(table + ".arrow").toString();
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
