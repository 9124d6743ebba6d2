package io.winnow.test.server;

import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Field;
import io.winnow.core.internal.type.Kind;
import io.winnow.jdbc.internal.ConnectionUrl;
import io.winnow.server.internal.ServerLimits;
import io.winnow.server.internal.ServerOptions;
import io.winnow.server.internal.WinnowServer;
import io.winnow.server.internal.auth.ScramCredential;
import io.winnow.server.internal.auth.TlsIdentity;
import io.winnow.sql.internal.session.Session;
import io.winnow.store.internal.write.ArrowFiles;
import java.io.IOException;
import java.math.BigDecimal;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.function.Executable;

/** A server in this JVM, on loopback. */
public final class TestServer implements AutoCloseable {
  static final String HOST = "127.0.0.1";
  static final String PASSWORD = "sesame";
  static final int MANY_ROWS = 100_000;

  /** It gives no row for minutes, and needs no memory. */
  static final String ENDLESS =
      "SELECT count(*) FROM many a, many b WHERE (a.n + b.n) % 7 > sqrt(a.n + b.n + 100)";

  /** It gives rows for hours. */
  static final String TORRENT = "SELECT a.n, b.n FROM many a, many b";

  private final Session session;
  private final WinnowServer server;
  private final List<String> log = new CopyOnWriteArrayList<>();

  public TestServer(Path folder) {
    this(folder, ServerLimits.DEFAULT, null, PASSWORD);
  }

  /** With an identity it requires TLS. */
  TestServer(Path path, ServerLimits limits, TlsIdentity tls, String password) {
    boolean isModel = !Files.isDirectory(path);
    session = new ConnectionUrl(path, isModel, Map.of("dialect", "postgresql")).open();
    server =
        new WinnowServer(
            session,
            new ServerOptions(
                new InetSocketAddress(HOST, 0),
                "winnow",
                "winnow",
                new ScramCredential(password),
                tls,
                tls != null,
                limits,
                List.of(isModel ? path.getParent() : path),
                log::add));
  }

  /** Writes the tables {@code items} and {@code many}. */
  static Path writeTables(Path folder) {
    ArrowFiles.write(
        folder.resolve("items.arrow"),
        List.of(
            new Field("id", DataType.INTEGER, false),
            new Field("name", DataType.TEXT, true),
            new Field("price", DataType.decimal(9, 2), true),
            new Field("day", DataType.DATE, true),
            new Field("seen", DataType.ticks(Kind.TIMESTAMP_TZ, 6), true),
            new Field("tags", DataType.list(DataType.TEXT), true),
            new Field("ok", DataType.BOOLEAN, true)),
        List.of(
            List.of(
                1,
                "thé",
                new BigDecimal("2.50"),
                LocalDate.of(2024, 2, 29),
                Instant.parse("2024-02-29T12:30:00.25Z"),
                List.of("a", "b c"),
                true),
            List.of(
                2,
                "jam",
                new BigDecimal("4.00"),
                LocalDate.of(2024, 3, 1),
                Instant.parse("2024-07-01T00:00:00Z"),
                List.of(),
                false),
            Arrays.asList(3, null, null, null, null, null, null)));
    ArrowFiles.write(
        folder.resolve("many.arrow"),
        List.of(new Field("n", DataType.BIGINT, false)),
        LongStream.range(0, MANY_ROWS).mapToObj(List::of).toList());
    return folder;
  }

  int port() {
    return server.port();
  }

  List<String> log() {
    return log;
  }

  /** Through PostgreSQL's own driver. A later option overrides an earlier one. */
  public Connection connect(String options) throws SQLException {
    return DriverManager.getConnection(
        "jdbc:postgresql://%s:%d/winnow?user=winnow&password=%s&%s"
            .formatted(HOST, port(), PASSWORD, options));
  }

  WireClient login() throws IOException {
    return new WireClient(port()).login("winnow");
  }

  void awaitConnections(int count) throws InterruptedException {
    for (int waited = 0; waited < 3000 && server.connectionCount() != count; waited++) {
      Thread.sleep(10);
    }
    assertThat(server.connectionCount()).isEqualTo(count);
  }

  @Override
  public void close() {
    try (session) {
      server.close();
    }
    assertThat(log).noneMatch(line -> line.contains("unexpectedly"));
  }

  /** Each row with | between its cells. */
  static List<String> rows(Connection connection, String sql) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      return statement.execute(sql) ? rows(statement.getResultSet()) : List.of();
    }
  }

  /** Of the named columns, or of all. */
  static List<String> rows(ResultSet results, String... columns) throws SQLException {
    try (results) {
      List<String> rows = new ArrayList<>();
      int count = columns.length > 0 ? columns.length : results.getMetaData().getColumnCount();
      while (results.next()) {
        StringJoiner row = new StringJoiner("|");
        for (int i = 0; i < count; i++) {
          row.add(columns.length > 0 ? results.getString(columns[i]) : results.getString(i + 1));
        }
        rows.add(row.toString());
      }
      return rows;
    }
  }

  static Exception refusal(Executable work, String state) {
    SQLException refusal = Assertions.assertThrows(SQLException.class, work);
    assertThat(refusal.getSQLState()).as(refusal.getMessage()).isEqualTo(state);
    return refusal;
  }
}
