package io.winnow.sql.internal.parse;

import static java.util.Objects.requireNonNull;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.AND;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.APPROX_NUMERIC_LITERAL;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.BETWEEN;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.COMMA;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.DECIMAL_NUMERIC_LITERAL;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.EOF;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.EQ;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.GE;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.GT;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.HOOK;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.IN;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.LE;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.LIKE;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.LPAREN;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.LT;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.MINUS;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.NE;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.NE2;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.NOT;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.NULL;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.QUOTED_STRING;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.RPAREN;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.UNSIGNED_INTEGER_LITERAL;

import io.winnow.core.internal.type.DataType;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.Exprs;
import io.winnow.engine.internal.expr.NumberLiterals;
import io.winnow.engine.internal.expr.Op;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.calcite.sql.parser.impl.Token;
import org.jspecify.annotations.Nullable;

/**
 * Reads the predicates of one wide condition. In one that tests a value against constants, only the
 * value is left for Calcite, and only once; any other is left for it whole.
 */
final class SimplePredicates {
  private static final Map<Integer, Op> COMPARISONS =
      Map.of(
          EQ, Op.EQUAL,
          NE, Op.NOT_EQUAL,
          NE2, Op.NOT_EQUAL,
          LT, Op.LESS,
          LE, Op.LESS_OR_EQUAL,
          GT, Op.GREATER,
          GE, Op.GREATER_OR_EQUAL);
  private static final Set<Integer> VALUE_ENDS =
      Tokens.kindsOf("= <> != < <= > >= NOT IN BETWEEN LIKE ILIKE RLIKE SIMILAR IS");

  private final TokenTree source;
  private final List<List<Token>> operands = new ArrayList<>();
  private final Map<String, Expr> operandsByText = new HashMap<>();
  private int position;
  private int end;

  SimplePredicates(TokenTree source) {
    this.source = source;
  }

  /** What Calcite must parse, in the order written. The templates' columns number these. */
  List<List<Token>> operands() {
    return operands;
  }

  /** The template for the predicate in the given tokens. */
  Expr read(int from, int to) {
    int valueEnd = from;
    while (valueEnd < to && !VALUE_ENDS.contains(source.kind(valueEnd))) {
      valueEnd = source.after(valueEnd);
    }
    position = valueEnd;
    end = to;
    boolean negated = accept(NOT);
    int test = position < to ? source.kind(position++) : EOF;
    List<Expr> constants = valueEnd == from ? null : constants(test);
    if (constants == null || position != to || (negated && COMPARISONS.containsKey(test))) {
      return operand(from, to);
    }
    Expr value = operand(from, valueEnd);
    constants.add(0, value);
    Expr template =
        switch (test) {
          case IN -> new Expr.Call(Op.IN, constants, DataType.BOOLEAN);
          case LIKE -> new Expr.Call(Op.LIKE, constants, DataType.BOOLEAN);
          case BETWEEN ->
              Exprs.test(
                  Op.AND,
                  Exprs.test(Op.GREATER_OR_EQUAL, value, constants.get(1)),
                  Exprs.test(Op.LESS_OR_EQUAL, value, constants.get(2)));
          default ->
              new Expr.Call(requireNonNull(COMPARISONS.get(test)), constants, DataType.BOOLEAN);
        };
    return negated ? Exprs.test(Op.NOT, template) : template;
  }

  private @Nullable List<Expr> constants(int test) {
    List<Expr> constants = new ArrayList<>();
    boolean complete;
    if (test == IN) {
      complete = accept(LPAREN) && constant(constants);
      while (complete && accept(COMMA)) {
        complete = constant(constants);
      }
      complete &= accept(RPAREN);
    } else if (test == BETWEEN) {
      complete = constant(constants) && accept(AND) && constant(constants);
    } else {
      complete = (test == LIKE || COMPARISONS.containsKey(test)) && constant(constants);
    }
    return complete ? constants : null;
  }

  private boolean constant(List<Expr> constants) {
    String sign = accept(MINUS) ? "-" : "";
    if (position >= end) {
      return false;
    }
    Token token = source.token(position++);
    Expr constant =
        switch (token.kind) {
          case UNSIGNED_INTEGER_LITERAL, DECIMAL_NUMERIC_LITERAL, APPROX_NUMERIC_LITERAL ->
              NumberLiterals.parse(sign + token.image);
          case QUOTED_STRING -> sign.isEmpty() ? Exprs.text(Tokens.unquote(token)) : null;
          case NULL -> new Expr.Literal(null, DataType.NULL);
          default -> null;
        };
    return constant != null && constants.add(constant);
  }

  private boolean accept(int kind) {
    boolean found = position < end && source.kind(position) == kind;
    position += found ? 1 : 0;
    return found;
  }

  private Expr operand(int from, int to) {
    List<Token> tokens = source.slice(from, to);
    // Each parameter is a value of its own, and so is each call without a column, like RAND().
    boolean shareable =
        (tokens.size() == 1 || source.kind(to - 2) != LPAREN)
            && tokens.stream().noneMatch(token -> token.kind == HOOK);
    return shareable
        ? operandsByText.computeIfAbsent(source.text(from, to), text -> newOperand(tokens))
        : newOperand(tokens);
  }

  private Expr newOperand(List<Token> tokens) {
    operands.add(tokens);
    return new Expr.ColumnRef(operands.size() - 1, DataType.BOOLEAN);
  }
}
