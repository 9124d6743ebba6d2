package io.winnow.benchmarks.harness;

import java.io.Serializable;
import java.sql.SQLException;

/**
 * Work for a session that may be in another JVM. It takes its own time, so the trip is left out.
 */
public interface Call<T extends Serializable> extends Serializable {
  T on(Session session) throws SQLException;

  /** Runs a query and reads every value. */
  record Run(String sql) implements Call<Answer> {
    @Override
    public Answer on(Session session) throws SQLException {
      return Answer.of(session.connection(), sql);
    }
  }
}
