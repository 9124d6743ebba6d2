package io.winnow.engine.internal.filter;

import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.Exprs;
import io.winnow.engine.internal.expr.Op;
import io.winnow.engine.internal.expr.ValueSet;
import io.winnow.engine.internal.expr.ValueSet.Range;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reduces comparisons with constants to {@link Expr.InSet}. */
final class RangeRewriter {
  private static final Set<Expr> UTC = Set.of(Exprs.text("UTC"), Exprs.text("Z"));

  private RangeRewriter() {}

  /**
   * The OR of {@code operand op literal} over the literals that are not NULL, or null if one of
   * them is no literal or its type has no exact bounds in the operand's.
   */
  static Expr.@Nullable InSet of(Expr operand, Op op, List<Expr> literals) {
    Expr bare = withoutWidening(operand);
    if (!ExactBounds.canConvert(bare.type(), bare.type())) {
      return null;
    }
    List<Range> ranges = new ArrayList<>(literals.size());
    for (Expr expr : literals) {
      if (!(expr instanceof Expr.Literal literal)) {
        return null;
      }
      Object value = literal.value();
      if (value != null) {
        if (!ExactBounds.canConvert(literal.type(), bare.type())) {
          return null;
        }
        ExactBounds.convert(range(op, value), literal.type(), bare.type(), ranges);
      }
    }
    ValueSet values = ValueSet.of(bare.type(), ranges);
    return new Expr.InSet(bare, op == Op.NOT_EQUAL ? values.complement() : values);
  }

  /** The expression without the casts around it that change no value. */
  static Expr withoutWidening(Expr expr) {
    Expr bare = expr;
    while (Exprs.isCall(bare, Op.CAST)) {
      List<Expr> operands = bare.operands();
      boolean inUtc = operands.size() == 1 || UTC.contains(operands.get(1));
      if (!inUtc || !ExactBounds.keepsValues(operands.get(0).type(), bare.type())) {
        break;
      }
      bare = operands.get(0);
    }
    return bare;
  }

  private static Range range(Op op, Object value) {
    return switch (op) {
      case LESS, LESS_OR_EQUAL -> new Range(null, false, value, op == Op.LESS_OR_EQUAL);
      case GREATER, GREATER_OR_EQUAL -> new Range(value, op == Op.GREATER_OR_EQUAL, null, false);
      default -> Range.point(value);
    };
  }
}
