package io.winnow.sql.internal.parse;

import java.util.List;
import java.util.Map;

/** Says what to write in place of another dialect's syntax. */
final class SyntaxHints {

  /** By the words around the fault, with a caret before the one that the parser stopped at. */
  private static final Map<String, String> HINTS =
      Map.ofEntries(
          Map.entry("TOP ^", "For TOP, end the query with LIMIT."),
          Map.entry("REPLACE ^", "* REPLACE is not supported. Use * EXCLUDE and add the column."),
          Map.entry("EXCLUDE ^", "Put the excluded columns in parentheses."),
          Map.entry(
              "BY ^ALL", "ORDER BY ALL is not supported. List the columns or their positions."),
          Map.entry(", ^FROM", "Remove the comma before it."),
          Map.entry("^GROUPS", "A window's frame is ROWS or RANGE."),
          Map.entry("^UNNEST", "UNNEST belongs in FROM, as in FROM t, UNNEST(t.tags) AS u(tag)."),
          Map.entry("^COLLATE", "There are no collations: text is compared by code point."),
          Map.entry("^REGEXP", "The operator for a regular expression is ~."),
          Map.entry("^SEMI", "For a SEMI JOIN, use EXISTS."),
          Map.entry("^ANTI", "For an ANTI JOIN, use NOT EXISTS."),
          Map.entry("^[", "Write ARRAY[…] for a list, and double quotes around a name."),
          Map.entry("^$", "A parameter is written ?."),
          Map.entry(", ^:", "A parameter is written ?."),
          Map.entry("= ^:", "A parameter is written ?."));

  private SyntaxHints() {}

  /** A sentence with a space before it, or empty. */
  static String at(Token previous, Token fault) {
    String before = previous.key() + " ";
    String word = "^" + fault.key();
    for (String key : List.of(before + word, word, before + "^")) {
      if (HINTS.containsKey(key)) {
        return " " + HINTS.get(key);
      }
    }
    return Keywords.isReserved(fault.key()) ? " If it is a name, put it in double quotes." : "";
  }
}
