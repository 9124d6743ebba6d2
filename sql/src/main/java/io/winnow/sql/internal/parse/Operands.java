package io.winnow.sql.internal.parse;

import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.DOT;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.FILTER;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.LBRACKET;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.LPAREN;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.MINUS;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.OVER;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.PLUS;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.QUOTED_IDENTIFIER;

import java.util.List;
import java.util.Set;
import org.apache.calcite.sql.parser.impl.Token;

/** Finds where the operand of a tightly binding operator, such as {@code ::}, starts and ends. */
final class Operands {
  private static final Set<Integer> RESERVED_FUNCTIONS = Tokens.kindsOf("CAST LEFT RIGHT ARRAY");

  private Operands() {}

  /** Where the operand that ends the list begins. */
  static int startOfLast(List<Token> tokens) {
    int start = tokens.size() - 1;
    while (true) {
      start = Tokens.closes(tokens.get(start).kind) ? partner(tokens, start, -1) : start;
      int kind = tokens.get(start).kind;
      int previous = Tokens.kindAt(tokens, start - 1);
      boolean suffix = kind == LPAREN && (previous == OVER || previous == FILTER);
      if (start >= 2 && (previous == DOT || suffix)) {
        start -= 2;
      } else if (start >= 1
          && (kind == LBRACKET || (kind == LPAREN && isFunction(tokens.get(start - 1))))) {
        start--;
      } else {
        return start;
      }
    }
  }

  /** The position after the operand that begins at {@code start}, with its sign. */
  static int end(List<Token> tokens, int start) {
    int last = isSign(Tokens.kindAt(tokens, start)) ? start + 1 : start;
    while (last < tokens.size()) {
      boolean bracketed = Tokens.opens(tokens.get(last).kind);
      last = bracketed ? partner(tokens, last, 1) : last;
      int next = Tokens.kindAt(tokens, last + 1);
      if (next == DOT || (bracketed && (next == OVER || next == FILTER))) {
        last += 2;
      } else if (next == LBRACKET || (next == LPAREN && isFunction(tokens.get(last)))) {
        last++;
      } else {
        return last + 1;
      }
    }
    return tokens.size();
  }

  static boolean isSign(int kind) {
    return kind == PLUS || kind == MINUS;
  }

  /** The bracket that matches one, looking forwards (1) or backwards (-1); or the list's end. */
  static int partner(List<Token> tokens, int bracket, int step) {
    int depth = 0;
    for (int i = bracket; i >= 0 && i < tokens.size(); i += step) {
      int kind = tokens.get(i).kind;
      depth += Tokens.opens(kind) ? step : Tokens.closes(kind) ? -step : 0;
      if (depth == 0) {
        return i;
      } else if (depth > StatementParser.MAX_NESTING) {
        throw StatementParser.nestedTooDeeply(tokens.get(bracket));
      }
    }
    return step < 0 ? 0 : tokens.size() - 1;
  }

  private static boolean isFunction(Token token) {
    return token.kind == QUOTED_IDENTIFIER
        || RESERVED_FUNCTIONS.contains(token.kind)
        || (Tokens.isWord(token) && !KeywordNames.isReserved(token.kind));
  }
}
