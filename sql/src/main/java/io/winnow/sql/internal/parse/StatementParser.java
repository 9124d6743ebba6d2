package io.winnow.sql.internal.parse;

import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.EOF;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.SEMICOLON;

import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.WinnowException;
import io.winnow.core.internal.text.Spelling;
import java.io.StringReader;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.calcite.avatica.util.Casing;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.parser.impl.ParseException;
import org.apache.calcite.sql.parser.impl.SimpleCharStream;
import org.apache.calcite.sql.parser.impl.SqlParserImpl;
import org.apache.calcite.sql.parser.impl.SqlParserImplTokenManager;
import org.apache.calcite.sql.parser.impl.Token;

/**
 * Parses one statement: its tokens are brought into Calcite's grammar, and Calcite does the rest.
 */
public final class StatementParser {
  static final int MAX_NESTING = 200;
  private static final int MAX_CHAIN = 1_000;
  private static final Set<Integer> CHAIN_LINKS = Tokens.kindsOf("+ - * / % || AND OR");
  private static final Set<Integer> CHAIN_BREAKS = Tokens.kindsOf(", SELECT WHEN THEN ON WHERE");
  private static final int MAX_CHARACTERS = 32_000_000;
  private static final Set<String> WRITES =
      Set.of(
          "INSERT",
          "UPDATE",
          "DELETE",
          "MERGE",
          "UPSERT",
          "REPLACE",
          "TRUNCATE",
          "CREATE",
          "ALTER",
          "DROP",
          "GRANT",
          "REVOKE",
          "COPY",
          "COMMENT",
          "RENAME");

  private static final List<String> QUERY_VERBS = List.of("SELECT", "WITH", "VALUES", "TABLE");

  private StatementParser() {}

  public static ParsedStatement parse(String sql) {
    if (sql.length() > MAX_CHARACTERS) {
      throw new WinnowException(
          SqlState.LIMIT_EXCEEDED,
          String.format(
              Locale.ROOT,
              "The statement has %,d characters; the limit is %,d.",
              sql.length(),
              MAX_CHARACTERS));
    }
    List<Token> tokens = oneStatement(Lexer.tokens(sql));
    ParsedStatement.Mode mode = takeExplain(tokens);
    if (tokens.isEmpty()) {
      throw new WinnowException(SqlState.SYNTAX_ERROR, "The statement holds no query.");
    }
    String verb = tokens.get(0).image.toUpperCase(Locale.ROOT);
    if (WRITES.contains(verb)) {
      throw new WinnowException(
          SqlState.READ_ONLY, "Winnow is read-only, so it cannot run " + verb + ".");
    }
    if (Tokens.isWord(tokens.get(0)) && !QUERY_VERBS.contains(verb)) {
      throw notAQuery(verb);
    }
    tokens = Clauses.expand(JdbcEscapes.expand(tokens));
    KeywordNames.quoteIn(tokens);
    WideConditions wide = new WideConditions();
    tokens = wide.rewrite(InfixFunctions.expand(Shorthands.expand(tokens)));
    checkNesting(tokens);
    SqlNode query = parseWithCalcite(tokens);
    if (!query.isA(SqlKind.QUERY)) {
      throw notAQuery(verb);
    }
    return new ParsedStatement(mode, query, wide.operators());
  }

  private static WinnowException notAQuery(String verb) {
    String suggestion = Spelling.suggestion(verb, QUERY_VERBS);
    return new WinnowException(
        suggestion.isEmpty() ? SqlState.NOT_SUPPORTED : SqlState.SYNTAX_ERROR,
        "Winnow runs only queries, and " + verb + " does not start one." + suggestion);
  }

  static WinnowException nestedTooDeeply(Token token) {
    return Tokens.error(
        SqlState.LIMIT_EXCEEDED,
        token,
        "The statement nests deeper than the limit of " + MAX_NESTING + " levels.");
  }

  private static List<Token> oneStatement(List<Token> tokens) {
    while (Tokens.kindAt(tokens, tokens.size() - 1) == SEMICOLON) {
      tokens.remove(tokens.size() - 1);
    }
    for (Token token : tokens) {
      if (token.kind == SEMICOLON) {
        throw Tokens.error(
            SqlState.SYNTAX_ERROR,
            token,
            "More follows this semicolon. Run one statement at a time.");
      }
    }
    return tokens;
  }

