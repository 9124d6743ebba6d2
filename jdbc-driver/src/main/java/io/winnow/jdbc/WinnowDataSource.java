package io.winnow.jdbc;

import io.winnow.core.internal.error.SqlState;
import io.winnow.jdbc.internal.SelfWrapper;
import io.winnow.jdbc.internal.SqlErrors;
import java.io.PrintWriter;
import java.io.Serializable;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.util.logging.Logger;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/** Opens connections to one URL. Options go in the URL; a user and password are ignored. */
public final class WinnowDataSource implements DataSource, Serializable {
  private static final long serialVersionUID = 1;

  private volatile @Nullable String url;
  private volatile int loginTimeoutSeconds;
  private transient volatile @Nullable PrintWriter logWriter;

  /** For containers, which then call {@link #setUrl}. */
  public WinnowDataSource() {}

  /** A data source for a URL that {@link WinnowDriver} accepts. */
  public WinnowDataSource(String url) {
    this.url = url;
  }

  public @Nullable String getUrl() {
    return url;
  }

  public void setUrl(String url) {
    this.url = url;
  }

  @Override
  public Connection getConnection() throws SQLException {
    String target = url;
    if (target == null) {
      throw SqlErrors.of(SqlState.CANNOT_CONNECT, "The data source has no URL. Call setUrl first.");
    }
    return WinnowConnection.open(target, null);
  }

  @Override
  public Connection getConnection(@Nullable String user, @Nullable String password)
      throws SQLException {
    return getConnection();
  }

  @Override
  public @Nullable PrintWriter getLogWriter() {
    return logWriter;
  }

  @Override
  public void setLogWriter(@Nullable PrintWriter logWriter) {
    this.logWriter = logWriter;
  }

  @Override
  public int getLoginTimeout() {
    return loginTimeoutSeconds;
  }

  @Override
  public void setLoginTimeout(int seconds) {
    loginTimeoutSeconds = seconds;
  }

  @Override
  public Logger getParentLogger() throws SQLFeatureNotSupportedException {
    throw SqlErrors.unsupported("logging");
  }

  @Override
  public <T> T unwrap(Class<T> type) throws SQLException {
    return SelfWrapper.cast(this, type);
  }

  @Override
  public boolean isWrapperFor(Class<?> type) {
    return type.isInstance(this);
  }
}
