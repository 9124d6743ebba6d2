package io.winnow.sql.internal.parse;

import static java.util.Objects.requireNonNull;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.CASE;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.END;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.EOF;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.EQ;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.IDENTIFIER;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.LBRACE_FN;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.LBRACKET;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.LPAREN;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.QUOTED_IDENTIFIER;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.RBRACE;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.RBRACKET;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.RPAREN;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.tokenImage;

import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.WinnowException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.apache.calcite.sql.parser.impl.Token;

/** Makes and classifies the tokens that Calcite's parser reads. */
final class Tokens {
  /** Operators that Calcite's grammar lacks. They are rewritten before it sees them. */
  static final int DOUBLE_COLON = -1;

  static final int REGEX_MATCH = -2;
  static final int JSON_TEXT = -3;

  private static final Map<String, Integer> KINDS = fixedTokens();

  private Tokens() {}

  private static Map<String, Integer> fixedTokens() {
    Map<String, Integer> kinds = new HashMap<>();
    for (int kind = 0; kind < tokenImage.length; kind++) {
      String image = tokenImage[kind];
      if (image.startsWith("\"")) {
        kinds.putIfAbsent(image.substring(1, image.length() - 1), kind);
      }
    }
    kinds.put("::", DOUBLE_COLON);
    kinds.put("->>", JSON_TEXT);
    kinds.put("==", EQ);
    for (String operator : List.of("~", "~*", "!~", "!~*")) {
      kinds.put(operator, REGEX_MATCH);
    }
    return kinds;
  }

  /** The kind of a keyword or operator; IDENTIFIER for any other text. */
  static int kindOf(String image) {
    return KINDS.getOrDefault(image.toUpperCase(Locale.ROOT), IDENTIFIER);
  }

  /** The kinds of the keywords and operators in a list with spaces between them. */
  static Set<Integer> kindsOf(String images) {
    Set<Integer> kinds = new HashSet<>();
    for (String image : images.split("\\s+", -1)) {
      kinds.add(requireNonNull(KINDS.get(image), image));
    }
    return kinds;
  }

  /** A new token at the place of another, so that errors point at what the user wrote. */
  static Token at(Token place, int kind, String image) {
    Token token = new Token();
    token.kind = kind;
    token.image = image;
    token.beginLine = place.beginLine;
    token.beginColumn = place.beginColumn;
    token.endLine = place.endLine;
    token.endColumn = place.endColumn;
    return token;
  }

  static Token quotedName(Token place, String name) {
    return at(place, QUOTED_IDENTIFIER, '"' + name.replace("\"", "\"\"") + '"');
  }

  /** The token's kind, or EOF outside the list. */
  static int kindAt(List<Token> tokens, int index) {
    return index < 0 || index >= tokens.size() ? EOF : tokens.get(index).kind;
  }

  static boolean isWord(Token token) {
    char last = token.image.charAt(token.image.length() - 1);
    return token.kind == IDENTIFIER
        || (Character.isLetter(token.image.charAt(0)) && last != '\'' && last != '"');
  }

  static boolean isName(int kind) {
    return kind == IDENTIFIER || kind == QUOTED_IDENTIFIER;
  }

  static boolean opens(int kind) {
    return kind == LPAREN || kind == LBRACKET || kind == CASE || kind == LBRACE_FN;
  }

  static boolean closes(int kind) {
    return kind == RPAREN || kind == RBRACKET || kind == END || kind == RBRACE;
  }

  /** The text inside a QUOTED_STRING. */
  static String unquote(Token token) {
    return token.image.substring(1, token.image.length() - 1).replace("''", "'");
  }

  static WinnowException error(SqlState state, Token token, String problem) {
    return new WinnowException(
        state, "Line " + token.beginLine + ", column " + token.beginColumn + ": " + problem);
  }
}
