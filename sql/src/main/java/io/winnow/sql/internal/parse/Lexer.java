package io.winnow.sql.internal.parse;

import io.winnow.core.internal.error.Cancellation;
import io.winnow.core.internal.error.SqlState;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.jspecify.annotations.Nullable;

/** Splits a statement into tokens as PostgreSQL does, with backticks and JDBC's braces besides. */
final class Lexer {
  /** Longer ones first. */
  private static final List<String> LONG_SYMBOLS =
      List.of(
          "!~~* ->> #>> !~* ~~* !~~ ||/ <> != <= >= || :: => -> #> !~ ~* ~~ << >> @> <@ && ^@ |/"
              .split(" "));

  private static final String SYMBOLS = "(),.;+-*/%^=<>[]{}?:~&|#@$";
  private static final String[] SYMBOL_KEYS = SYMBOLS.split("");
  private static final String SECOND_IN_SYMBOL = "~>=|:*<@&/";
  private static final int TOKENS_BETWEEN_CHECKS = 4096;

  private final String sql;
  private final boolean foldsNames;
  private int position;
  private int line = 1;
  private int lineStart;
  private int linesCountedTo;
  private boolean commentsNest = true;

  /** Of the token that is being read. */
  private int start;

  Lexer(String sql, boolean foldsNames) {
    this.sql = sql;
    this.foldsNames = foldsNames;
  }

  /**
   * The last token is of the type END.
   *
   * @param foldsNames whether a name without quotes is put in lower case
   */
  static List<Token> tokens(String sql, boolean foldsNames, Cancellation cancellation) {
    Lexer lexer = new Lexer(sql, foldsNames);
    List<Token> tokens = new ArrayList<>();
    int end = 0;
    while (lexer.skipBlanks()) {
      tokens.add(lexer.next());
      end = lexer.position;
      if (tokens.size() % TOKENS_BETWEEN_CHECKS == 0) {
        cancellation.check();
      }
    }
    lexer.start = end;
    lexer.position = end;
    tokens.add(lexer.token(Token.Type.END, "", ""));
    return tokens;
  }

  /** Whether a token follows. */
  boolean skipBlanks() {
    while (position < sql.length()) {
      char c = sql.charAt(position);
      if (c == ' ' || ((c < ' ' || c > '~') && isBlank(c))) {
        position++;
      } else if (c == '-' && peek(1) == '-') {
        while (position < sql.length() && peek(0) != '\n' && peek(0) != '\r') {
          position++;
        }
      } else if (c == '/' && peek(1) == '*') {
        skipComment();
      } else {
        return true;
      }
    }
    return false;
  }

  private static boolean isBlank(char c) {
    return Character.isWhitespace(c) || Character.isSpaceChar(c) || c == '\uFEFF' || c == '\u200B';
  }

  /** Comments nest, unless that leaves one open, as a path with a wildcard in it would. */
  private void skipComment() {
    int depth = 0;
    for (int i = position; commentsNest && i < sql.length(); i++) {
      if (sql.startsWith("/*", i)) {
        depth++;
        i++;
      } else if (sql.startsWith("*/", i)) {
        i++;
        if (--depth == 0) {
          position = i + 1;
          return;
        }
      }
    }
    commentsNest = false;
    int end = sql.indexOf("*/", position + 2);
    if (end < 0) {
      start = position;
      throw error("This comment is never closed.");
    }
    position = end + 2;
  }

  /** Stands where the token or comment starts that could not be read. */
  Token unfinished() {
    return token(Token.Type.END, "", "");
  }

  Token next() {
    start = position;
    char c = peek(0);
    if (c == '\'') {
      return token(Token.Type.STRING, string(false), "");
    } else if (c == '"' || c == '`') {
      return quotedName(quoted(false));
    } else if (isDigit(c) || (c == '.' && isDigit(peek(1)))) {
      return number();
    } else if (c == '_' || Character.isLetter(sql.codePointAt(position))) {
      return word();
    }
    Token dollarQuoted = c == '$' ? dollarQuoted() : null;
    return dollarQuoted != null ? dollarQuoted : symbol();
  }

  private Token quotedName(String name) {
    if (name.isEmpty()) {
      throw error("A name in double quotes cannot be empty. Text goes in single quotes.");
    }
    return token(Token.Type.QUOTED_NAME, name, "");
  }

  /** Strings with only a line break between them are one string. */
  private String string(boolean hasBackslashes) {
    String first = quoted(hasBackslashes);
    StringBuilder joined = null;
    while (true) {
      int end = position;
      if (!skipBlanks() || peek(0) != '\'' || sql.substring(end, position).indexOf('\n') < 0) {
        position = end;
        return joined == null ? first : joined.toString();
      }
      joined = (joined == null ? new StringBuilder(first) : joined).append(quoted(hasBackslashes));
    }
  }

