package io.winnow.jdbc;

import io.winnow.adapter.internal.option.Option;
import io.winnow.core.internal.error.SqlState;
import io.winnow.jdbc.internal.ConnectionUrl;
import io.winnow.jdbc.internal.SqlErrors;
import io.winnow.jdbc.internal.Version;
import java.sql.Connection;
import java.sql.Driver;
import java.sql.DriverManager;
import java.sql.DriverPropertyInfo;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.util.Map;
import java.util.Properties;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The JDBC driver for {@code jdbc:winnow:<folder or file>[;key=value]...} and {@code
 * jdbc:winnow:model=<file>[;key=value]...}. It registers itself with {@link DriverManager}.
 */
public final class WinnowDriver implements Driver {
  static {
    try {
      DriverManager.registerDriver(new WinnowDriver());
    } catch (SQLException e) {
      throw new ExceptionInInitializerError(e);
    }
  }

  /** For tools that load the driver by name. */
  public WinnowDriver() {}

  @Override
  public @Nullable Connection connect(String url, @Nullable Properties info) throws SQLException {
    return acceptsURL(url) ? WinnowConnection.open(url, info) : null;
  }

  @Override
  public boolean acceptsURL(@Nullable String url) throws SQLException {
    if (url == null) {
      throw SqlErrors.of(SqlState.CANNOT_CONNECT, "The URL is null.");
    }
    return ConnectionUrl.accepts(url);
  }

  @Override
  public DriverPropertyInfo[] getPropertyInfo(@Nullable String url, @Nullable Properties info) {
    Map<String, String> given = ConnectionUrl.optionsSoFar(url, info);
    return Stream.of(Option.values())
        .map(option -> describe(option, given.get(option.key())))
        .toArray(DriverPropertyInfo[]::new);
  }

  private static DriverPropertyInfo describe(Option option, @Nullable String value) {
    DriverPropertyInfo property = new DriverPropertyInfo(option.key(), value);
    property.description = option.description();
    property.choices = option.choices().isEmpty() ? null : option.choices().toArray(String[]::new);
    return property;
  }

  @Override
  public int getMajorVersion() {
    return Version.major();
  }

  @Override
  public int getMinorVersion() {
    return Version.minor();
  }

  /** False, since compliance needs writes and transactions. */
  @Override
  public boolean jdbcCompliant() {
    return false;
  }

  @Override
  public Logger getParentLogger() throws SQLFeatureNotSupportedException {
    throw SqlErrors.unsupported("logging");
  }
}
