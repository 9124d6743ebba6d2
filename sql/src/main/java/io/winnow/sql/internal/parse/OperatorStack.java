package io.winnow.sql.internal.parse;

import com.google.common.collect.Lists;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNumericLiteral;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.jspecify.annotations.Nullable;

/**
 * The operands and operators of an expression that are not yet joined. It takes the place of
 * recursion, since query builders wrap each new term of a condition in another pair of parentheses.
 * A run of one of AND, OR and {@code ||} becomes a single call.
 */
final class OperatorStack {
  /**
   * How tall a tree is.
   *
   * @param nesting in AND, OR and NOT
   * @param chain in other operators
   */
  record Height(int nesting, int chain) {
    static final Height ZERO = new Height(0, 0);

    Height max(Height other) {
      return nesting >= other.nesting && chain >= other.chain
          ? this
          : new Height(Math.max(nesting, other.nesting), Math.max(chain, other.chain));
    }

    Height above(SqlOperator operator, SqlParserPos place) {
      SqlKind kind = operator.getKind();
      if (kind == SqlKind.AND || kind == SqlKind.OR || kind == SqlKind.NOT) {
        if (nesting == Limits.NESTING) {
          throw Limits.nestedTooDeeply(place);
        }
        return new Height(nesting + 1, chain);
      }
      if (chain == Limits.CHAIN) {
        throw Limits.exceeded(place, Limits.CHAIN, "operators in a row");
      }
      return new Height(nesting, chain + 1);
    }
  }

  /** An operator that waits for its last operand, or an open bracket. */
  static final class Pending {
    final SqlOperator operator;
    final SqlParserPos place;
    Precedence precedence;
    int operandCount;

    /** Whether NOT stood before it, as in NOT LIKE. */
    boolean isNegated;

    Pending(SqlOperator operator, Precedence precedence, int operandCount, SqlParserPos place) {
      this.operator = operator;
      this.precedence = precedence;
      this.operandCount = operandCount;
      this.place = place;
    }
  }

  private sealed interface Operand {
    SqlNode node();

    Height height();
  }

  private record Single(SqlNode node, Height height) implements Operand {}

  /** A call that may yet gain operands at either end. */
  private record Run(SqlOperator operator, SqlParserPos place, Deque<SqlNode> terms, Height height)
      implements Operand {
    @Override
    public SqlNode node() {
      return Syntax.call(operator, place, List.copyOf(terms));
    }
  }

  private final Deque<Operand> operands = new ArrayDeque<>();
  private final Deque<Pending> operators = new ArrayDeque<>();

  void push(SqlNode operand, Height height) {
    operands.push(new Single(operand, height));
  }

  Pending open(SqlOperator operator, Precedence precedence, int operandCount, SqlParserPos place) {
    operators.push(new Pending(operator, precedence, operandCount, place));
    return operators.getFirst();
  }

  @Nullable Pending innermost() {
    return operators.peek();
  }

  /** The last operand, or null if it is a run, which is costly to make a node of. */
  @Nullable SqlNode last() {
    return operands.getFirst() instanceof Single single ? single.node : null;
  }

  Height height() {
    return operands.getFirst().height();
  }

  SqlNode pop() {
    return operands.pop().node();
  }

  /** Applies the pending operators that bind at least so tightly. */
  void reduce(Precedence loosest) {
    while (!operators.isEmpty() && operators.getFirst().precedence.compareTo(loosest) >= 0) {
      applyInnermost();
    }
  }

  /** Ends the innermost parenthesis, which makes a row if it holds commas. */
  void close() {
    if (operators.getFirst().operandCount == 1) {
      operators.pop();
    } else {
      applyInnermost();
    }
  }

  /** Makes the last operand the first of a call, whose others are of the given height. */
  void wrap(SqlOperator operator, SqlParserPos place, Height othersHeight, SqlNode... others) {
    Height height = height().max(othersHeight).above(operator, place);
    push(Syntax.call(operator, place, Lists.asList(pop(), others)), height);
  }

  private void applyInnermost() {
    Pending pending = operators.pop();
    SqlOperator operator = pending.operator;
    SqlKind kind = operator.getKind();
    if (kind == SqlKind.AND || kind == SqlKind.OR || operator.equals(SqlStdOperatorTable.CONCAT)) {
      Operand right = operands.pop();
      operands.push(join(operands.pop(), right, pending));
      return;
    }
    if (kind == SqlKind.MINUS_PREFIX && last() instanceof SqlNumericLiteral number) {
      pop();
      push(OperandParser.negative(number, pending.place), Height.ZERO);
      return;
    }
    SqlNode[] nodes = new SqlNode[pending.operandCount];
    Height height = Height.ZERO;
    for (int i = nodes.length - 1; i >= 0; i--) {
      height = height.max(height());
      nodes[i] = pop();
    }
    SqlNode call =
        pending.precedence == Precedence.AT_TIME_ZONE
            ? Syntax.function("timezone", pending.place, nodes[1], nodes[0])
            : Syntax.call(operator, pending.place, nodes);
    push(
        pending.isNegated ? Syntax.call(SqlStdOperatorTable.NOT, pending.place, call) : call,
        height.above(operator, pending.place));
  }

  private static Run join(Operand left, Operand right, Pending pending) {
    Run first = asRun(left, pending, true);
    // What || means depends on its operands' types, so parentheses on its right matter.
    Run second = asRun(right, pending, pending.precedence != Precedence.OTHER);
    // Adding to the larger side keeps the work linear whichever way the parentheses lean.
    boolean leftIsLarger = first.terms.size() >= second.terms.size();
    if (leftIsLarger) {
      first.terms.addAll(second.terms);
    } else {
      first.terms.descendingIterator().forEachRemaining(second.terms::addFirst);
    }
    return new Run(
        pending.operator,
        first.place,
        leftIsLarger ? first.terms : second.terms,
        first.height.max(second.height));
  }

  private static Run asRun(Operand operand, Pending pending, boolean mayExtend) {
    if (mayExtend && operand instanceof Run run && run.operator.equals(pending.operator)) {
      return run;
    }
    Deque<SqlNode> terms = new ArrayDeque<>(2);
    terms.add(operand.node());
    return new Run(
        pending.operator,
        pending.place,
        terms,
        operand.height().above(pending.operator, pending.place));
  }
}
