package io.winnow.jdbc.internal;

import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.WinnowException;
import java.sql.SQLDataException;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.sql.SQLNonTransientConnectionException;
import java.sql.SQLSyntaxErrorException;
import java.sql.SQLTimeoutException;
import java.sql.SQLWarning;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Makes the SQLException, of the subclass that JDBC gives each SQLState, for a failure. */
public final class SqlErrors {
  public static final String WARNING_STATE = "01000";

  private static final String INVALID_CURSOR_STATE = "24000";
  private static final String INVALID_INDEX = "07009";
  private static final String MISSING_PARAMETER = "07001";
  private static final String OUT_OF_SEQUENCE = "HY010";

  private SqlErrors() {}

  public static SQLException of(SqlState state, String message) {
    String code = state.code();
    if (state == SqlState.TIMED_OUT) {
      return new SQLTimeoutException(message, code);
    }
    return switch (code.substring(0, 2)) {
      case "08" -> new SQLNonTransientConnectionException(message, code);
      case "0A" -> new SQLFeatureNotSupportedException(message, code);
      case "22" -> new SQLDataException(message, code);
      case "42" -> new SQLSyntaxErrorException(message, code);
      default -> new SQLException(message, code);
    };
  }

  /** Keeps the trace and the cause but not the wrapper, so that tools show the message once. */
  public static SQLException translate(RuntimeException failure) {
    if (failure instanceof WinnowException known) {
      SQLException error = of(known.state(), String.valueOf(known.getMessage()));
      if (known.getStackTrace().length > 0) {
        error.setStackTrace(known.getStackTrace());
      }
      error.initCause(known.getCause());
      return error;
    }
    return new SQLException(
        "Winnow failed unexpectedly: " + failure, SqlState.INTERNAL_ERROR.code(), failure);
  }

  /** Runs work that fails with unchecked exceptions. */
  public static <T> T call(Supplier<T> work) throws SQLException {
    try {
      return work.get();
    } catch (RuntimeException e) {
      throw translate(e);
    }
  }

  public static SQLFeatureNotSupportedException unsupported(String feature) {
    return new SQLFeatureNotSupportedException(
        "Winnow does not support " + feature + ".", SqlState.NOT_SUPPORTED.code());
  }

  public static SQLException readOnly() {
    return of(SqlState.READ_ONLY, "Winnow is read-only: it runs queries and changes no data.");
  }

  public static SQLException connectionClosed() {
    return of(SqlState.CONNECTION_CLOSED, "The connection is closed.");
  }

  public static SQLException invalid(String message) {
    return of(SqlState.INVALID_ARGUMENT, message);
  }

  public static SQLException cursorState(String message) {
    return new SQLException(message, INVALID_CURSOR_STATE);
  }

  public static SQLException outOfSequence(String message) {
    return new SQLException(message, OUT_OF_SEQUENCE);
  }

  public static SQLException missingParameter(int number) {
    return new SQLException("Parameter " + number + " has no value.", MISSING_PARAMETER);
  }

  /** Checks the number, from 1, of a column or parameter, and returns its index, from 0. */
  public static int index(String what, int number, int count) throws SQLException {
    if (number < 1 || number > count) {
      String range = count == 0 ? "there are none" : "they are numbered from 1 to " + count;
      throw new SQLException(
          "There is no " + what + " " + number + ": " + range + ".", INVALID_INDEX);
    }
    return number - 1;
  }

  public static void requireNotNegative(String what, long value) throws SQLException {
    if (value < 0) {
      throw invalid("The " + what + " is " + value + ", but must not be negative.");
    }
  }

  /** A chain of them; null if there are none. */
  public static @Nullable SQLWarning warnings(List<String> messages) {
    List<SQLWarning> chain =
        messages.stream().map(message -> new SQLWarning(message, WARNING_STATE)).toList();
    for (int i = 1; i < chain.size(); i++) {
      chain.get(i - 1).setNextWarning(chain.get(i));
    }
    return chain.isEmpty() ? null : chain.get(0);
  }
}
