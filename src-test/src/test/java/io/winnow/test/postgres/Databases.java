package io.winnow.test.postgres;

import io.winnow.test.ArrowCopies;
import io.winnow.test.Connections;
import io.winnow.test.PostgresServer;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;

/** A PostgreSQL server of the test's own, and Winnow over copies of its tables. */
final class Databases implements AutoCloseable {
  private final PostgresServer server = new PostgresServer();
  private final Connections winnow;

  Databases(Path folder) throws IOException, SQLException {
    winnow = new Connections(folder);
    server.execute(resource("tables.sql") + resource("orders.sql") + "ANALYZE");
    for (String table : List.of("t1", "t2", "t3", "t4", "orders")) {
      ArrowCopies.write(postgres("UTC"), table, folder);
    }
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

  @Override
  public void close() throws IOException, SQLException {
    try (server) {
      winnow.close();
    }
  }
}
