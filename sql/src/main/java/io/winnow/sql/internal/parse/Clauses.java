package io.winnow.sql.internal.parse;

import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.ALL;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.AS;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.BY;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.COMMA;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.DISTINCT;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.EOF;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.EXCEPT;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.EXCLUDE;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.EXTRACT;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.FROM;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.GROUP;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.IDENTIFIER;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.IGNORE;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.LPAREN;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.NULLS;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.ON;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.QUOTED_STRING;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.RESPECT;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.RPAREN;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.SELECT;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.STAR;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.WHERE;

import io.winnow.adapter.internal.function.TimeUnits;
import io.winnow.core.internal.error.SqlState;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import org.apache.calcite.sql.parser.impl.Token;

/**
 * Rewrites the clauses that Calcite's grammar lacks. Three become calls to a marker, which the
 * validator replaces once the query is a tree.
 */
public final class Clauses {
  /** The first item of a select list, with the keys as its operands. */
  public static final String DISTINCT_ON = "$DISTINCT ON";

  /** The item after a star, with the columns to leave out as its operands. */
  public static final String EXCLUDE_COLUMNS = "$EXCLUDE";

  /** The only key of a GROUP BY. */
  public static final String GROUP_BY_ALL = "$GROUP BY ALL";

  private static final Set<Integer> BEFORE_STAR = Tokens.kindsOf("SELECT DISTINCT ALL , .");
  private static final Set<Integer> AFTER_GROUP_BY =
      Tokens.kindsOf(") HAVING WINDOW QUALIFY ORDER LIMIT OFFSET FETCH UNION INTERSECT EXCEPT");
  private static final Set<Integer> VARIABLES =
      Tokens.kindsOf(
          "CURRENT_SCHEMA CURRENT_CATALOG CURRENT_USER CURRENT_DATE CURRENT_TIME CURRENT_TIMESTAMP");

  private final List<Token> tokens;
  private final List<Token> out;

  /** By depth of parentheses, whether a SELECT has begun and has no FROM yet. */
  private final BitSet lacksFrom = new BitSet();

  private final BitSet commasDue = new BitSet();
  private int depth;
  private int position;

  private Clauses(List<Token> tokens) {
    this.tokens = tokens;
    this.out = new ArrayList<>(tokens.size());
  }

  static List<Token> expand(List<Token> tokens) {
    Clauses clauses = new Clauses(tokens);
    for (; clauses.position < tokens.size(); clauses.position++) {
      clauses.add(tokens.get(clauses.position));
    }
    return clauses.out;
  }

  private void add(Token token) {
    trackFrom(token);
    int kind = token.kind;
    if (kind == DISTINCT && peek(-1) == SELECT && peek(1) == ON && peek(2) == LPAREN) {
      out.add(Tokens.quotedName(token, DISTINCT_ON));
      commasDue.set(Operands.partner(tokens, ++position + 1, 1));
    } else if (kind == ALL
        && peek(-2) == GROUP
        && peek(-1) == BY
        && (peek(1) == EOF || AFTER_GROUP_BY.contains(peek(1)))) {
      out.add(Tokens.quotedName(token, GROUP_BY_ALL));
      out.addAll(Lexer.tokensAt(token, "()"));
    } else if ((kind == EXCLUDE || kind == EXCEPT)
        && peek(-1) == STAR
        && BEFORE_STAR.contains(peek(-2))
        && peek(1) == LPAREN) {
      out.add(Tokens.at(token, COMMA, ","));
      out.add(Tokens.quotedName(token, EXCLUDE_COLUMNS));
    } else if ((kind == IGNORE || kind == RESPECT) && peek(1) == NULLS && peek(2) == RPAREN) {
      out.addAll(List.of(tokens.get(position + 2), token, tokens.get(position + 1)));
      position += 2;
      depth = Math.max(0, depth - 1);
    } else if (kind == LPAREN && peek(1) == RPAREN && VARIABLES.contains(peek(-1))) {
      position++;
      depth--;
    } else if (peek(-1) == LPAREN && peek(-2) == EXTRACT && peek(1) == FROM) {
      out.add(unit(token));
    } else if (kind != IDENTIFIER
        || peek(-1) != AS
        || peek(1) != LPAREN
        || !token.image.equalsIgnoreCase("MATERIALIZED")) {
      out.add(token);
    }
    if (commasDue.get(position)) {
      out.add(Tokens.at(token, COMMA, ","));
    }
  }

  /** People also write a unit in quotes or in the plural. */
  private static Token unit(Token written) {
    String unit =
        TimeUnits.name(written.kind == QUOTED_STRING ? Tokens.unquote(written) : written.image);
    if (Tokens.kindOf(unit) == IDENTIFIER) {
      throw Tokens.error(
          SqlState.SYNTAX_ERROR,
          written,
          "There is no unit " + written.image + ". Write one such as YEAR, MONTH, DOW or EPOCH.");
    }
    return Tokens.at(written, Tokens.kindOf(unit), unit);
  }

  /** Calcite takes WHERE only after FROM. */
  private void trackFrom(Token token) {
    switch (token.kind) {
      case LPAREN -> lacksFrom.clear(++depth);
      case RPAREN -> depth = Math.max(0, depth - 1);
      case SELECT -> lacksFrom.set(depth);
      case FROM -> lacksFrom.set(depth, lacksFrom.get(depth) && peek(-1) == DISTINCT);
      case WHERE -> {
        if (lacksFrom.get(depth)) {
          out.addAll(Lexer.tokensAt(token, "FROM (VALUES (0))"));
        }
      }
      default -> {}
    }
  }

  private int peek(int offset) {
    return Tokens.kindAt(tokens, position + offset);
  }
}
