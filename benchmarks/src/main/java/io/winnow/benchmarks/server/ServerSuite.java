package io.winnow.benchmarks.server;

import io.winnow.benchmarks.harness.Answer;
import io.winnow.benchmarks.harness.Bench;
import io.winnow.benchmarks.harness.Contender;
import io.winnow.benchmarks.harness.Figures;
import io.winnow.benchmarks.harness.Query;
import io.winnow.benchmarks.harness.Race;
import io.winnow.benchmarks.harness.Suite;
import io.winnow.benchmarks.workload.LogFilters;
import io.winnow.benchmarks.workload.Logs;
import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.postgresql.PGConnection;
import org.postgresql.copy.PGCopyInputStream;

/**
 * What the protocol costs: a million rows beside PostgreSQL, and short queries beside the driver.
 */
public final class ServerSuite implements Suite {
  private static final String ALL = "SELECT * FROM " + Logs.TABLE;
  private static final int FETCH_ROWS = 10_000;

  @Override
  public void run(Bench bench) throws IOException, SQLException {
    bench.report().heading("server");
    stream(bench);
    shortQueries(bench);
  }

  private static void stream(Bench bench) throws IOException, SQLException {
    int rowCount = bench.size(1_000_000, 10_000);
    try (ServerProcess winnow = new ServerProcess(bench.arrow(Logs.dataset(bench, rowCount)));
        EmbeddedPostgres postgres =
            EmbeddedPostgres.builder()
                .setServerConfig("listen_addresses", "127.0.0.1")
                .setServerConfig("shared_buffers", "1GB")
                .start()) {
      String postgresUrl =
          "jdbc:postgresql://127.0.0.1:" + postgres.getPort() + "/postgres?user=postgres";
      load(winnow.url(), postgresUrl);
      List<List<String>> rows = new ArrayList<>();
      for (Reading reading : Reading.values()) {
        List<Contender> both =
            List.of(
                new Streaming("PostgreSQL", postgresUrl, reading),
                new Streaming("Winnow", winnow.url(), reading));
        List<Query> query = List.of(Query.of(reading.title, ALL));
        Race.run(query, bench.size(2, 0), both);
        Race race = Race.run(query, bench.size(5, 1), both);
        rows.add(
            List.of(
                reading.title,
                Figures.millis(race.meanMillis(both.get(0))),
                Figures.millis(race.meanMillis(both.get(1))),
                Figures.times(race.speedUp(both.get(1), both.get(0)))));
      }
      bench
          .report()
          .paragraph(
              "All columns of "
                  + Figures.count(rowCount)
                  + " log rows, through PostgreSQL's JDBC driver.");
      bench.report().table(List.of("Read as", "PostgreSQL", "Winnow", "Speed-up"), rows);
    }
  }

  private static void load(String from, String to) throws IOException, SQLException {
    try (Connection source = DriverManager.getConnection(from);
        Connection target = DriverManager.getConnection(to);
        Statement reader = source.createStatement();
        Statement writer = target.createStatement();
        ResultSet columns =
            reader.executeQuery(
                "SELECT string_agg(format('%I %s', column_name, udt_name), ', ' ORDER BY ordinal_position) FROM information_schema.columns WHERE table_schema = 'public'")) {
      columns.next();
      writer.execute("CREATE TABLE " + Logs.TABLE + " (" + columns.getString(1) + ")");
      target
          .unwrap(PGConnection.class)
          .getCopyAPI()
          .copyIn(
              "COPY " + Logs.TABLE + " FROM STDIN",
              new PGCopyInputStream(
                  source.unwrap(PGConnection.class), "COPY " + Logs.TABLE + " TO STDOUT"));
      writer.execute("VACUUM FREEZE ANALYZE");
    }
  }

  private static void shortQueries(Bench bench) throws IOException, SQLException {
    Path folder = bench.arrow(Logs.dataset(bench, 10_000));
    LogFilters filters = new LogFilters(bench.random("queries"));
    try (ServerProcess server = new ServerProcess(folder);
        Contender served =
            new Remote("Through the server", DriverManager.getConnection(server.url()));
        Contender driver =
            bench.engines().winnow("Through the driver", folder, "dialect=postgresql")) {
      List<Contender> both = List.of(driver, served);
      int warmUp = bench.size(5000, 5);
      Race.run(filters.counts(warmUp), 1, both);
      Race race = Race.run(filters.counts(bench.size(1000, 5)), 1, both);
      List<List<String>> rows = new ArrayList<>();
      for (Contender contender : both) {
        double[] sorted = Arrays.stream(race.millis(contender)).sorted().toArray();
        rows.add(
            List.of(
                contender.name(),
                Figures.millis(Figures.median(sorted)),
                Figures.millis(sorted[sorted.length * 95 / 100])));
      }
      bench
          .report()
          .paragraph(
              "%s filters on 10,000 log rows, each new, after %s others."
                  .formatted(race.queries().size(), warmUp));
      bench.report().table(List.of("", "Median", "95th percentile"), rows);
    }
  }

  private enum Reading {
    WHOLE("Text, all at once", "", 0),
    FETCHED("Text, 10,000 rows a fetch", "", FETCH_ROWS),
    BINARY("Binary, 10,000 rows a fetch", "&prepareThreshold=-1", FETCH_ROWS);

    private final String title;
    private final String options;
    private final int fetchRows;

    Reading(String title, String options, int fetchRows) {
      this.title = title;
      this.options = options;
      this.fetchRows = fetchRows;
    }
  }

  /** Reads every value, and answers with the sum of their hash codes. */
  private record Streaming(String name, String url, Reading reading) implements Contender {
    @Override
    public Answer run(Query query) throws SQLException {
      try (Connection connection = DriverManager.getConnection(url + reading.options)) {
        connection.setAutoCommit(false);
        long startNanos = System.nanoTime();
        PreparedStatement statement = connection.prepareStatement(query.sql());
        statement.setFetchSize(reading.fetchRows);
        ResultSet rows = statement.executeQuery();
        int columns = rows.getMetaData().getColumnCount();
        long sum = 0;
        while (rows.next()) {
          for (int column = 1; column <= columns; column++) {
            sum += Arrays.hashCode(rows.getBytes(column));
          }
        }
        return Answer.count(sum, System.nanoTime() - startNanos);
      }
    }

    @Override
    public void close() {}
  }

  private record Remote(String name, Connection connection) implements Contender {
    @Override
    public Answer run(Query query) throws SQLException {
      return Answer.of(connection, query.sql());
    }

    @Override
    public void close() throws SQLException {
      connection.close();
    }
  }
}
