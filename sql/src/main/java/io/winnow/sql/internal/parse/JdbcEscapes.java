package io.winnow.sql.internal.parse;

import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.DATE;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.LBRACE;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.LBRACE_FN;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.RBRACE;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.TIME;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.TIMESTAMP;

import io.winnow.core.internal.error.SqlState;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.apache.calcite.sql.parser.impl.Token;

/** Replaces JDBC's escapes, such as <code>{d '2024-01-31'}</code>, with the SQL they stand for. */
final class JdbcEscapes {
  /** ODBC's functions that Calcite has only outside an escape. */
  private static final Set<Integer> STANDARD_FUNCTIONS =
      Tokens.kindsOf(
          "EXTRACT POSITION CHAR_LENGTH CHARACTER_LENGTH OCTET_LENGTH CURRENT_DATE CURRENT_TIME CURRENT_TIMESTAMP");

  private JdbcEscapes() {}

  static List<Token> expand(List<Token> tokens) {
    List<Token> out = new ArrayList<>(tokens.size());
    Deque<Boolean> keepsClosingBrace = new ArrayDeque<>();
    for (int i = 0; i < tokens.size(); i++) {
      Token token = tokens.get(i);
      if (token.kind == LBRACE && i + 1 < tokens.size()) {
        Token word = tokens.get(++i);
        String escape = word.image.toLowerCase(Locale.ROOT);
        boolean isKept =
            escape.equals("fn") && !STANDARD_FUNCTIONS.contains(Tokens.kindAt(tokens, i + 1));
        keepsClosingBrace.push(isKept);
        switch (escape) {
          case "fn" -> {
            if (isKept) {
              out.add(Tokens.at(token, LBRACE_FN, "{fn"));
            }
          }
          case "d" -> out.add(Tokens.at(token, DATE, "DATE"));
          case "t" -> out.add(Tokens.at(token, TIME, "TIME"));
          case "ts" -> out.add(Tokens.at(token, TIMESTAMP, "TIMESTAMP"));
          case "escape", "limit" -> out.add(word);
          case "oj" -> {}
          default ->
              throw Tokens.error(
                  SqlState.SYNTAX_ERROR, token, "There is no JDBC escape {" + word.image + " …}.");
        }
      } else if (token.kind != RBRACE || keepsClosingBrace.isEmpty() || keepsClosingBrace.pop()) {
        out.add(token);
      }
    }
    return out;
  }
}
