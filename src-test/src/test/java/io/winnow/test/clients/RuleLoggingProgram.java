package io.winnow.test.clients;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import org.slf4j.ILoggerFactory;
import org.slf4j.Marker;
import org.slf4j.event.Level;
import org.slf4j.helpers.LegacyAbstractLogger;
import org.slf4j.helpers.MessageFormatter;
import org.slf4j.helpers.NOPLogger;
import org.slf4j.helpers.NOP_FallbackServiceProvider;

/** Runs a query through the thin driver, and prints the log of Calcite's planners. */
public final class RuleLoggingProgram extends NOP_FallbackServiceProvider {
  /** Takes the URL and the query. */
  public static void main(String[] args) throws SQLException {
    System.setProperty("slf4j.provider", RuleLoggingProgram.class.getName());
    try (Connection connection = DriverManager.getConnection(args[0])) {
      System.out.println("rows: " + ClientCases.rows(connection, args[1]));
    }
  }

  @Override
  public ILoggerFactory getLoggerFactory() {
    return name ->
        name.equals("org.apache.calcite.plan.RelOptPlanner") ? new Printer() : NOPLogger.NOP_LOGGER;
  }

  private static final class Printer extends LegacyAbstractLogger {
    private static final long serialVersionUID = 1;

    @Override
    protected void handleNormalizedLoggingCall(
        Level level, Marker marker, String pattern, Object[] arguments, Throwable cause) {
      System.out.println(MessageFormatter.basicArrayFormat(pattern, arguments));
    }

    @Override
    protected String getFullyQualifiedCallerName() {
      return null;
    }

    @Override
    public boolean isTraceEnabled() {
      return false;
    }

    @Override
    public boolean isDebugEnabled() {
      return true;
    }

    @Override
    public boolean isInfoEnabled() {
      return true;
    }

    @Override
    public boolean isWarnEnabled() {
      return true;
    }

    @Override
    public boolean isErrorEnabled() {
      return true;
    }
  }
}
