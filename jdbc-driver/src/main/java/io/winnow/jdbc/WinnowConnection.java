package io.winnow.jdbc;

import io.winnow.core.internal.error.Cancellation;
import io.winnow.core.internal.table.LeftOutFile;
import io.winnow.core.internal.text.Spelling;
import io.winnow.jdbc.internal.ConnectionUrl;
import io.winnow.jdbc.internal.LeakCleaner;
import io.winnow.jdbc.internal.SelfWrapper;
import io.winnow.jdbc.internal.SqlErrors;
import io.winnow.jdbc.internal.metadata.WinnowDatabaseMetaData;
import io.winnow.jdbc.internal.result.JdbcObjects;
import io.winnow.sql.internal.session.PreparedQuery;
import io.winnow.sql.internal.session.Session;
import java.lang.ref.Cleaner;
import java.sql.Array;
import java.sql.Blob;
import java.sql.CallableStatement;
import java.sql.Clob;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.NClob;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLWarning;
import java.sql.SQLXML;
import java.sql.Savepoint;
import java.sql.Statement;
import java.sql.Struct;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/** A session as JDBC sees it. */
final class WinnowConnection implements Connection, SelfWrapper {

  private static final int MAX_WARNINGS = 100;

  private final String url;
  private final Session session;
  private final JdbcObjects objects;
  private final Cleaner.Cleanable release;

  /** Weak, so that a statement dropped without closing can be collected with its result. */
  private final Set<BaseStatement> statements = Collections.newSetFromMap(new WeakHashMap<>());

  private volatile boolean closed;
  private final Properties clientInfo = new Properties();
  private volatile boolean autoCommit = true;
  private volatile int networkTimeoutMillis;
  private @Nullable SQLWarning warnings;
  private int warningCount;
  private boolean leftOutFilesAreDue = true;

  private WinnowConnection(String url, Session session) {
    this.url = url;
    this.session = session;
    this.objects = new JdbcObjects(session.timeZone(), session.dialect());
    this.release = LeakCleaner.watch(this, session::close);
  }

  static Connection open(String url, @Nullable Properties properties) throws SQLException {
    return SqlErrors.call(
        () -> new WinnowConnection(url, ConnectionUrl.parse(url, properties).open()));
  }

  Session session() {
    return session;
  }

  JdbcObjects objects() {
    return objects;
  }

  @Override
  public Statement createStatement() throws SQLException {
    return remember(new PlainStatement(this));
  }

  @Override
  public PreparedStatement prepareStatement(String sql) throws SQLException {
    requireOpen();
    PreparedQuery query = SqlErrors.call(() -> prepare(sql, Cancellation.withoutTimeout()));
    return remember(new ParameterStatement(this, query));
  }

  PreparedQuery prepare(@Nullable String sql, Cancellation cancellation) {
    return session.prepare(Objects.requireNonNullElse(sql, ""), cancellation);
  }

  private synchronized <T extends BaseStatement> T remember(T statement) throws SQLException {
    requireOpen();
    statements.add(statement);
    return statement;
  }

  synchronized void forget(BaseStatement statement) {
    statements.remove(statement);
  }

  @Override
  public DatabaseMetaData getMetaData() throws SQLException {
    requireOpen();
    return new WinnowDatabaseMetaData(
        this, url, session.catalog(), objects, e -> warn(e.getMessage()));
  }

  @Override
  public @Nullable String getSchema() throws SQLException {
    requireOpen();
    return session.catalog().currentSchema();
  }

  /** Null, which pools pass to restore a connection, changes nothing. */
  @Override
  public void setSchema(@Nullable String schema) throws SQLException {
    requireOpen();
    if (schema == null) {
      return;
    }
    List<String> names = SqlErrors.call(session.catalog()::schemaNames);
    Optional<String> found =
        names.contains(schema)
            ? Optional.of(schema)
            : names.stream().filter(schema::equalsIgnoreCase).findFirst();
    if (found.isEmpty()) {
      throw SqlErrors.invalid(
          "There is no schema \"" + schema + "\"." + Spelling.suggestion(schema, names));
    }
    session.catalog().setCurrentSchema(found.get());
  }

