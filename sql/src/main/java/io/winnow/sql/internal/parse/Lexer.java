package io.winnow.sql.internal.parse;

import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.APPROX_NUMERIC_LITERAL;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.BINARY_STRING_LITERAL;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.C_STYLE_ESCAPED_STRING_LITERAL;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.DECIMAL_NUMERIC_LITERAL;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.IDENTIFIER;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.PREFIXED_STRING_LITERAL;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.QUOTED_IDENTIFIER;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.QUOTED_STRING;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.UNICODE_STRING_LITERAL;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.UNSIGNED_INTEGER_LITERAL;

import io.winnow.core.internal.error.SqlState;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.apache.calcite.sql.parser.impl.Token;

/**
 * Splits SQL into the tokens of Calcite's grammar. Calcite's own lexer lacks PostgreSQL's
 * operators, and its generated methods are too large for the JIT to compile.
 */
final class Lexer {
  private static final int LONGEST_OPERATOR = 3;

  private final String sql;
  private int position;
  private int line = 1;
  private int lineStart;
  private int linesCountedTo;

  private Lexer(String sql) {
    this.sql = sql;
  }

  static List<Token> tokens(String sql) {
    Lexer lexer = new Lexer(sql);
    List<Token> tokens = new ArrayList<>();
    while (lexer.skipBlanks()) {
      tokens.add(lexer.next());
    }
    return tokens;
  }

  /** The tokens of SQL that stands in for what the user wrote at {@code place}. */
  static List<Token> tokensAt(Token place, String sql) {
    return tokens(sql).stream().map(token -> Tokens.at(place, token.kind, token.image)).toList();
  }

  private boolean skipBlanks() {
    while (position < sql.length()) {
      char c = peek(0);
      if (Character.isWhitespace(c) || Character.isSpaceChar(c) || c == '\uFEFF' || c == '\u200B') {
        position++;
      } else if (c == '-' && peek(1) == '-') {
        while (position < sql.length() && peek(0) != '\n' && peek(0) != '\r') {
          position++;
        }
      } else if (c == '/' && peek(1) == '*') {
        int end = sql.indexOf("*/", position + 2);
        if (end < 0) {
          throw Tokens.error(SqlState.SYNTAX_ERROR, begin(), "This comment is never closed.");
        }
        position = end + 2;
      } else {
        return true;
      }
    }
    return false;
  }

  private Token next() {
    int start = position;
    Token token = begin();
    char c = peek(0);
    if (c == '\'') {
      token.kind = quoted(token, QUOTED_STRING);
    } else if (c == '"' || c == '`') {
      token.kind = quoted(token, QUOTED_IDENTIFIER);
    } else if (isDigit(c) || (c == '.' && isDigit(peek(1)))) {
      token.kind = number();
      if (peek(0) == '_' || Character.isLetter(peek(0))) {
        throw Tokens.error(
            SqlState.SYNTAX_ERROR,
            token,
            "A number runs into " + peek(0) + ". Write only digits, or put a space after them.");
      }
    } else if (c == '_' || Character.isLetter(sql.codePointAt(position))) {
      token.kind = word(token);
    } else {
      token.kind = operator(token);
    }
    token.image = sql.substring(start, position);
    countLines(position - 1);
    token.endLine = line;
    token.endColumn = position - lineStart;
    return c == '`'
        ? Tokens.quotedName(token, sql.substring(start + 1, position - 1).replace("``", "`"))
        : token;
  }

  private Token begin() {
    countLines(position);
    Token token = new Token();
    token.beginLine = line;
    token.beginColumn = position - lineStart + 1;
    return token;
  }

  private void countLines(int end) {
    for (; linesCountedTo < end; linesCountedTo++) {
      if (sql.charAt(linesCountedTo) == '\n') {
        line++;
        lineStart = linesCountedTo + 1;
      }
    }
  }

  private int quoted(Token token, int kind) {
    char quote = sql.charAt(position++);
    while (position < sql.length()) {
      char c = sql.charAt(position++);
      if ((c == '\\' && kind == C_STYLE_ESCAPED_STRING_LITERAL)
          || (c == quote && peek(0) == quote)) {
        position++;
      } else if (c == quote) {
        return kind;
      }
    }
    throw Tokens.error(SqlState.SYNTAX_ERROR, token, "The quote " + quote + " is never closed.");
  }

  private int number() {
    int kind = UNSIGNED_INTEGER_LITERAL;
    skipDigits();
    if (peek(0) == '.') {
      position++;
      skipDigits();
      kind = DECIMAL_NUMERIC_LITERAL;
    }
    int firstDigit = peek(1) == '+' || peek(1) == '-' ? 2 : 1;
    if ((peek(0) == 'e' || peek(0) == 'E') && isDigit(peek(firstDigit))) {
      position += firstDigit;
      skipDigits();
      kind = APPROX_NUMERIC_LITERAL;
    }
    return kind;
  }

  private int word(Token token) {
    int start = position;
    while (position < sql.length() && isWordPart(sql.codePointAt(position))) {
      position += Character.charCount(sql.codePointAt(position));
    }
    String word = sql.substring(start, position).toUpperCase(Locale.ROOT);
    if (word.equals("U") && peek(0) == '&' && peek(1) == '\'') {
      position++;
      return quoted(token, UNICODE_STRING_LITERAL);
    }
    if (peek(0) == '\'' && word.length() == 1) {
      return switch (word) {
        case "X" -> quoted(token, BINARY_STRING_LITERAL);
        case "E" -> quoted(token, C_STYLE_ESCAPED_STRING_LITERAL);
        case "N" -> quoted(token, PREFIXED_STRING_LITERAL);
        default -> IDENTIFIER;
      };
    }
    return Tokens.kindOf(word);
  }

  private int operator(Token token) {
    for (int length = Math.min(LONGEST_OPERATOR, sql.length() - position); length > 0; length--) {
      int kind = Tokens.kindOf(sql.substring(position, position + length));
      if (kind != IDENTIFIER) {
        position += length;
        return kind;
      }
    }
    String found = Character.toString(sql.codePointAt(position));
    String hint = "‘’“”".contains(found) ? " Use straight quotes." : "";
    throw Tokens.error(
        SqlState.SYNTAX_ERROR, token, "The character " + found + " is not SQL." + hint);
  }

  private void skipDigits() {
    while (isDigit(peek(0))) {
      position++;
    }
  }

  private char peek(int offset) {
    return position + offset < sql.length() ? sql.charAt(position + offset) : '\0';
  }

  private static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }

  private static boolean isWordPart(int codePoint) {
    return codePoint == '$'
        || (Character.isUnicodeIdentifierPart(codePoint)
            && !Character.isIdentifierIgnorable(codePoint));
  }
}
