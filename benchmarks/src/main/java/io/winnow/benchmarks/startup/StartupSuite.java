package io.winnow.benchmarks.startup;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import io.winnow.benchmarks.data.Commands;
import io.winnow.benchmarks.data.Dataset;
import io.winnow.benchmarks.harness.Answer;
import io.winnow.benchmarks.harness.Bench;
import io.winnow.benchmarks.harness.Contender;
import io.winnow.benchmarks.harness.Engines;
import io.winnow.benchmarks.harness.Lineup;
import io.winnow.benchmarks.harness.Query;
import io.winnow.benchmarks.harness.Race;
import io.winnow.benchmarks.harness.Suite;
import io.winnow.benchmarks.workload.LogFilters;
import io.winnow.benchmarks.workload.Logs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** {@code winnow query} on a small file, from starting the process to its end. */
public final class StartupSuite implements Suite {
  private static final int ROWS = 10_000;
  private static final String ARCHIVE = "cli/target/winnow.zip";

  @Override
  public void run(Bench bench) throws IOException, SQLException {
    Dataset data = Logs.dataset(bench, ROWS);
    Path folder = bench.arrow(data);
    List<Query> queries = new LogFilters(bench.random("queries")).counts(bench.size(5, 1));
    Path other = bench.options().baseline();
    try (Contender duckDb = bench.engines().duckDb(data);
        Lineup<Contender> lineup = new Lineup<>()) {
      if (other != null) {
        lineup.add(Command.unpack("Baseline", other, folder));
      }
      lineup.add(Command.unpack("Winnow", Engines.checkout(), folder));
      // The first run makes the class-data archive, and DuckDB only checks the answers.
      Race.run(queries.subList(0, 1), 1, lineup.after(duckDb));
      Race race = bench.race(List.of(), queries, lineup.all());
      bench.report().heading("`winnow query` on " + ROWS + " rows");
      bench.report().summary(race, lineup.all().get(0));
    }
  }

  /** A checkout's archive, unpacked into a temporary folder as a user would. */
  private record Command(String name, Path home, Path folder) implements Contender {
    static Command unpack(String name, Path checkout, Path folder) throws IOException {
      Path home = Files.createTempDirectory("winnow-command");
      try (ZipFile archive = new ZipFile(checkout.resolve(ARCHIVE).toFile())) {
        for (ZipEntry entry : archive.stream().filter(entry -> !entry.isDirectory()).toList()) {
          Path file = home.resolve(entry.getName());
          Files.createDirectories(file.getParent());
          Files.copy(archive.getInputStream(entry), file);
        }
      }
      return new Command(name, home, folder);
    }

    @Override
    public Answer run(Query query) throws SQLException {
      String script = home.resolve("winnow/bin/winnow").toString();
      long startNanos = System.nanoTime();
      try {
        List<String> lines =
            Commands.lines(
                List.of("sh", script, "query", "--format=csv", folder.toString(), query.sql()));
        long nanos = System.nanoTime() - startNanos;
        return Answer.count(Long.parseLong(lines.get(lines.size() - 1)), nanos);
      } catch (IOException e) {
        throw new SQLException(name + " failed on " + query.sql(), e);
      }
    }

    @Override
    public void close() throws SQLException {
      try {
        MoreFiles.deleteRecursively(home, RecursiveDeleteOption.ALLOW_INSECURE);
      } catch (IOException e) {
        throw new SQLException("Cannot delete " + home, e);
      }
    }
  }
}
