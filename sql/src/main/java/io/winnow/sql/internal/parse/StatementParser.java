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
      TokenCursor in = new TokenCursor(sql, dialect, cancellation);
      in.skipSemicolons();
      ParsedStatement.Mode mode = mode(in);
      SqlNode query = ShowParser.describe(in);
      if (query == null) {
        query =
            query(
                in.accept("SHOW")
                    ? new TokenCursor(ShowParser.show(in), dialect, cancellation)
                    : in);
      }
      in.expectEnd();
      return new ParsedStatement(sql, mode, query, in.parameterCount(), in.treeDepth(), List.of());
    } catch (StatementException e) {
      throw e.shownIn(sql);
    }
  }

  private static SqlNode query(TokenCursor in) {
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
    if (in.accept("FOR", "READ")) {
      in.expect("ONLY");
    }
    return query;
  }

  private static ParsedStatement.Mode mode(TokenCursor in) {
    if (!in.accept("EXPLAIN")) {
      return ParsedStatement.Mode.RUN;
    }
    boolean analyze = in.accept("ANALYZE") || in.accept("ANALYSE");
    if (in.at("(") && in.peek(1).isName()) {
      return options(in);
    }
    in.accept("VERBOSE");
    if (in.accept("PLAN")) {
      in.accept("FOR");
    }
    return analyze ? ParsedStatement.Mode.EXPLAIN_ANALYZE : ParsedStatement.Mode.EXPLAIN;
  }

  /** PostgreSQL's, in parentheses. Those that only add or drop details change nothing. */
  private static ParsedStatement.Mode options(TokenCursor in) {
    ParsedStatement.Mode mode = ParsedStatement.Mode.EXPLAIN;
    in.expect("(");
    do {
      if (in.at("FORMAT") && !in.peek(1).is("TEXT")) {
        throw in.unsupported("EXPLAIN gives only the format TEXT.");
      }
      boolean isAnalyze = in.next().key().matches("ANALY[SZ]E");
      boolean isOn = in.at(",") || in.at(")") || !in.next().value().matches("(?i)false|off|0");
      mode = isAnalyze && isOn ? ParsedStatement.Mode.EXPLAIN_ANALYZE : mode;
    } while (in.accept(","));
    in.expect(")");
    return mode;
  }
}
