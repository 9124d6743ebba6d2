package io.winnow.benchmarks.harness;

import java.io.Serializable;
import java.sql.SQLException;
import java.sql.Statement;

/** A JDBC URL on a server. */
public record JdbcContender(String name, Server server, String url) implements Contender {
  static final String DUCKDB_URL = "jdbc:duckdb:";

  @Override
  public Answer run(Query query) throws SQLException {
    return call(new Call.Run(url.equals(DUCKDB_URL) ? query.duckDbSql() : query.sql()));
  }

  /** Runs statements that have no result, such as DuckDB's settings. */
  public void execute(String... statements) throws SQLException {
    call(
        session -> {
          try (Statement statement = session.connection().createStatement()) {
            for (String sql : statements) {
              statement.execute(sql);
            }
          }
          return true;
        });
  }

  /** Only Winnow's driver has profiles. */
  public Profiled profile(String sql) throws SQLException {
    return call(new Profiled.Run(sql));
  }

  public <T extends Serializable> T call(Call<T> call) throws SQLException {
    return server.call(url, call);
  }

  @Override
  public void close() throws SQLException {
    server.close();
  }
}
