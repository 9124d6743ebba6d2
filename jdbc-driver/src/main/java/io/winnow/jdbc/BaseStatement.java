package io.winnow.jdbc;

import io.winnow.core.internal.error.Cancellation;
import io.winnow.jdbc.internal.SelfWrapper;
import io.winnow.jdbc.internal.SqlErrors;
import io.winnow.jdbc.internal.result.ResultOwner;
import io.winnow.jdbc.internal.result.RowFeed;
import io.winnow.jdbc.internal.result.WinnowResultSet;
import io.winnow.sql.internal.session.QueryResult;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLWarning;
import java.sql.Statement;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What plain and prepared statements share. It runs one query at a time, and any thread may cancel
 * or close it.
 */
abstract class BaseStatement implements WinnowStatement, ResultOwner, SelfWrapper {
  private final WinnowConnection connection;
  private final AtomicReference<@Nullable ResultSet> current = new AtomicReference<>();
  private volatile @Nullable Cancellation running;
  private volatile @Nullable QueryResult lastResult;
  private volatile @Nullable SQLWarning warnings;
  private volatile boolean closed;
  private long maxRows;
  private int maxFieldBytes;
  private int timeoutSeconds;
  private int fetchSize;
  private boolean poolable;
  private boolean closesOnCompletion;

  BaseStatement(WinnowConnection connection, boolean poolable) {
    this.poolable = poolable;
    this.connection = connection;
  }

  final ResultSet run(Function<Cancellation, QueryResult> start) throws SQLException {
    Cancellation cancellation = new Cancellation(Duration.ofSeconds(getQueryTimeout()));
    running = cancellation;
    lastResult = null;
    warnings = null;
    closeResultSet();
    long maxRows = getLargeMaxRows();
    int maxFieldBytes = getMaxFieldSize();
    QueryResult result = SqlErrors.call(() -> start.apply(cancellation));
    lastResult = result;
    warnings = SqlErrors.warnings(result.warnings());
    RowFeed feed = new RowFeed(result, cancellation, maxRows, maxFieldBytes);
    ResultSet rows = new WinnowResultSet(result.fields(), feed, connection.objects(), this);
    current.set(rows);
    if (closed) {
      // Another thread closed the statement before there was a result set to close.
      closeResultSet();
      requireOpen();
    }
    return rows;
  }

  @Override
  public QueryProfile profile() throws SQLException {
    QueryResult result = lastResult;
    if (result == null) {
      throw SqlErrors.outOfSequence("There is no profile until the statement has run a query.");
    }
    return SqlErrors.call(() -> ReportedProfile.of(result.report()));
  }

  @Override
  public void cancel() {
    Cancellation cancellation = running;
    if (cancellation != null) {
      cancellation.cancel();
    }
  }

  @Override
  public @Nullable ResultSet getResultSet() throws SQLException {
    requireOpen();
    return current.get();
  }

  @Override
  public boolean getMoreResults() throws SQLException {
    return getMoreResults(CLOSE_CURRENT_RESULT);
  }

  @Override
  public boolean getMoreResults(int whatToClose) throws SQLException {
    requireOpen();
    if (whatToClose == KEEP_CURRENT_RESULT) {
      throw SqlErrors.unsupported("several open results of one statement");
    }
    closeResultSet();
    return false;
  }

  @Override
  public WinnowConnection getConnection() throws SQLException {
    requireOpen();
    return connection;
  }

  @Override
  public Statement statement() {
    return this;
  }

  @Override
  public void resultSetClosed(ResultSet rows) throws SQLException {
    if (current.compareAndSet(rows, null) && !closed && isCloseOnCompletion()) {
      close();
    }
  }

  @Override
  public boolean isClosed() {
    return closed;
  }

  @Override
  public void close() throws SQLException {
    closed = true;
    cancel();
    connection.forget(this);
    closeResultSet();
  }

  private void closeResultSet() throws SQLException {
    ResultSet rows = current.getAndSet(null);
    if (rows != null) {
      rows.close();
    }
  }

  final void requireOpen() throws SQLException {
    connection.requireOpen();
    if (closed) {
      throw SqlErrors.outOfSequence("The statement is closed.");
    }
  }

  private void requireOpenAndNotNegative(String what, long value) throws SQLException {
    requireOpen();
    SqlErrors.requireNotNegative(what, value);
  }

  @Override
  public int getMaxRows() throws SQLException {
    return (int) Math.min(getLargeMaxRows(), Integer.MAX_VALUE);
  }

  @Override
  public void setMaxRows(int rows) throws SQLException {
    setLargeMaxRows(rows);
  }

  @Override
  public long getLargeMaxRows() throws SQLException {
    requireOpen();
    return maxRows;
  }

