package io.winnow.sql.internal.validate;

import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.WinnowException;
import io.winnow.core.internal.text.Spelling;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.calcite.runtime.CalciteContextException;
import org.apache.calcite.runtime.CalciteException;

/** Turns whatever preparing a query threw into an error for the user. */
public final class QueryErrors {
  private static final Pattern UNKNOWN_COLUMN =
      Pattern.compile(
          "(?:Column|Unknown identifier|Unknown field) '(.*?)'(?: not found.*)?", Pattern.DOTALL);
  private static final Pattern UNKNOWN_TABLE =
      Pattern.compile("(?:Object|Table) '(.*?)' not found.*", Pattern.DOTALL);
  private static final Pattern UNKNOWN_FUNCTION =
      Pattern.compile("No match found for function signature (.*?)\\(.*", Pattern.DOTALL);

  /** What to write for the functions of other dialects. */
  private static final Map<String, String> EQUIVALENTS =
      Map.of(
          "strftime",
          "to_char",
          "date_format",
          "to_char",
          "strptime",
          "to_timestamp",
          "epoch",
          "EXTRACT(EPOCH FROM …)",
          "group_concat",
          "string_agg",
          "date_add",
          "+ INTERVAL",
          "age",
          "subtraction or timestampdiff",
          "getdate",
          "now()",
          "today",
          "current_date",
          "format",
          "concat");

  /** The names that a misspelt one may have meant. */
  interface Names {
    Collection<String> of(SqlState missing);
  }

  private QueryErrors() {}

  public static WinnowException explain(Throwable thrown) {
    return explain(thrown, missing -> List.of());
  }

  static WinnowException explain(Throwable thrown, Names names) {
    Throwable root = thrown;
    CalciteContextException located = null;
    for (Throwable cause = thrown; cause != null; cause = cause.getCause()) {
      if (cause instanceof WinnowException ours) {
        return ours;
      }
      located = cause instanceof CalciteContextException context ? context : located;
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
    String message =
        String.valueOf(root.getMessage())
            .replaceAll(" CHARACTER SET \"UTF-8\"| NOT NULL(?= to type|$)", "");
    if (located != null) {
      return invalid(
          "Line " + located.getPosLine() + ", column " + located.getPosColumn() + ": ",
          message,
          names);
    }
    return thrown instanceof CalciteException
        ? invalid("", message, names)
        : new WinnowException(
            SqlState.NOT_SUPPORTED,
            "The query could not be planned: " + root.toString().lines().findFirst().orElse(""),
            thrown);
  }

  private static WinnowException invalid(String place, String message, Names names) {
    Map<SqlState, Pattern> patterns =
        Map.of(
            SqlState.UNKNOWN_COLUMN, UNKNOWN_COLUMN,
            SqlState.UNKNOWN_TABLE, UNKNOWN_TABLE,
            SqlState.UNKNOWN_FUNCTION, UNKNOWN_FUNCTION);
    String sentence = place + message + (message.endsWith("?") || message.endsWith(".") ? "" : ".");
    for (Map.Entry<SqlState, Pattern> entry : patterns.entrySet()) {
      Matcher unknown = entry.getValue().matcher(message);
      if (unknown.matches()) {
        List<String> others =
            names.of(entry.getKey()).stream()
                .filter(name -> !name.equals(unknown.group(1)))
                .toList();
        String instead =
            entry.getKey() == SqlState.UNKNOWN_FUNCTION
                ? EQUIVALENTS.get(unknown.group(1).toLowerCase(Locale.ROOT))
                : null;
        return new WinnowException(
            entry.getKey(),
            sentence
                + (instead != null
                    ? " Use " + instead + "."
                    : Spelling.suggestion(unknown.group(1), others)));
      }
    }
    return new WinnowException(
        message.startsWith("Cannot apply") ? SqlState.TYPE_MISMATCH : SqlState.INVALID_QUERY,
        sentence);
  }
}
