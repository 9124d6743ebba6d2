package io.winnow.benchmarks.harness;

import java.io.Serializable;
import java.sql.SQLException;

/** A JVM that holds one session for each JDBC URL, from its first call until the server closes. */
public interface Server extends AutoCloseable {
  <T extends Serializable> T call(String url, Call<T> call) throws SQLException;

  /** Contenders of one server share its compiled code and its cache. Closing one closes it. */
  default JdbcContender contender(String name, String url) {
    return new JdbcContender(name, this, url);
  }

  @Override
  void close() throws SQLException;
}
