package io.winnow.test;

import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.HashMap;
import java.util.Map;

/** A PostgreSQL server of the test's own, on loopback and in the C collation. */
public final class PostgresServer implements AutoCloseable {
  private final EmbeddedPostgres server;
  private final Map<String, Connection> byZone = new HashMap<>();

  public PostgresServer() throws IOException {
    server =
        EmbeddedPostgres.builder()
            .setLocaleConfig("locale", "C")
            .setServerConfig("listen_addresses", "127.0.0.1")
            .setServerConfig("jit", "off")
            .setServerConfig("log_min_messages", "fatal")
            .setServerConfig("max_parallel_workers_per_gather", "0")
            .start();
  }

  public int port() {
    return server.getPort();
  }

  public Connection in(String zone) throws SQLException {
    if (!byZone.containsKey(zone)) {
      Connection connection =
          DriverManager.getConnection(
              "jdbc:postgresql://127.0.0.1:%d/postgres?user=postgres&prepareThreshold=0"
                  .formatted(server.getPort()));
      byZone.put(zone, connection);
      try (Statement statement = connection.createStatement()) {
        statement.execute("SET TIME ZONE '" + zone + "'");
      }
    }
    return byZone.get(zone);
  }

  public void execute(String statements) throws SQLException {
    try (Statement statement = in("UTC").createStatement()) {
      statement.execute(statements);
    }
  }

  @Override
  public void close() throws IOException, SQLException {
    try (server) {
      for (Connection connection : byZone.values()) {
        connection.close();
      }
    }
  }
}
