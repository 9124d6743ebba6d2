package io.winnow.core.internal.error;

import org.jspecify.annotations.Nullable;

/** A failure for the user to read: where, what was found and what to do. */
public class WinnowException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final SqlState state;

  public WinnowException(SqlState state, String message) {
    this(state, message, null);
  }

  public WinnowException(SqlState state, String message, @Nullable Throwable cause) {
    this(state, message, cause, true);
  }

  protected WinnowException(
      SqlState state, String message, @Nullable Throwable cause, boolean withStackTrace) {
    super(message, cause, true, withStackTrace);
    this.state = state;
  }

  public SqlState state() {
    return state;
  }
}
