package io.winnow.server.internal.protocol;

import java.util.Map;

/**
 * An error or a notice, as a client is told it.
 *
 * @param details more fields by their codes, such as P for the position in the statement
 */
public record Diagnostic(
    Severity severity, String code, String message, Map<Character, String> details) {
  public enum Severity {
    NOTICE,
    WARNING,
    ERROR,
    /** The connection is closed after it. */
    FATAL
  }

  public static Diagnostic of(Severity severity, ClientException failure) {
    // Drivers prepare a statement again when they see this routine's name.
    boolean isStale = failure.state() == ClientException.State.RESULT_CHANGED;
    return new Diagnostic(
        severity,
        failure.state().code(),
        String.valueOf(failure.getMessage()),
        isStale ? Map.of('R', "RevalidateCachedQuery") : Map.of());
  }
}
