package io.winnow.sql.internal.database;

import io.winnow.core.internal.column.Block;
import io.winnow.core.internal.column.BlockStream;
import io.winnow.core.internal.column.VectorBlock;
import io.winnow.core.internal.column.VectorBuilder;
import io.winnow.core.internal.error.Cancellation;
import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.WinnowException;
import io.winnow.core.internal.type.Binary;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/** One run of a query in a database. It holds a connection from its first row to its last. */
final class DatabaseRows implements BlockStream {
  private static final int FIRST_FETCH_ROWS = 64;

  /** About the most that one fetch, and one block, may hold. */
  private static final long BLOCK_BYTES = 2 << 20;

  private static final long WATCH_MILLIS = 50;

  private final DataSource connections;
  private final DatabaseProduct product;
  private final String table;
  private final String sql;
  private final List<DatabaseColumn> columns;
  private final Cancellation cancellation;
  private @Nullable Connection connection;
  private @Nullable Statement statement;
  private @Nullable ResultSet rows;
  private boolean ownsTransaction;
  private boolean ended;
  private long rowsRead;
  private long bytesRead;

  /** Set while this stream waits for the database, which only another thread can then stop. */
  private @Nullable Object waiting;

  DatabaseRows(
      DataSource connections,
      DatabaseProduct product,
      String table,
      String sql,
      List<DatabaseColumn> columns,
      Cancellation cancellation) {
    this.connections = connections;
    this.product = product;
    this.table = table;
    this.sql = sql;
    this.columns = columns;
    this.cancellation = cancellation;
  }

  static WinnowException failure(String table, SQLException cause) {
    return new WinnowException(
        SqlState.FUNCTION_FAILED,
        "Reading " + table + " from its database failed: " + cause.getMessage(),
        cause);
  }

  @Override
  public @Nullable VectorBlock next() {
    if (ended) {
      return null;
    }
    cancellation.check();
    watch(setWaiting(new Object()));
    try {
      return readBlock(rows != null ? rows : start());
    } catch (SQLException e) {
      cancellation.check();
      throw failure(table, e);
    } finally {
      setWaiting(null);
      if (ended) {
        close();
      }
    }
  }

  /** Each of these drivers would otherwise take in the whole result before its first row. */
  private ResultSet start() throws SQLException {
    Connection opened = connections.getConnection();
    Statement query;
    synchronized (this) {
      connection = opened;
      query = opened.createStatement();
      statement = query;
    }
    if (product == DatabaseProduct.POSTGRESQL && opened.getAutoCommit()) {
      opened.setAutoCommit(false);
      ownsTransaction = true;
      if (columns.stream().anyMatch(column -> column.field().type().isCalendarInterval())) {
        query.execute("SET LOCAL intervalstyle = postgres");
      }
    } else if (product == DatabaseProduct.H2) {
      query.execute("SET LAZY_QUERY_EXECUTION TRUE");
    }
    query.setFetchSize(product == DatabaseProduct.MYSQL ? Integer.MIN_VALUE : FIRST_FETCH_ROWS);
    rows = query.executeQuery(sql);
    return rows;
  }

  private @Nullable VectorBlock readBlock(ResultSet source) throws SQLException {
    List<VectorBuilder> values =
        columns.stream().map(column -> new VectorBuilder(column.field().type(), 0)).toList();
    int count = 0;
    for (long end = bytesRead + BLOCK_BYTES;
        count < Block.MAX_ROWS && bytesRead < end && !ended; ) {
      ended = !source.next();
      for (int column = 0; !ended && column < columns.size(); column++) {
        Object value = read(source, column);
        values.get(column).append(value);
        bytesRead += sizeBytes(value);
      }
      count += ended ? 0 : 1;
      if (!ended && ++rowsRead % FIRST_FETCH_ROWS == 0 && product != DatabaseProduct.MYSQL) {
        source.setFetchSize(
            (int) Math.max(1, Math.min(Block.MAX_ROWS, BLOCK_BYTES * rowsRead / bytesRead)));
      }
    }
    return count == 0
        ? null
        : new VectorBlock(count, values.stream().map(VectorBuilder::build).toList());
  }

  private @Nullable Object read(ResultSet source, int index) throws SQLException {
    DatabaseColumn column = columns.get(index);
    try {
      return column.reader().read(source, index + 1);
    } catch (ArithmeticException | SQLException e) {
      String value = String.valueOf(source.getString(index + 1));
      throw new WinnowException(
          SqlState.DATA_EXCEPTION,
          "%s, column \"%s\": '%s' cannot be read as %s (%s). Cast or filter it in a view of that database."
              .formatted(
                  table,
                  column.field().name(),
                  value.substring(0, Math.min(value.length(), 100)),
                  column.field().type(),
                  e.getMessage()),
          e);
    }
  }

  private static long sizeBytes(@Nullable Object value) {
    if (value instanceof List<?> parts) {
      return 16 + parts.stream().mapToLong(DatabaseRows::sizeBytes).sum();
    }
    return 16L
        + (value instanceof String text
            ? text.length()
            : value instanceof Binary binary ? binary.bytes().length : 0);
  }

  private synchronized @Nullable Object setWaiting(@Nullable Object wait) {
    waiting = wait;
    return wait;
  }

  private void watch(@Nullable Object wait) {
    CompletableFuture.delayedExecutor(WATCH_MILLIS, TimeUnit.MILLISECONDS)
        .execute(() -> stopIfCancelled(wait));
  }

  /** It holds the lock, so that it cannot reach a connection that has gone back to the pool. */
  private synchronized void stopIfCancelled(@Nullable Object wait) {
    if (!Objects.equals(waiting, wait)) {
      return;
    }
    watch(wait);
    try {
      cancellation.check();
    } catch (WinnowException cancelled) {
      try {
        if (statement != null) {
          statement.cancel();
        }
        // Cancelling does not reach a wait for later rows.
        if (connection != null && product == DatabaseProduct.POSTGRESQL) {
          connection.abort(Runnable::run);
        }
      } catch (SQLException e) {
        // The query ends with its next block instead.
      }
    }
  }

  @Override
  public synchronized void close() {
    ended = true;
    try (Connection held = connection;
        Statement query = statement) {
      if (held != null && ownsTransaction) {
        held.rollback();
        held.setAutoCommit(true);
      } else if (query != null && product == DatabaseProduct.H2) {
        query.execute("SET LAZY_QUERY_EXECUTION FALSE");
      }
    } catch (SQLException e) {
      // Nothing was written, and the pool drops a connection that is broken.
    } finally {
      connection = null;
      statement = null;
    }
  }
}
