package io.winnow.core.internal.error;

import org.jspecify.annotations.Nullable;

/**
 * An expression has no value for one row, as in a division by zero. A filter holds it back until it
 * knows that the row needs that value, so it is cheap to throw: it has no stack trace.
 */
public final class ValueException extends WinnowException {
  private static final long serialVersionUID = 1;

  public ValueException(SqlState state, String message) {
    this(state, message, null);
  }

  public ValueException(SqlState state, String message, @Nullable Throwable cause) {
    super(state, message, cause, false);
  }
}
