package io.winnow.sql.internal.bind;

import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.WinnowException;
import java.util.Objects;

/** Turns whatever preparing a query threw into an error for the user. */
public final class QueryErrors {
  private QueryErrors() {}

  public static WinnowException explain(Throwable thrown) {
    Throwable root = thrown;
    for (Throwable cause = thrown; cause != null; cause = cause.getCause()) {
      if (cause instanceof WinnowException ours) {
        return ours;
      }
      root = cause;
    }
    if (root instanceof StackOverflowError) {
      return new WinnowException(
          SqlState.LIMIT_EXCEEDED,
          "The query is past the limit on nesting: a chain of operators, joins or sub-queries is too long.");
    }
    if (root instanceof OutOfMemoryError) {
      return new WinnowException(
          SqlState.OUT_OF_MEMORY, "The Java heap is too small to plan this query.");
    }
    // Another source says why it failed in words, but a fault in the code only names classes.
    String reason = Objects.toString(root.getMessage(), "").lines().findFirst().orElse("");
    boolean isInWords =
        !reason.isBlank()
            && !reason.matches("(?i).*(java\\.|org\\.apache|io\\.winnow|RECORDTYPE|\\$\\d).*");
    return new WinnowException(
        SqlState.NOT_SUPPORTED,
        "The query could not be planned" + (isInWords ? ": " + reason : "."),
        thrown);
  }
}
