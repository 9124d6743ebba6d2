package io.winnow.adapter.internal.rex;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.jspecify.annotations.Nullable;

/** Compares row constructors field by field, so that a NULL field can leave the result unknown. */
final class RowComparisons {
  private RowComparisons() {}

  /** The comparison over single values, or null if the call compares no row constructor. */
  static @Nullable RexNode expand(RexCall call, RexBuilder builder) {
    if (!call.isA(SqlKind.BINARY_COMPARISON)
        || call.isA(SqlKind.IS_DISTINCT_FROM)
        || call.isA(SqlKind.IS_NOT_DISTINCT_FROM)
        || call.getOperands().stream().allMatch(operand -> constructed(operand) == null)) {
      return null;
    }
    List<RexNode> left = fields(call.getOperands().get(0), builder);
    List<RexNode> right = fields(call.getOperands().get(1), builder);
    int last = left.size() - 1;
    RexNode result = builder.makeCall(call.getOperator(), left.get(last), right.get(last));
    for (int i = last - 1; i >= 0; i--) {
      RexNode equal = builder.makeCall(SqlStdOperatorTable.EQUALS, left.get(i), right.get(i));
      result = builder.makeCall(SqlStdOperatorTable.AND, equal, result);
      if (!call.isA(SqlKind.EQUALS)) {
        RexNode decides = builder.makeCall(strict(call), left.get(i), right.get(i));
        result = builder.makeCall(SqlStdOperatorTable.OR, decides, result);
      }
    }
    return result;
  }

  private static SqlOperator strict(RexCall comparison) {
    return switch (comparison.getKind()) {
      case LESS_THAN_OR_EQUAL -> SqlStdOperatorTable.LESS_THAN;
      case GREATER_THAN_OR_EQUAL -> SqlStdOperatorTable.GREATER_THAN;
      default -> comparison.getOperator();
    };
  }

  private static List<RexNode> fields(RexNode row, RexBuilder builder) {
    List<RexNode> parts = constructed(row);
    return parts != null
        ? parts
        : IntStream.range(0, row.getType().getFieldCount())
            .mapToObj(i -> builder.makeFieldAccess(row, i))
            .toList();
  }

  /** The operands of a row constructor, which Calcite may have cast or folded to a literal. */
  private static @Nullable List<RexNode> constructed(RexNode row) {
    if (!row.getType().isStruct()) {
      return null;
    }
    if (row instanceof RexLiteral literal && literal.getValue() instanceof List<?> parts) {
      return parts.stream().map(RexNode.class::cast).toList();
    }
    if (row.isA(SqlKind.CAST)) {
      return constructed(((RexCall) row).getOperands().get(0));
    }
    return row.isA(SqlKind.ROW) ? ((RexCall) row).getOperands() : null;
  }
}
