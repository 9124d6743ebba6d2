package io.winnow.sql.internal.parse;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.apache.calcite.sql.parser.impl.Token;

/** Tokens whose brackets are paired, so that a scan can step over what they hold. */
final class TokenTree {
  private final List<Token> tokens;
  private final int[] last;

  TokenTree(List<Token> tokens) {
    this.tokens = tokens;
    this.last = new int[tokens.size()];
    Deque<Integer> open = new ArrayDeque<>();
    for (int i = 0; i < last.length; i++) {
      last[i] = i;
      if (Tokens.opens(kind(i))) {
        open.push(i);
      } else if (Tokens.closes(kind(i)) && !open.isEmpty()) {
        last[open.pop()] = i;
      }
    }
  }

  int size() {
    return last.length;
  }

  Token token(int index) {
    return tokens.get(index);
  }

  int kind(int index) {
    return Tokens.kindAt(tokens, index);
  }

  /** The next position at the same depth. */
  int after(int index) {
    return last[index] + 1;
  }

  List<Token> slice(int from, int to) {
    return tokens.subList(from, to);
  }

  String text(int from, int to) {
    if (to == from + 1) {
      return tokens.get(from).image;
    }
    StringBuilder text = new StringBuilder();
    slice(from, to).forEach(token -> text.append(token.image).append(' '));
    return text.toString();
  }
}
