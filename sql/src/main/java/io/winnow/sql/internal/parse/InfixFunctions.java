package io.winnow.sql.internal.parse;

import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.CARET;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.COMMA;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.FROM;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.LAMBDA;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.RPAREN;

import io.winnow.core.internal.error.SqlState;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import org.apache.calcite.sql.parser.impl.Token;

/** Rewrites PostgreSQL's power and JSON operators as calls. To Calcite, {@code ^} is XOR. */
final class InfixFunctions {
  private InfixFunctions() {}

  static List<Token> expand(List<Token> tokens) {
    return expand(expand(tokens, Set.of(LAMBDA, Tokens.JSON_TEXT)), Set.of(CARET));
  }

  private static List<Token> expand(List<Token> tokens, Set<Integer> operators) {
    if (tokens.stream().noneMatch(token -> isOperator(token.kind))) {
      return tokens;
    }
    List<Token> out = new ArrayList<>(tokens.size());
    Deque<Integer> callEnds = new ArrayDeque<>();
    for (int i = 0; i < tokens.size(); i++) {
      Token token = tokens.get(i);
      if (!operators.contains(token.kind)) {
        out.add(token);
      } else if (i == 0
          || KeywordNames.startsOperand(tokens.get(i - 1).kind)
          || i + 1 == tokens.size()
          || tokens.get(i + 1).kind == FROM) {
        throw Tokens.error(
            SqlState.SYNTAX_ERROR, token, token.image + " needs a value on each side.");
      } else {
        int start = Operands.startOfLast(out);
        // A sign binds more tightly than a power: -2 ^ 2 is 4.
        start -= token.kind == CARET && isUnarySign(out, start - 1) ? 1 : 0;
        out.addAll(start, Lexer.tokensAt(out.get(start), function(token.kind) + "("));
        out.add(Tokens.at(token, COMMA, ","));
        callEnds.push(Operands.end(tokens, i + 1));
      }
      while (!callEnds.isEmpty() && callEnds.getFirst() <= i + 1) {
        callEnds.pop();
        out.add(Tokens.at(token, RPAREN, ")"));
      }
    }
    return out;
  }

  private static boolean isOperator(int kind) {
    return kind == CARET || kind == LAMBDA || kind == Tokens.JSON_TEXT;
  }

  private static String function(int operator) {
    return operator == CARET
        ? "power"
        : operator == LAMBDA ? "json_extract" : "json_extract_string";
  }

  private static boolean isUnarySign(List<Token> tokens, int index) {
    return Operands.isSign(Tokens.kindAt(tokens, index))
        && KeywordNames.startsOperand(Tokens.kindAt(tokens, index - 1));
  }
}
