package io.winnow.sql.internal.parse;

import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.ARRAY;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.AS;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.AT;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.COMMA;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.EOF;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.IDENTIFIER;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.INTERVAL;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.LBRACKET;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.LPAREN;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.PREFIXED_STRING_LITERAL;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.QUOTED_STRING;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.RBRACKET;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.RPAREN;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.TIME;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.TRIM;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.ZONE;

import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.text.Spelling;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.apache.calcite.sql.parser.impl.Token;

/**
 * Rewrites PostgreSQL's {@code ::}, {@code ~}, type names and literals as SQL that Calcite reads.
 */
final class Shorthands {
  private static final Map<String, String> TYPE_ALIASES =
      Map.ofEntries(
          Map.entry("text", "VARCHAR"),
          Map.entry("string", "VARCHAR"),
          Map.entry("json", "VARCHAR"),
          Map.entry("jsonb", "VARCHAR"),
          Map.entry("bool", "BOOLEAN"),
          Map.entry("int2", "SMALLINT"),
          Map.entry("int4", "INTEGER"),
          Map.entry("int8", "BIGINT"),
          Map.entry("float4", "REAL"),
          Map.entry("float8", "DOUBLE"),
          Map.entry("bytea", "VARBINARY"),
          Map.entry("blob", "VARBINARY"),
          Map.entry("datetime", "TIMESTAMP"),
          Map.entry("timestamptz", "TIMESTAMP WITH TIME ZONE"));
  private static final Set<Integer> DECIMALS = Tokens.kindsOf("DECIMAL NUMERIC DEC");
  private static final Set<Integer> TYPE_WORDS =
      Tokens.kindsOf("PRECISION VARYING WITH WITHOUT LOCAL TIME ZONE ARRAY");
  private static final List<String> TYPES =
      List.of(
          "BOOLEAN TINYINT SMALLINT INTEGER BIGINT REAL DOUBLE DECIMAL VARCHAR VARBINARY DATE TIME TIMESTAMP INTERVAL"
              .split(" "));
  private static final Set<Integer> INTERVAL_WORDS =
      Tokens.kindsOf("YEAR MONTH DAY HOUR MINUTE SECOND TO");

  private final List<Token> tokens;
  private final List<Token> out;
  private int position;

  private Shorthands(List<Token> tokens) {
    this.tokens = tokens;
    this.out = new ArrayList<>(tokens.size());
  }

  static List<Token> expand(List<Token> tokens) {
    return new Shorthands(tokens).run();
  }

  private List<Token> run() {
    Deque<Boolean> inCast = new ArrayDeque<>();
    while (position < tokens.size()) {
      Token token = tokens.get(position++);
      switch (token.kind) {
        case Tokens.DOUBLE_COLON -> infixCast(token);
        case Tokens.REGEX_MATCH -> {
          String negation = token.image.startsWith("!") ? "NOT " : "";
          String flags = token.image.endsWith("*") ? " '(?i)' ||" : "";
          out.addAll(Lexer.tokensAt(token, negation + "RLIKE" + flags));
        }
        case AT -> atTimeZone(token);
        case TRIM -> out.add(hasTwoArguments() ? Tokens.quotedName(token, "BTRIM") : token);
        case QUOTED_STRING -> TypedLiterals.append(out, token, nextKind());
        // N'…' would be given a character set that cannot hold all of Unicode.
        case PREFIXED_STRING_LITERAL ->
            out.add(Tokens.at(token, QUOTED_STRING, token.image.substring(1)));
        case LPAREN -> {
          inCast.push(KeywordNames.isCast(Tokens.kindAt(out, out.size() - 1)));
          out.add(token);
        }
        case RPAREN -> {
          inCast.poll();
          out.add(token);
        }
        case AS -> {
          out.add(token);
          if (Boolean.TRUE.equals(inCast.peek()) && position < tokens.size()) {
            typeName();
          }
        }
        default -> out.add(token);
      }
    }
    return out;
  }

  private void infixCast(Token colons) {
    if (out.isEmpty() || position == tokens.size()) {
      throw Tokens.error(SqlState.SYNTAX_ERROR, colons, ":: needs a value and a type.");
    }
    Token last = out.get(out.size() - 1);
    if (last.kind == QUOTED_STRING && nextKind() == INTERVAL) {
      out.set(out.size() - 1, tokens.get(position++));
      TypedLiterals.append(out, last, nextKind());
      return;
    }
    int start = Operands.startOfLast(out);
    out.addAll(start, Lexer.tokensAt(out.get(start), "CAST("));
    out.add(Tokens.at(colons, AS, "AS"));
    typeName();
    boolean isInterval = out.get(out.size() - 1).kind == INTERVAL;
    while ((isInterval ? INTERVAL_WORDS : TYPE_WORDS).contains(nextKind())
        || nextKind() == LPAREN) {
      boolean inParentheses = nextKind() == LPAREN;
      do {
        out.add(tokens.get(position++));
      } while (inParentheses && nextKind() != EOF && tokens.get(position - 1).kind != RPAREN);
    }
    if (nextKind() == LBRACKET && Tokens.kindAt(tokens, position + 1) == RBRACKET) {
      out.add(Tokens.at(tokens.get(position), ARRAY, "ARRAY"));
      position += 2;
    }
    out.add(Tokens.at(tokens.get(position - 1), RPAREN, ")"));
  }

  private void atTimeZone(Token at) {
    if (out.isEmpty()
        || nextKind() != TIME
        || Tokens.kindAt(tokens, position + 1) != ZONE
        || position + 2 >= tokens.size()) {
      out.add(at);
      return;
    }
    List<Token> call = new ArrayList<>(Lexer.tokensAt(at, "timezone("));
    call.add(tokens.get(position + 2));
    call.add(Tokens.at(at, COMMA, ","));
    out.addAll(Operands.startOfLast(out), call);
    out.add(Tokens.at(at, RPAREN, ")"));
    position += 3;
  }

  /** Whether the parentheses that come next hold a comma of their own. */
  private boolean hasTwoArguments() {
    int depth = 0;
    for (int i = position; i < tokens.size() && (depth > 0 || i == position); i++) {
      int kind = tokens.get(i).kind;
      depth += Tokens.opens(kind) ? 1 : Tokens.closes(kind) ? -1 : 0;
      if (kind == COMMA && depth == 1) {
        return true;
      }
    }
    return false;
  }

  private void typeName() {
    Token name = tokens.get(position++);
    String word = name.image.replace("\"", "");
    String alias = TYPE_ALIASES.get(word.toLowerCase(Locale.ROOT));
    if (DECIMALS.contains(name.kind) && nextKind() != LPAREN) {
      // Calcite's default has no fraction, which would silently round.
      alias = "DECIMAL(38, 9)";
    } else if (name.kind == INTERVAL && !INTERVAL_WORDS.contains(nextKind())) {
      alias = "INTERVAL DAY TO SECOND";
    }
    if (alias == null && Tokens.kindOf(word) == IDENTIFIER) {
      throw Tokens.error(
          SqlState.SYNTAX_ERROR,
          name,
          "There is no type " + word + "." + Spelling.suggestion(word, TYPES));
    }
    out.addAll(Lexer.tokensAt(name, alias != null ? alias : word));
  }

  private int nextKind() {
    return Tokens.kindAt(tokens, position);
  }
}