  @Override
  public boolean isClosed() {
    return closed;
  }

  @Override
  public void close() throws SQLException {
    try {
      for (BaseStatement statement : markClosed()) {
        statement.close();
      }
    } finally {
      release.clean();
    }
  }

  private synchronized List<BaseStatement> markClosed() {
    closed = true;
    return new ArrayList<>(statements);
  }

  /** Closing cancels running queries and waits for no network, so it needs no other thread. */
  @Override
  public void abort(@Nullable Executor executor) throws SQLException {
    if (executor == null) {
      throw SqlErrors.invalid("The executor is null.");
    }
    close();
  }

  final void requireOpen() throws SQLException {
    if (isClosed()) {
      throw SqlErrors.connectionClosed();
    }
  }

  /** Keeps only the first few, since most callers never clear them. */
  final synchronized void warn(@Nullable String message) {
    if (warnings == null) {
      warnings = new SQLWarning(message, SqlErrors.WARNING_STATE);
      warningCount = 1;
    } else if (warningCount < MAX_WARNINGS) {
      warnings.setNextWarning(new SQLWarning(message, SqlErrors.WARNING_STATE));
      warningCount++;
    }
  }

  private void noteResultSetKind(int type, int concurrency) {
    if (type != ResultSet.TYPE_FORWARD_ONLY || concurrency != ResultSet.CONCUR_READ_ONLY) {
      warn("Winnow's result sets are forward-only and read-only.");
    }
  }

  @Override
  public synchronized @Nullable SQLWarning getWarnings() throws SQLException {
    requireOpen();
    if (leftOutFilesAreDue) {
      // Finding them searches every folder, so it waits until someone asks.
      leftOutFilesAreDue = false;
      LeftOutFile.warnings(SqlErrors.call(session.catalog()::leftOutFiles)).forEach(this::warn);
    }
    return warnings;
  }

  @Override
  public synchronized void clearWarnings() throws SQLException {
    requireOpen();
    warnings = null;
    leftOutFilesAreDue = false;
  }

  @Override
  public boolean isValid(int timeoutSeconds) throws SQLException {
    SqlErrors.requireNotNegative("time-out", timeoutSeconds);
    return !isClosed();
  }

  @Override
  public String nativeSQL(String sql) throws SQLException {
    requireOpen();
    return sql;
  }

  @Override
  public boolean getAutoCommit() throws SQLException {
    requireOpen();
    return autoCommit;
  }

  @Override
  public void setAutoCommit(boolean autoCommit) throws SQLException {
    requireOpen();
    this.autoCommit = autoCommit;
  }

  @Override
  public void commit() throws SQLException {
    requireOpen();
  }

  @Override
  public void rollback() throws SQLException {
    requireOpen();
  }

  @Override
  public boolean isReadOnly() throws SQLException {
    requireOpen();
    return true;
  }

  @Override
  public void setReadOnly(boolean readOnly) throws SQLException {
    requireOpen();
  }

  @Override
  public int getTransactionIsolation() throws SQLException {
    requireOpen();
    return TRANSACTION_NONE;
  }

  @Override
  public void setTransactionIsolation(int level) throws SQLException {
    requireOpen();
  }

  @Override
  public int getHoldability() throws SQLException {
    requireOpen();
    return ResultSet.HOLD_CURSORS_OVER_COMMIT;
  }

  @Override
  public void setHoldability(int holdability) throws SQLException {
    requireOpen();
  }

  @Override
  public @Nullable String getCatalog() throws SQLException {
    requireOpen();
    return null;
  }

  @Override
  public void setCatalog(@Nullable String catalog) throws SQLException {
    requireOpen();
  }

  @Override
  public int getNetworkTimeout() throws SQLException {
    requireOpen();
    return networkTimeoutMillis;
  }

  @Override
  public void setNetworkTimeout(@Nullable Executor executor, int millis) throws SQLException {
    requireOpen();
    SqlErrors.requireNotNegative("time-out", millis);
    networkTimeoutMillis = millis;
  }

