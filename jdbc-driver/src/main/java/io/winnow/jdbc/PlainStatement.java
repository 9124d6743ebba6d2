package io.winnow.jdbc;

import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.WinnowException;
import io.winnow.sql.internal.session.PreparedQuery;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;

/** A statement that is given its SQL at each execution. */
final class PlainStatement extends BaseStatement {
  PlainStatement(WinnowConnection connection) {
    super(connection, false);
  }

  @Override
  public ResultSet executeQuery(String sql) throws SQLException {
    WinnowConnection connection = getConnection();
    return run(
        cancellation -> {
          PreparedQuery query = connection.prepare(sql, cancellation);
          if (!query.parameterTypes().isEmpty()) {
            throw new WinnowException(
                SqlState.INVALID_QUERY,
                "The query has parameters (?). Write their values, or use a PreparedStatement.");
          }
          return query.execute(List.of(), cancellation);
        });
  }

  @Override
  public boolean execute(String sql) throws SQLException {
    executeQuery(sql);
    return true;
  }
}
