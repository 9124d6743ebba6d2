package io.winnow.engine.internal.function.scalar;

import static io.winnow.engine.internal.expr.Signature.ANY;
import static io.winnow.engine.internal.function.scalar.ScalarFunction.seeingNulls;
import static io.winnow.engine.internal.function.scalar.ScalarFunction.strict;

import io.winnow.core.internal.column.ArrayPool;
import io.winnow.core.internal.column.Block;
import io.winnow.core.internal.column.LongVector;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.column.Vectors;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Kind;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.Op;
import io.winnow.engine.internal.expr.Signature;
import io.winnow.engine.internal.function.scalar.ScalarFunction.Risk;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;

/** The entries for SQL's operators, whose rules for types are SQL's own. */
final class Operators {
  private static final Signature UNARY = Signature.typedByCall(ANY);
  private static final Signature BINARY = Signature.typedByCall(ANY, ANY);

  private Operators() {}

  static List<ScalarFunction> entries() {
    List<ScalarFunction> entries =
        new ArrayList<>(
            List.of(
                strict(
                    Op.NOT,
                    UNARY,
                    Risk.NONE,
                    call -> BlockFunction.ofLongs(DataType.BOOLEAN, truth -> truth ^ 1)),
                strict(Op.IN, BINARY.repeatingLast(), Risk.NONE, InFunctions::ofList),
                strict(Op.CAST, BINARY.withOptional(1), FailureAnalysis::ofCast, Casts::of),
                strict("EXACT_MICROS", UNARY, Risk.OPERANDS, TimeCasts::toExactMicros),
                strict(Op.TRY_CAST, BINARY.withOptional(1), Risk.NONE, Casts::orNull),
                seeingNulls(
                    Op.IS_NULL.name(),
                    UNARY,
                    Risk.NONE,
                    call -> arguments -> arguments.test(arguments.vector(0)::isNull)),
                seeingNulls(Op.IS_TRUE.name(), UNARY, Risk.NONE, call -> is(1)),
                seeingNulls(Op.IS_FALSE.name(), UNARY, Risk.NONE, call -> is(0)),
                seeingNulls(
                    Op.NOT_DISTINCT.name(), BINARY, Risk.NONE, call -> Operators::notDistinct),
                seeingNulls(
                    Op.GREATEST.name(),
                    UNARY.repeatingLast(),
                    Risk.NONE,
                    call -> extreme(Op.GREATER)),
                seeingNulls(
                    Op.LEAST.name(), UNARY.repeatingLast(), Risk.NONE, call -> extreme(Op.LESS))));
    for (Op op : EnumSet.range(Op.EQUAL, Op.GREATER_OR_EQUAL)) {
      entries.add(strict(op, BINARY, Risk.NONE, call -> new Comparison(op)));
    }
    for (Op op : EnumSet.range(Op.ADD, Op.MODULO)) {
      entries.add(
          strict(op, BINARY, FailureAnalysis::ofArithmetic, call -> arithmetic((Expr.Call) call)));
    }
    return entries;
  }

  private static BlockFunction arithmetic(Expr.Call call) {
    Kind left = call.operands().get(0).type().kind();
    Kind right = call.operands().get(1).type().kind();
    if (!left.isNumeric() || !right.isNumeric()) {
      return TimeArithmetic.of(call);
    }
    return left.isFloating() || right.isFloating() || call.type().kind().isFloating()
        ? FloatMath.arithmetic(call.op(), call.type())
        : new ExactArithmetic(call.op(), call.type());
  }

  private static BlockFunction is(long wanted) {
    return arguments ->
        arguments.test(
            row -> !arguments.vector(0).isNull(row) && arguments.longs(0)[row] == wanted);
  }

  private static Vector notDistinct(Arguments arguments) {
    LongVector equal =
        (LongVector) new Comparison(Op.EQUAL).applyToValid(arguments, DataType.BOOLEAN);
    long[] validity = equal.validity();
    if (validity == null) {
      return equal;
    }
    long[] results = equal.values();
    for (int first = 0; first < arguments.count(); first += Long.SIZE) {
      for (long nulls = ~validity[first >>> 6]; nulls != 0; nulls &= nulls - 1) {
        int row = first + Long.numberOfTrailingZeros(nulls);
        if (row < arguments.count()) {
          boolean areBothNull =
              arguments.vector(0).isNull(row & arguments.mask(0))
                  && arguments.vector(1).isNull(row & arguments.mask(1));
          results[row] = areBothNull ? 1 : 0;
        }
      }
    }
    return arguments.result(DataType.BOOLEAN, results);
  }

  /** GREATEST or LEAST, given the comparison by which one operand beats another. */
  private static BlockFunction extreme(Op beats) {
    Comparison comparison = new Comparison(beats);
    return arguments -> {
      int count = arguments.count();
      ArrayPool pool = arguments.pool();
      Vector best = ScalarVectors.expand(arguments.vector(0), count, pool);
      for (int i = 1; i < arguments.arity(); i++) {
        Vector next = ScalarVectors.expand(arguments.vector(i), count, pool);
        long[] wins = comparison.apply(arguments.with(next, best)).values();
        int[] replaced = pool.ints(count);
        int replacedCount = 0;
        for (int row = 0; row < count; row++) {
          replaced[replacedCount] = row;
          replacedCount += next.isNull(row) ? 0 : best.isNull(row) ? 1 : (int) wins[row];
        }
        VectorMerger merger = new VectorMerger(best.type(), count, pool);
        merger.put(
            best, count <= Block.MAX_ROWS ? Vectors.blockRows() : Vectors.allRows(count), count);
        merger.put(next.gather(replaced, replacedCount, pool), replaced, replacedCount);
        best = merger.build();
      }
      return best;
    };
  }
}