  @Override
  public Properties getClientInfo() throws SQLException {
    requireOpen();
    return (Properties) clientInfo.clone();
  }

  @Override
  public @Nullable String getClientInfo(String name) throws SQLException {
    requireOpen();
    return clientInfo.getProperty(name);
  }

  @Override
  public void setClientInfo(Properties properties) {
    clientInfo.clear();
    clientInfo.putAll(properties);
  }

  @Override
  public void setClientInfo(String name, @Nullable String value) {
    if (value == null) {
      clientInfo.remove(name);
    } else {
      clientInfo.setProperty(name, value);
    }
  }

  @Override
  public Statement createStatement(int type, int concurrency) throws SQLException {
    noteResultSetKind(type, concurrency);
    return createStatement();
  }

  @Override
  public Statement createStatement(int type, int concurrency, int holdability) throws SQLException {
    return createStatement(type, concurrency);
  }

  @Override
  public PreparedStatement prepareStatement(String sql, int type, int concurrency)
      throws SQLException {
    noteResultSetKind(type, concurrency);
    return prepareStatement(sql);
  }

  @Override
  public PreparedStatement prepareStatement(String sql, int type, int concurrency, int holdability)
      throws SQLException {
    return prepareStatement(sql, type, concurrency);
  }

  @Override
  public PreparedStatement prepareStatement(String sql, int autoGeneratedKeys) throws SQLException {
    return prepareStatement(sql);
  }

  @Override
  public PreparedStatement prepareStatement(String sql, int[] keyColumns) throws SQLException {
    return prepareStatement(sql);
  }

  @Override
  public PreparedStatement prepareStatement(String sql, String[] keyColumns) throws SQLException {
    return prepareStatement(sql);
  }

  @Override
  public CallableStatement prepareCall(String sql) throws SQLException {
    throw SqlErrors.unsupported("stored procedures");
  }

  @Override
  public CallableStatement prepareCall(String sql, int type, int concurrency) throws SQLException {
    throw SqlErrors.unsupported("stored procedures");
  }

  @Override
  public CallableStatement prepareCall(String sql, int type, int concurrency, int holdability)
      throws SQLException {
    throw SqlErrors.unsupported("stored procedures");
  }

  @Override
  public Savepoint setSavepoint() throws SQLException {
    throw SqlErrors.unsupported("savepoints");
  }

  @Override
  public Savepoint setSavepoint(String name) throws SQLException {
    throw SqlErrors.unsupported("savepoints");
  }

  @Override
  public void rollback(Savepoint savepoint) throws SQLException {
    throw SqlErrors.unsupported("savepoints");
  }

  @Override
  public void releaseSavepoint(Savepoint savepoint) throws SQLException {
    throw SqlErrors.unsupported("savepoints");
  }

  @Override
  public Clob createClob() throws SQLException {
    throw SqlErrors.unsupported("Clob objects made by the caller");
  }

  @Override
  public Blob createBlob() throws SQLException {
    throw SqlErrors.unsupported("Blob objects made by the caller");
  }

  @Override
  public NClob createNClob() throws SQLException {
    throw SqlErrors.unsupported("NClob objects made by the caller");
  }

  @Override
  public SQLXML createSQLXML() throws SQLException {
    throw SqlErrors.unsupported("SQLXML objects made by the caller");
  }

  @Override
  public Struct createStruct(String typeName, Object[] attributes) throws SQLException {
    throw SqlErrors.unsupported("Struct objects made by the caller");
  }

  @Override
  public Array createArrayOf(String typeName, Object[] elements) throws SQLException {
    throw SqlErrors.unsupported("Array parameters");
  }

  @Override
  public Map<String, Class<?>> getTypeMap() throws SQLException {
    return new HashMap<>();
  }

  @Override
  public void setTypeMap(Map<String, Class<?>> typeMap) throws SQLException {
    if (typeMap != null && !typeMap.isEmpty()) {
      throw SqlErrors.unsupported("type maps");
    }
  }
}
