package io.winnow.server.internal.backend;

import com.google.common.base.Throwables;
import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.WinnowException;
import io.winnow.server.internal.protocol.ClientException;
import io.winnow.server.internal.protocol.Diagnostic;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Puts a failure as a client is to see it: with PostgreSQL's SQLState, and with no server path. */
public final class ErrorReports {
  private static final Pattern PLACED =
      Pattern.compile("(?s)Line (\\d{1,9}), column (\\d{1,9}): (.*)\n  [^\n]*\n *\\^");

  /** The folders of an absolute path, or the whole of another source's URL. */
  private static final Pattern LOCATION =
      Pattern.compile(
          "\\bjdbc:\\S++|(?<![\\w./\\\\])(?:[A-Za-z]:)?[/\\\\](?:[^/\\\\\\s\"']++(?: [^/\\\\\\s\"']++){0,7}+[/\\\\])++");

  private final List<String> folders;
  private final Consumer<String> log;

  /**
   * @param folders paths under them are shown relative to them
   * @param log gets whatever was withheld from a client
   */
  public ErrorReports(List<Path> folders, Consumer<String> log) {
    this.folders =
        folders.stream()
            .filter(folder -> folder.getNameCount() > 0)
            .map(Path::toString)
            .sorted(Comparator.comparing(String::length).reversed())
            .toList();
    this.log = log;
  }

  /**
   * @param script all that the client sent
   * @param start where the statement that failed starts in it; negative if that is not known
   */
  Diagnostic of(Throwable failure, String script, int start) {
    if (failure instanceof ClientException refusal) {
      return Diagnostic.of(Diagnostic.Severity.ERROR, refusal);
    } else if (failure instanceof OutOfMemoryError) {
      return error(SqlState.OUT_OF_MEMORY, "The server's Java heap is full.", Map.of());
    } else if (!(failure instanceof WinnowException known)
        || known.state() == SqlState.INTERNAL_ERROR) {
      log.accept(
          "A statement failed unexpectedly. Please report this:\n"
              + Throwables.getStackTraceAsString(failure));
      return error(
          SqlState.INTERNAL_ERROR,
          "Winnow failed unexpectedly. The server's log has the details.",
          Map.of());
    }
    SqlState state = ((WinnowException) failure).state();
    String message = String.valueOf(failure.getMessage());
    if (state == SqlState.NOT_SUPPORTED
        && failure.getCause() != null
        && !(failure.getCause() instanceof WinnowException)) {
      log.accept(message + "\n" + Throwables.getStackTraceAsString(failure.getCause()));
    }
    Matcher placed = PLACED.matcher(message);
    if (start < 0 || !placed.matches()) {
      return error(state, withoutPaths(message, state), Map.of());
    }
    int at = start;
    for (int line = Integer.parseInt(placed.group(1)); line > 1; line--) {
      at = script.indexOf('\n', at) + 1;
    }
    at = Math.min(script.length(), at + Math.max(0, Integer.parseInt(placed.group(2)) - 1));
    return error(
        state,
        withoutPaths(placed.group(3), state),
        Map.of('P', Integer.toString(script.codePointCount(0, at) + 1)));
  }

  Diagnostic warning(String message) {
    return new Diagnostic(
        Diagnostic.Severity.WARNING, "01000", withoutPaths(message, SqlState.IO_ERROR), Map.of());
  }

  private static Diagnostic error(SqlState state, String message, Map<Character, String> details) {
    String code =
        switch (state) {
          case INVALID_TEXT -> "22P02";
          case TIMED_OUT -> SqlState.CANCELLED.code();
          // Of a model's other source. In class 08 it would make a pool drop this connection.
          case CANNOT_CONNECT, CONNECTION_CLOSED -> "58000";
          default -> state.code();
        };
    return new Diagnostic(Diagnostic.Severity.ERROR, code, message, details);
  }

  private String withoutPaths(String message, SqlState state) {
    String shown = message;
    for (String folder : folders) {
      shown =
          shown.replaceAll(
              "(?<![\\w./\\\\])"
                  + Pattern.quote(folder)
                  + "(?![/\\\\]\\.\\.)(?:[/\\\\]|(?![\\w-]))",
              "./");
    }
    // These quote the client's own text or a value, either of which may look like a path.
    boolean quotesData = state.code().startsWith("22") || state == SqlState.SYNTAX_ERROR;
    shown = quotesData ? shown : LOCATION.matcher(shown).replaceAll("…/");
    if (!shown.equals(message)) {
      log.accept(message);
    }
    return shown;
  }
}
