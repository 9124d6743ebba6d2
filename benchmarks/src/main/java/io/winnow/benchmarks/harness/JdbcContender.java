package io.winnow.benchmarks.harness;

import java.io.Serializable;
import java.sql.SQLException;

/** A JDBC URL on a server. */
public record JdbcContender(String name, Server server, String url) implements Contender {
  static final String DUCKDB_URL = "jdbc:duckdb:";

  @Override
  public Answer run(Query query) throws SQLException {
    return call(new Call.Run(url.equals(DUCKDB_URL) ? query.duckDbSql() : query.sql()));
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
