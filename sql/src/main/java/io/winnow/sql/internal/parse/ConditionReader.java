package io.winnow.sql.internal.parse;

import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.AND;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.BETWEEN;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.DISTINCT;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.EOF;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.FROM;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.LEFT;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.LPAREN;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.NOT;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.OR;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.RIGHT;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.RPAREN;

import io.winnow.engine.internal.expr.Op;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds the AND, OR and NOT structure of a condition. It does not recurse, since query builders
 * wrap each new term in another pair of parentheses.
 */
final class ConditionReader {
  private static final Set<Integer> CLAUSE_STARTS =
      Tokens.kindsOf(
          ", ) ] } END WHEN THEN ELSE AS SELECT WITH VALUES WHERE GROUP HAVING WINDOW QUALIFY ORDER"
              + " LIMIT OFFSET FETCH UNION INTERSECT EXCEPT JOIN INNER FULL CROSS NATURAL ON USING");

  /** A node over the tokens from {@code from} up to {@code to}. A predicate has no operator. */
  static final class Node {
    final @Nullable Op op;
    final Deque<Node> children = new ArrayDeque<>(1);
    final int from;
    int to;
    int depth;

    Node(@Nullable Op op, int from, int to) {
      this.op = op;
      this.from = from;
      this.to = to;
    }
  }

  /** What has been read inside one pair of parentheses. */
  private static final class Level {
    @Nullable Node disjunction;
    @Nullable Node conjunction;
    boolean negateNext;
  }

  private final TokenTree source;

  ConditionReader(TokenTree source) {
    this.source = source;
  }

  /** Where the condition that starts at {@code from} ends. */
  int end(int from) {
    int position = from;
    while (position < source.size() && !startsClause(position)) {
      position = source.after(position);
    }
    return position;
  }

  private boolean startsClause(int position) {
    int kind = source.kind(position);
    return CLAUSE_STARTS.contains(kind)
        || (kind == FROM && source.kind(position - 1) != DISTINCT)
        || ((kind == LEFT || kind == RIGHT) && source.kind(position + 1) != LPAREN);
  }

  /** The tree, or null if a predicate is missing, which Calcite will report. */
  @Nullable Node read(int from, int to) {
    Deque<Level> outer = new ArrayDeque<>();
    Level level = new Level();
    int position = from;
    while (true) {
      if (source.kind(position) == NOT) {
        level.negateNext = !level.negateNext;
        position++;
        continue;
      }
      int termEnd = termEnd(position, to);
      if (termEnd == position) {
        return null;
      }
      if (source.kind(position) == LPAREN
          && source.after(position) == termEnd
          && end(position + 1) == termEnd - 1) {
        outer.push(level);
        level = new Level();
        position++;
        continue;
      }
      Node term = new Node(null, position, termEnd);
      position = termEnd;
      while (true) {
        int next = position < to ? source.kind(position) : EOF;
        Node complete = add(level, term, next);
        position++;
        if (complete == null) {
          break;
        }
        if (outer.isEmpty()) {
          return complete;
        }
        level = outer.pop();
        term = complete;
      }
    }
  }

  /** Adds a term, and returns the level's whole tree unless a connective follows. */
  private @Nullable Node add(Level level, Node term, int next) {
    Node added = level.negateNext ? join(Op.NOT, null, term) : term;
    level.negateNext = false;
    Node conjunction = level.conjunction == null ? added : join(Op.AND, level.conjunction, added);
    level.conjunction = next == AND ? conjunction : null;
    if (next == AND) {
      return null;
    }
    level.disjunction =
        level.disjunction == null ? conjunction : join(Op.OR, level.disjunction, conjunction);
    return next == OR ? null : level.disjunction;
  }

  private Node join(Op op, @Nullable Node left, Node right) {
    Node node;
    if (left != null && right.op == op && right.children.size() > left.children.size()) {
      // Adding to the larger side keeps a chain that nests to the right linear.
      node = right;
      List<Node> earlier = left.op == op ? new ArrayList<>(left.children) : List.of(left);
      for (int i = earlier.size() - 1; i >= 0; i--) {
        node.children.addFirst(earlier.get(i));
        node.depth = Math.max(node.depth, earlier.get(i).depth + 1);
      }
    } else {
      node = left != null && left.op == op ? left : new Node(op, right.from, right.to);
      if (left != null && left.op != op) {
        append(node, left);
      }
      append(node, right);
    }
    if (node.depth > StatementParser.MAX_NESTING) {
      throw StatementParser.nestedTooDeeply(source.token(right.from));
    }
    return node;
  }

  private static void append(Node parent, Node child) {
    if (child.op == parent.op && parent.op != Op.NOT) {
      parent.children.addAll(child.children);
      parent.depth = Math.max(parent.depth, child.depth);
    } else {
      parent.children.add(child);
      parent.depth = Math.max(parent.depth, child.depth + 1);
    }
  }

  private int termEnd(int from, int to) {
    boolean inBetween = false;
    int position = from;
    while (position < to) {
      int kind = source.kind(position);
      if (kind == OR || kind == RPAREN || (kind == AND && !inBetween)) {
        break;
      }
      inBetween = kind == BETWEEN || (inBetween && kind != AND);
      position = source.after(position);
    }
    return position;
  }
}
