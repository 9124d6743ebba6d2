package io.winnow.benchmarks.files;

import io.winnow.benchmarks.data.Commands;
import io.winnow.benchmarks.harness.Answer;
import io.winnow.benchmarks.harness.Bench;
import io.winnow.benchmarks.harness.Figures;
import io.winnow.benchmarks.harness.Jvm;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Runs one query several times in a JVM of its own, with a small heap and few open files. */
public final class TimedQuery {
  private static final int RUNS = 20;
  private static final Path SHELL = Path.of("/bin/sh");
  static final String LIMITS =
      Files.exists(SHELL) ? "`-Xmx256m` and `ulimit -n 256`" : "`-Xmx256m`";

  /**
   * @param firstMillis with the JVM cold and the files' metadata still to be read
   * @param laterMillis the median of the other runs
   */
  record Times(double firstMillis, double laterMillis) {}

  private TimedQuery() {}

  /** Takes a URL, a query and its answer, and prints the nanoseconds of each run. */
  public static void main(String[] arguments) throws SQLException {
    try (Connection connection = DriverManager.getConnection(arguments[0])) {
      for (int run = 0; run < RUNS; run++) {
        System.out.println(checkedNanos(connection, arguments[1], Long.parseLong(arguments[2])));
      }
    }
  }

  /** A quick run only checks the answer, in this JVM. */
  static Times run(Bench bench, String url, String sql, long expected)
      throws IOException, SQLException {
    if (bench.quick()) {
      try (Connection connection = DriverManager.getConnection(url)) {
        double millis = checkedNanos(connection, sql, expected) / 1e6;
        return new Times(millis, millis);
      }
    }
    List<String> command = new ArrayList<>();
    if (Files.exists(SHELL)) {
      command.addAll(List.of(SHELL.toString(), "-c", "ulimit -n 256 && exec \"$@\"", "sh"));
    }
    command.addAll(
        bench
            .engines()
            .command(
                Jvm.current("-Xmx256m"), TimedQuery.class, url, sql, String.valueOf(expected)));
    double[] millis =
        Commands.lines(command).stream()
            .mapToDouble(nanos -> Long.parseLong(nanos) / 1e6)
            .toArray();
    return new Times(millis[0], Figures.median(Arrays.copyOfRange(millis, 1, millis.length)));
  }

  private static long checkedNanos(Connection connection, String sql, long expected)
      throws SQLException {
    Answer answer = Answer.of(connection, sql);
    answer.expect(Answer.count(expected, 0), sql);
    return answer.nanos();
  }
}
