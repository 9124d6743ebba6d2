package io.winnow.test.postgres;

import io.winnow.test.ArrowCopies;
import io.winnow.test.Connections;
import io.winnow.test.PostgresServer;
import io.winnow.test.server.TestServer;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A PostgreSQL server of the test's own, and Winnow over copies of its tables. */
final class Databases implements AutoCloseable {
  private final PostgresServer server = new PostgresServer();
  private final Connections winnow;
  private final TestServer served;
  private final Map<String, Connection> clients = new HashMap<>();

  Databases(Path folder) throws IOException, SQLException {
    winnow = new Connections(folder);
    server.execute(resource("tables.sql") + resource("orders.sql") + "ANALYZE");
    for (String table : List.of("t1", "t2", "t3", "t4", "orders")) {
      ArrowCopies.write(postgres("UTC"), table, folder);
    }
    served = new TestServer(folder);
  }

  static String resource(String name) {
    try (InputStream text = Databases.class.getResourceAsStream(name)) {
      return new String(text.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  Connection postgres(String zone) throws SQLException {
    return server.in(zone);
  }

  Connection winnow(String options) throws SQLException {
    return winnow.with(options);
  }

  /** PostgreSQL's driver on Winnow's server. */
  Connection served(String zone, boolean isBinary) throws SQLException {
    String key = zone + isBinary;
    if (!clients.containsKey(key)) {
      clients.put(key, served.connect(isBinary ? "prepareThreshold=-1" : ""));
      clients.get(key).createStatement().execute("SET TIME ZONE '" + zone + "'");
    }
    return clients.get(key);
  }

  @Override
  public void close() throws IOException, SQLException {
    try (server) {
      served.close();
      winnow.close();
    }
  }
}
