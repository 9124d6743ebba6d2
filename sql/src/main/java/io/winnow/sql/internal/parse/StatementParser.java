package io.winnow.sql.internal.parse;

import io.winnow.adapter.internal.option.Dialect;
import io.winnow.core.internal.error.Cancellation;
import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.WinnowException;
import io.winnow.core.internal.text.Spelling;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.parser.SqlParserPos;

/** Parses one statement. The rules of the grammar are shared among the other parsers here. */
public final class StatementParser {
  private static final int MAX_CHARACTERS = 32_000_000;
  private static final Set<String> WRITES =
      Set.of(
          "INSERT UPDATE DELETE MERGE UPSERT REPLACE TRUNCATE CREATE ALTER DROP GRANT REVOKE COPY COMMENT RENAME"
              .split(" "));

  private StatementParser() {}

  public static ParsedStatement parse(String sql, Dialect dialect, Cancellation cancellation) {
    if (sql.length() > MAX_CHARACTERS) {
      throw new WinnowException(
          SqlState.LIMIT_EXCEEDED,
          String.format(
              Locale.ROOT,
              "The statement has %,d characters; the limit is %,d.",
              sql.length(),
              MAX_CHARACTERS));
    }
    try {
      List<Token> tokens = Lexer.tokens(sql, dialect == Dialect.POSTGRESQL, cancellation);
      return statement(sql, new TokenCursor(sql, tokens, cancellation));
    } catch (StatementException e) {
      throw e.shownIn(sql);
    }
  }

  private static ParsedStatement statement(String sql, TokenCursor in) {
    skipSemicolons(in);
    ParsedStatement.Mode mode = mode(in);
    if (in.peek().type() == Token.Type.END) {
      throw new WinnowException(SqlState.SYNTAX_ERROR, "The statement holds no query.");
    }
    String verb = in.peek().key();
    if (WRITES.contains(verb)) {
      throw new WinnowException(
          SqlState.READ_ONLY, "Winnow is read-only, so it cannot run " + verb + ".");
    }
    if (in.peek().type() == Token.Type.WORD && !QueryParser.VERBS.contains(verb)) {
      String suggestion = Spelling.suggestion(verb, QueryParser.VERBS);
      throw new StatementException(
          suggestion.isEmpty() ? SqlState.NOT_SUPPORTED : SqlState.SYNTAX_ERROR,
          in.position(),
          "Winnow runs only queries, and " + verb + " does not start one." + suggestion);
    }
    SqlNode query = new QueryParser(in).query();
    SqlParserPos end = in.position();
    boolean wasEnded = skipSemicolons(in);
    if (in.peek().type() != Token.Type.END) {
      throw wasEnded
          ? new StatementException(
              SqlState.SYNTAX_ERROR,
              end,
              "More follows this semicolon. Run one statement at a time.")
          : in.unexpected();
    }
    return new ParsedStatement(sql, mode, query, in.parameterCount(), in.treeDepth());
  }

  private static boolean skipSemicolons(TokenCursor in) {
    boolean found = in.at(";");
    while (in.at(";")) {
      in.next();
    }
    return found;
  }

  private static ParsedStatement.Mode mode(TokenCursor in) {
    if (!in.accept("EXPLAIN")) {
      return ParsedStatement.Mode.RUN;
    }
    boolean analyze = in.accept("ANALYZE") || in.accept("ANALYSE");
    if (in.accept("PLAN")) {
      in.accept("FOR");
    }
    return analyze ? ParsedStatement.Mode.EXPLAIN_ANALYZE : ParsedStatement.Mode.EXPLAIN;
  }
}
