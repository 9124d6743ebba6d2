package io.winnow.sql.internal.parse;

import io.winnow.adapter.internal.option.Dialect;
import io.winnow.core.internal.error.Cancellation;
import io.winnow.core.internal.error.SqlState;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.apache.calcite.sql.SqlDynamicParam;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.jspecify.annotations.Nullable;

/** Steps through a statement's tokens. */
final class TokenCursor {
  private static final int TOKENS_BETWEEN_CHECKS = 4096;

  /** A call or a sub-query takes the stack of so many operators. */
  private static final int LEVELS_IN_NESTING = 4;

  /** As many as PostgreSQL's protocol can bind. */
  private static final int MAX_PARAMETER_NUMBER = 65_535;

  private final String sql;
  private final boolean isPostgres;
  private final List<Token> tokens;
  private final Cancellation cancellation;
  private int index;
  private int depth;
  private int treeDepth;
  private int parameterCount;
  private String parameterSign = "";

  TokenCursor(String sql, Dialect dialect, Cancellation cancellation) {
    this.sql = sql;
    this.isPostgres = dialect == Dialect.POSTGRESQL;
    this.tokens = Lexer.tokens(sql, isPostgres, cancellation);
    this.cancellation = cancellation;
  }

  boolean isPostgres() {
    return isPostgres;
  }

  Token peek() {
    return tokens.get(index);
  }

  Token peek(int offset) {
    return tokens.get(Math.max(0, Math.min(index + offset, tokens.size() - 1)));
  }

  SqlParserPos position() {
    return peek().position();
  }

  Token next() {
    Token token = peek();
    if (token.type() == Token.Type.END) {
      throw unexpected();
    }
    if (++index % TOKENS_BETWEEN_CHECKS == 0) {
      cancellation.check();
    }
    return token;
  }

  boolean at(String key) {
    return peek().is(key);
  }

  boolean at(String key, String nextKey) {
    return at(key) && peek(1).is(nextKey);
  }

  boolean accept(String key) {
    boolean found = at(key);
    if (found) {
      next();
    }
    return found;
  }

  boolean accept(String key, String nextKey) {
    return at(key, nextKey) && accept(key) && accept(nextKey);
  }

  void expect(String key) {
    if (!accept(key)) {
      throw unexpected();
    }
  }

  /** The constant that the next word names. */
  @SafeVarargs
  final <E extends Enum<E>> @Nullable E acceptOneOf(E... choices) {
    for (E choice : choices) {
      if (accept(choice.name())) {
        return choice;
      }
    }
    return null;
  }

  Token expect(Token.Type type) {
    if (peek().type() != type) {
      throw unexpected();
    }
    return next();
  }

  /** A count, such as a type's digits. */
  int smallInteger() {
    String digits = peek().value();
    if (digits.length() > 9 || !digits.chars().allMatch(Character::isDigit)) {
      throw unexpected();
    }
    return Integer.parseInt(expect(Token.Type.NUMBER).value());
  }

  SqlIdentifier name() {
    if (!peek().isName()) {
      throw unexpected();
    }
    return label();
  }

  /** A name where even a reserved word is one, as after AS. */
  SqlIdentifier label() {
    Token token = peek().type() == Token.Type.WORD ? next() : expect(Token.Type.QUOTED_NAME);
    return new SqlIdentifier(token.value(), token.position());
  }

  /** Names with dots between them, the last of which may be a star. */
  SqlIdentifier qualifiedName() {
    Token first = next();
    if (!at(".")) {
      return new SqlIdentifier(first.value(), first.position());
    }
    List<String> names = new ArrayList<>(List.of(first.value()));
    List<SqlParserPos> places = new ArrayList<>(List.of(first.position()));
    while (!peek(-1).is("*") && accept(".")) {
      places.add(position());
      names.add(accept("*") ? "" : label().getSimple());
    }
    return new SqlIdentifier(names, null, first.position(), places);
  }

  /** One or more, with commas between them. */
  SqlNodeList list(Supplier<? extends SqlNode> element) {
    SqlNodeList list = new SqlNodeList(position());
    do {
      list.add(element.get());
    } while (accept(","));
    return list;
  }

  SqlNodeList parenthesizedList(Supplier<? extends SqlNode> element) {
    return parenthesized(() -> list(element));
  }

  <T> T parenthesized(Supplier<T> content) {
    expect("(");
    T inside = content.get();
    expect(")");
    return inside;
  }

  /** Every rule that can hold itself runs through here, which bounds the parser's stack. */
  <T> T nested(Supplier<T> rule) {
    descend();
    T result = rule.get();
    ascend();
    return result;
  }

  void descend() {
    if (++depth > Limits.NESTING) {
      throw Limits.nestedTooDeeply(position());
    }
  }

  /** Notes a chain of operators at the present depth. */
  void reached(int chain) {
    treeDepth = Math.max(treeDepth, depth * LEVELS_IN_NESTING + chain);
  }

  int treeDepth() {
    return treeDepth;
  }

  void ascend() {
    depth--;
  }

  /** At a {@code ?}, or at the sign of PostgreSQL's {@code $1}. */
  SqlNode parameter() {
    boolean isNumbered = at("$");
    if (isNumbered
        && (!isPostgres
            || peek(1).type() != Token.Type.NUMBER
            || peek(1).start() != peek().end())) {
      throw unexpected();
    } else if (parameterCount > 0 && !at(parameterSign)) {
      throw error("Write all parameters as ?, or all as $1, $2 and so on.");
    }
    Token sign = next();
    parameterSign = sign.key();
    int number = isNumbered ? smallInteger() : parameterCount + 1;
    if (isNumbered && (number < 1 || number > MAX_PARAMETER_NUMBER)) {
      throw new StatementException(
          SqlState.SYNTAX_ERROR, sign.position(), "Parameters are numbered from $1 to $65535.");
    }
    parameterCount = Math.max(parameterCount, number);
    return new SqlDynamicParam(number - 1, sign.position());
  }

  /** Whether there was one. */
  boolean skipSemicolons() {
    boolean found = at(";");
    while (at(";")) {
      next();
    }
    return found;
  }

  void expectEnd() {
    SqlParserPos end = position();
    boolean wasEnded = skipSemicolons();
    if (peek().type() != Token.Type.END) {
      throw wasEnded
          ? new StatementException(
              SqlState.SYNTAX_ERROR,
              end,
              "More follows this semicolon. Run one statement at a time.")
          : unexpected();
    }
  }

  int parameterCount() {
    return parameterCount;
  }

  StatementException unexpected() {
    Token token = peek();
    if (token.type() == Token.Type.END || (token.is(";") && peek(1).type() == Token.Type.END)) {
      return error("Syntax error: the statement ends too soon.");
    }
    String written = sql.substring(token.start(), Math.min(token.end(), token.start() + 60));
    return error("Syntax error at " + written + "." + SyntaxHints.at(peek(-1), token));
  }

  StatementException error(String message) {
    return new StatementException(SqlState.SYNTAX_ERROR, position(), message);
  }

  StatementException unsupported(String message) {
    return new StatementException(SqlState.NOT_SUPPORTED, position(), message);
  }
}