  /** The text between quotes, with each doubled quote made single. Backslashes stay. */
  private String quoted(boolean hasBackslashes) {
    char quote = sql.charAt(position++);
    int from = position;
    StringBuilder text = null;
    while (position < sql.length()) {
      char c = sql.charAt(position++);
      if (c == '\\' && hasBackslashes) {
        position++;
      } else if (c == quote && peek(0) == quote) {
        text = (text == null ? new StringBuilder() : text).append(sql, from, position);
        from = ++position;
      } else if (c == quote) {
        return text == null
            ? sql.substring(from, position - 1)
            : text.append(sql, from, position - 1).toString();
      }
    }
    throw error("The quote " + quote + " is never closed.");
  }

  private @Nullable Token dollarQuoted() {
    int length = 1;
    while (peek(length) == '_'
        || Character.isLetter(peek(length))
        || (length > 1 && isDigit(peek(length)))) {
      length++;
    }
    if (peek(length) != '$') {
      return null;
    }
    String tag = sql.substring(position, position + length + 1);
    int end = sql.indexOf(tag, position + tag.length());
    if (end < 0) {
      throw error("The quote " + tag + " is never closed.");
    }
    position = end + tag.length();
    return token(Token.Type.STRING, sql.substring(start + tag.length(), end), "");
  }

  private Token number() {
    skipDigits();
    if (peek(0) == '.') {
      position++;
      skipDigits();
    }
    int firstDigit = peek(1) == '+' || peek(1) == '-' ? 2 : 1;
    if ((peek(0) == 'e' || peek(0) == 'E') && isDigit(peek(firstDigit))) {
      position += firstDigit;
      skipDigits();
    }
    if (peek(0) == '_' || Character.isLetter(peek(0))) {
      throw error(
          "A number runs into " + peek(0) + ". Write only digits, or put a space after them.");
    }
    return token(Token.Type.NUMBER, sql.substring(start, position), "");
  }

  private Token word() {
    while (position < sql.length() && isWordPart(sql.codePointAt(position))) {
      position += Character.charCount(sql.codePointAt(position));
    }
    String written = sql.substring(start, position);
    String key = written.toUpperCase(Locale.ROOT);
    if (key.equals("U") && peek(0) == '&' && (peek(1) == '\'' || peek(1) == '"')) {
      position++;
      return peek(0) == '"'
          ? quotedName(withUnicodeEscapes(quoted(false)))
          : token(Token.Type.STRING, withUnicodeEscapes(string(false)), "");
    }
    if (peek(0) == '\'' && key.equals("E")) {
      return token(Token.Type.STRING, StringEscapes.backslashes(string(true), this::error), "");
    } else if (peek(0) == '\'' && (key.equals("N") || key.equals("X"))) {
      return token(key.equals("N") ? Token.Type.STRING : Token.Type.BYTES, string(false), "");
    }
    return token(Token.Type.WORD, foldsNames ? lowerAscii(written) : written, key);
  }

  /** PostgreSQL folds no other letters. */
  private static String lowerAscii(String name) {
    char[] letters = name.toCharArray();
    for (int i = 0; i < letters.length; i++) {
      letters[i] = letters[i] < 128 ? Character.toLowerCase(letters[i]) : letters[i];
    }
    return new String(letters);
  }

  private String withUnicodeEscapes(String text) {
    int end = position;
    String keyword = "UESCAPE";
    if (!skipBlanks() || !sql.regionMatches(true, position, keyword, 0, keyword.length())) {
      position = end;
      return StringEscapes.unicode(text, '\\', this::error);
    }
    position += keyword.length();
    String escape = skipBlanks() && peek(0) == '\'' ? quoted(false) : "";
    if (escape.length() != 1) {
      throw error("UESCAPE needs one character in quotes.");
    }
    return StringEscapes.unicode(text, escape.charAt(0), this::error);
  }

  private Token symbol() {
    if (SECOND_IN_SYMBOL.indexOf(peek(1)) >= 0) {
      for (String symbol : LONG_SYMBOLS) {
        // The slash of "||/*" starts a comment.
        if (sql.startsWith(symbol, position)
            && !sql.startsWith("/*", position + symbol.length() - 1)) {
          position += symbol.length();
          return token(Token.Type.SYMBOL, symbol, symbol);
        }
      }
    }
    int index = SYMBOLS.indexOf(peek(0));
    if (index < 0) {
      String found = Character.toString(sql.codePointAt(position));
      String hint = "‘’“”".contains(found) ? " Use straight quotes." : "";
      throw error("The character " + found + " is not SQL." + hint);
    }
    position++;
    return token(Token.Type.SYMBOL, SYMBOL_KEYS[index], SYMBOL_KEYS[index]);
  }

  private Token token(Token.Type type, String value, String key) {
    SqlParserPos place = place().withQuoting(type == Token.Type.QUOTED_NAME);
    return new Token(type, value, key, start, position, place);
  }

  private StatementException error(String message) {
    return new StatementException(SqlState.SYNTAX_ERROR, place(), message);
  }

  private SqlParserPos place() {
    for (; linesCountedTo < start; linesCountedTo++) {
      if (sql.charAt(linesCountedTo) == '\n') {
        line++;
        lineStart = linesCountedTo + 1;
      }
    }
    return new SqlParserPos(line, start - lineStart + 1);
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