  @Override
  public void setLargeMaxRows(long rows) throws SQLException {
    requireOpenAndNotNegative("row limit", rows);
    maxRows = rows;
  }

  @Override
  public int getMaxFieldSize() throws SQLException {
    requireOpen();
    return maxFieldBytes;
  }

  @Override
  public void setMaxFieldSize(int bytes) throws SQLException {
    requireOpenAndNotNegative("field size", bytes);
    maxFieldBytes = bytes;
  }

  @Override
  public int getQueryTimeout() throws SQLException {
    requireOpen();
    return timeoutSeconds;
  }

  @Override
  public void setQueryTimeout(int seconds) throws SQLException {
    requireOpenAndNotNegative("time-out", seconds);
    timeoutSeconds = seconds;
  }

  @Override
  public int getFetchSize() throws SQLException {
    requireOpen();
    return fetchSize;
  }

  @Override
  public void setFetchSize(int rows) throws SQLException {
    requireOpenAndNotNegative("fetch size", rows);
    fetchSize = rows;
  }

  @Override
  public boolean isPoolable() throws SQLException {
    requireOpen();
    return poolable;
  }

  @Override
  public void setPoolable(boolean poolable) throws SQLException {
    requireOpen();
    this.poolable = poolable;
  }

  @Override
  public boolean isCloseOnCompletion() throws SQLException {
    requireOpen();
    return closesOnCompletion;
  }

  @Override
  public void closeOnCompletion() throws SQLException {
    requireOpen();
    closesOnCompletion = true;
  }

  @Override
  public @Nullable SQLWarning getWarnings() throws SQLException {
    requireOpen();
    return warnings;
  }

  @Override
  public void clearWarnings() throws SQLException {
    requireOpen();
    warnings = null;
  }

  @Override
  public int executeUpdate(String sql, int autoGeneratedKeys) throws SQLException {
    return executeUpdate(sql);
  }

  @Override
  public int executeUpdate(String sql, int[] keyColumns) throws SQLException {
    return executeUpdate(sql);
  }

  @Override
  public int executeUpdate(String sql, String[] keyColumns) throws SQLException {
    return executeUpdate(sql);
  }

  @Override
  public long executeLargeUpdate(String sql, int autoGeneratedKeys) throws SQLException {
    return executeLargeUpdate(sql);
  }

  @Override
  public long executeLargeUpdate(String sql, int[] keyColumns) throws SQLException {
    return executeLargeUpdate(sql);
  }

  @Override
  public long executeLargeUpdate(String sql, String[] keyColumns) throws SQLException {
    return executeLargeUpdate(sql);
  }

  @Override
  public boolean execute(String sql, int autoGeneratedKeys) throws SQLException {
    return execute(sql);
  }

  @Override
  public boolean execute(String sql, int[] keyColumns) throws SQLException {
    return execute(sql);
  }

  @Override
  public boolean execute(String sql, String[] keyColumns) throws SQLException {
    return execute(sql);
  }

  @Override
  public int executeUpdate(String sql) throws SQLException {
    throw SqlErrors.readOnly();
  }

  @Override
  public long executeLargeUpdate(String sql) throws SQLException {
    throw SqlErrors.readOnly();
  }

  @Override
  public void addBatch(String sql) throws SQLException {
    throw SqlErrors.readOnly();
  }

  @Override
  public ResultSet getGeneratedKeys() throws SQLException {
    throw SqlErrors.readOnly();
  }

  @Override
  public int[] executeBatch() throws SQLException {
    return new int[0];
  }

  @Override
  public long[] executeLargeBatch() throws SQLException {
    return new long[0];
  }

  @Override
  public void clearBatch() throws SQLException {}

  @Override
  public int getUpdateCount() throws SQLException {
    return -1;
  }

  @Override
  public long getLargeUpdateCount() throws SQLException {
    return -1;
  }

  @Override
  public void setCursorName(String name) throws SQLException {}

  @Override
  public void setEscapeProcessing(boolean enable) throws SQLException {}

  @Override
  public int getResultSetType() throws SQLException {
    return ResultSet.TYPE_FORWARD_ONLY;
  }

  @Override
  public int getResultSetConcurrency() throws SQLException {
    return ResultSet.CONCUR_READ_ONLY;
  }

  @Override
  public int getResultSetHoldability() throws SQLException {
    return ResultSet.HOLD_CURSORS_OVER_COMMIT;
  }

  @Override
  public int getFetchDirection() throws SQLException {
    return ResultSet.FETCH_FORWARD;
  }

  @Override
  public void setFetchDirection(int direction) throws SQLException {
    if (direction < ResultSet.FETCH_FORWARD || direction > ResultSet.FETCH_UNKNOWN) {
      throw SqlErrors.invalid("There is no fetch direction " + direction + ".");
    }
  }
}
