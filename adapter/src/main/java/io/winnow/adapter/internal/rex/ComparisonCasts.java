package io.winnow.adapter.internal.rex;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeSystem;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;

/**
 * The casts that Calcite puts on both sides of a comparison of unlike exact numbers. Where the
 * common type would have more digits than the host allows, 19 by default, Calcite gives up those of
 * the fraction, so that 19.99 equals 19. The engine compares unlike types exactly and needs no
 * cast.
 */
public final class ComparisonCasts {
  private ComparisonCasts() {}

  /** The operands of a comparison or a search, without the casts that Calcite added. */
  public static List<RexNode> remove(List<RexNode> operands, RelDataTypeSystem limits) {
    if (operands.stream().noneMatch(ComparisonCasts::isExactCast)) {
      return operands;
    }
    List<RexNode> bare =
        operands.stream().map(operand -> isExactCast(operand) ? source(operand) : operand).toList();
    int wholeDigits = bare.stream().mapToInt(ComparisonCasts::wholeDigits).max().orElseThrow();
    List<RexNode> result = new ArrayList<>();
    for (RexNode operand : operands) {
      RelDataType type = operand.getType();
      // Calcite keeps what there is room for of the fraction. Any other scale is the user's own.
      boolean added =
          rounds(operand)
              ? isWidest(type, limits)
                  && type.getScale() == Math.max(0, type.getPrecision() - wholeDigits)
              : isExactCast(operand) && (isWidest(type, limits) || RexUtil.isLosslessCast(operand));
      result.add(added ? source(operand) : operand);
    }
    return result;
  }

  /** Whether this casts a constant to the widest decimal type, and loses digits of its fraction. */
  public static boolean cutsConstant(RexNode node, RelDataTypeSystem limits) {
    return isExactCast(node)
        && isWidest(node.getType(), limits)
        && source(node) instanceof RexLiteral literal
        && literal.getValue() instanceof BigDecimal number
        && number.stripTrailingZeros().scale() > node.getType().getScale();
  }

  /** Whether this casts an exact number to one with fewer digits of fraction. */
  public static boolean rounds(RexNode node) {
    return isExactCast(node) && node.getType().getScale() < source(node).getType().getScale();
  }

  private static boolean isWidest(RelDataType type, RelDataTypeSystem limits) {
    return SqlTypeUtil.isDecimal(type)
        && type.getPrecision() >= limits.getMaxPrecision(SqlTypeName.DECIMAL);
  }

  private static boolean isExactCast(RexNode node) {
    return node.isA(SqlKind.CAST)
        && SqlTypeUtil.isExactNumeric(node.getType())
        && SqlTypeUtil.isExactNumeric(source(node).getType());
  }

  private static RexNode source(RexNode cast) {
    return ((RexCall) cast).getOperands().get(0);
  }

  /** A constant's type says nothing here, since Calcite may have folded a cast into it. */
  private static int wholeDigits(RexNode value) {
    if (value instanceof RexLiteral literal) {
      return literal.getValue() instanceof BigDecimal number
          ? number.precision() - number.scale()
          : 0;
    }
    return value.getType().getPrecision() - Math.max(value.getType().getScale(), 0);
  }
}
