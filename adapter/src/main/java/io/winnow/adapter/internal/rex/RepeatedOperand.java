package io.winnow.adapter.internal.rex;

import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.SqlSpecialOperator;

/**
 * Writes an operand once that a test such as BETWEEN reads several times. With assertions on,
 * Calcite's operators visit an operand at each use, which takes exponential time where they nest.
 */
public final class RepeatedOperand {
  private static final int MAX_REPEATED_NODES = 100;

  /** Of (operand, its stand-in, the expression over the stand-in). */
  static final SqlOperator NAMING = new SqlSpecialOperator("$LET", SqlKind.OTHER);

  private static final SqlOperator STAND_IN = new SqlSpecialOperator("$OPERAND", SqlKind.OTHER);

  private RepeatedOperand() {}

  /** The expression that {@code uses} makes of the operand. */
  public static RexNode in(RexNode operand, RexBuilder builder, UnaryOperator<RexNode> uses) {
    if (operand.getType().isStruct() || remaining(operand, MAX_REPEATED_NODES) >= 0) {
      return uses.apply(operand);
    }
    RexNode standIn = builder.makeCall(operand.getType(), STAND_IN, List.of());
    RexNode body = uses.apply(standIn);
    return builder.makeCall(body.getType(), NAMING, List.of(operand, standIn, body));
  }

  private static int remaining(RexNode node, int nodes) {
    int left = nodes - 1;
    List<RexNode> operands = node instanceof RexCall call ? call.getOperands() : List.of();
    for (int i = 0; i < operands.size() && left >= 0; i++) {
      left = remaining(operands.get(i), left);
    }
    return left;
  }
}
