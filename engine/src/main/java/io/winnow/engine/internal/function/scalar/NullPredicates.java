package io.winnow.engine.internal.function.scalar;

import io.winnow.core.internal.column.LongVector;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.type.DataType;
import io.winnow.engine.internal.expr.Evaluator;
import io.winnow.engine.internal.expr.Op;

/** The tests that are never NULL. */
public final class NullPredicates {
  private NullPredicates() {}

  public static Evaluator isNull(Evaluator operand) {
    return (block, rows, count) -> {
      Vector values = operand.evaluate(block, rows, count);
      return new Arguments(count).test(values::isNull);
    };
  }

  public static Evaluator is(boolean wanted, Evaluator operand) {
    return (block, rows, count) -> {
      LongVector truths = (LongVector) operand.evaluate(block, rows, count);
      return new Arguments(count)
          .test(row -> !truths.isNull(row) && (truths.values()[row] != 0) == wanted);
    };
  }

  public static Evaluator notDistinct(Evaluator leftOperand, Evaluator rightOperand) {
    Comparison equality = new Comparison(Op.EQUAL);
    return (block, rows, count) -> {
      Vector left = leftOperand.evaluate(block, rows, count);
      Vector right = rightOperand.evaluate(block, rows, count);
      Arguments both = new Arguments(count, left, right);
      LongVector equal = (LongVector) equality.applyToValid(both, DataType.BOOLEAN);
      return both.test(
          row ->
              equal.isNull(row) ? left.isNull(row) && right.isNull(row) : equal.values()[row] != 0);
    };
  }
}