  private static ParsedStatement.Mode takeExplain(List<Token> tokens) {
    if (!take(tokens, "EXPLAIN")) {
      return ParsedStatement.Mode.RUN;
    }
    boolean analyze = take(tokens, "ANALYZE") || take(tokens, "ANALYSE");
    if (take(tokens, "PLAN")) {
      take(tokens, "FOR");
    }
    return analyze ? ParsedStatement.Mode.EXPLAIN_ANALYZE : ParsedStatement.Mode.EXPLAIN;
  }

  private static boolean take(List<Token> tokens, String word) {
    boolean found = !tokens.isEmpty() && tokens.get(0).image.equalsIgnoreCase(word);
    if (found) {
      tokens.remove(0);
    }
    return found;
  }

  private static void checkNesting(List<Token> tokens) {
    // Calcite's parser is quadratic in a chain of operators, and its validator recurses along it.
    int[] chainLengths = new int[MAX_NESTING + 1];
    int depth = 0;
    for (Token token : tokens) {
      if (Tokens.opens(token.kind)) {
        if (++depth > MAX_NESTING) {
          throw nestedTooDeeply(token);
        }
        chainLengths[depth] = 0;
      } else if (Tokens.closes(token.kind)) {
        depth = Math.max(0, depth - 1);
      } else if (CHAIN_BREAKS.contains(token.kind)) {
        chainLengths[depth] = 0;
      } else if (CHAIN_LINKS.contains(token.kind) && ++chainLengths[depth] > MAX_CHAIN) {
        throw Tokens.error(
            SqlState.LIMIT_EXCEEDED,
            token,
            "This expression is past the limit of 1,000 operators in a row. If it is a condition, put it in parentheses.");
      }
    }
  }

  private static SqlNode parseWithCalcite(List<Token> tokens) {
    SqlParserImpl parser = new SqlParserImpl(new Replay(tokens));
    parser.setQuotedCasing(Casing.UNCHANGED);
    parser.setUnquotedCasing(Casing.UNCHANGED);
    parser.setIdentifierMaxLength(Integer.MAX_VALUE);
    parser.setConformance(Dialect.INSTANCE);
    try {
      return parser.SqlStmtEof();
    } catch (ParseException e) {
      throw syntaxError(e, tokens);
    } catch (IndexOutOfBoundsException | ClassCastException | AssertionError e) {
      // Calcite's operator-precedence step fails in these ways on a misplaced operator.
      throw Tokens.error(
          SqlState.SYNTAX_ERROR,
          parser.token,
          "Syntax error: an operator is out of place in the expression that ends here.");
    }
  }

  private static WinnowException syntaxError(ParseException failure, List<Token> tokens) {
    if (failure.currentToken == null) {
      return new WinnowException(SqlState.SYNTAX_ERROR, String.valueOf(failure.getMessage()));
    }
    // The parser looks ahead, so the token at fault is the last of the longest attempt.
    Token token = failure.currentToken.next;
    int attemptLength =
        Stream.of(failure.expectedTokenSequences).mapToInt(s -> s.length).max().orElse(1);
    for (int i = 1; i < attemptLength && token.kind != EOF && token.next != null; i++) {
      token = token.next;
    }
    if (token.kind == EOF) {
      return Tokens.error(
          SqlState.SYNTAX_ERROR, token, "Syntax error: the statement ends too soon.");
    }
    String hint = SyntaxHints.at(tokens, token);
    return Tokens.error(
        SqlState.SYNTAX_ERROR, token, "Syntax error at " + token.image + "." + hint);
  }

  /** Feeds prepared tokens to the parser in place of its lexer. */
  private static final class Replay extends SqlParserImplTokenManager {
    private final Iterator<Token> tokens;
    private final Token last;

    Replay(List<Token> tokens) {
      super(new SimpleCharStream(new StringReader(""), 1, 1, 1));
      this.tokens = tokens.iterator();
      this.last = tokens.get(tokens.size() - 1);
    }

    @Override
    public Token getNextToken() {
      return tokens.hasNext() ? tokens.next() : Tokens.at(last, EOF, "");
    }
  }
}
