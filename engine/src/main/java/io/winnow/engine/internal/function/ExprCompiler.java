package io.winnow.engine.internal.function;

import io.winnow.core.internal.column.Block;
import io.winnow.core.internal.column.Column;
import io.winnow.core.internal.column.StructColumn;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Kind;
import io.winnow.engine.internal.expr.Evaluator;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.Exprs;
import io.winnow.engine.internal.expr.Op;
import io.winnow.engine.internal.function.scalar.AndOrEvaluator;
import io.winnow.engine.internal.function.scalar.ConditionalFunctions;
import io.winnow.engine.internal.function.scalar.ConstantEvaluator;
import io.winnow.engine.internal.function.scalar.FailureAnalysis;
import io.winnow.engine.internal.function.scalar.ForeignCall;
import io.winnow.engine.internal.function.scalar.NestedFunctions;
import io.winnow.engine.internal.function.scalar.NullPredicates;
import io.winnow.engine.internal.function.scalar.ScalarFunctions;
import io.winnow.engine.internal.function.scalar.StrictCall;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Turns an expression into a tree of evaluators. None of them is ever called for zero rows. */
final class ExprCompiler {
  private ExprCompiler() {}

  static Evaluator compile(Expr expr) {
    if (expr instanceof Expr.Literal literal) {
      return ConstantEvaluator.of(literal.value(), literal.type());
    }
    if (expr.type().kind() == Kind.NULL) {
      return ConstantEvaluator.of(null, DataType.NULL);
    }
    if (expr instanceof Expr.ColumnRef column) {
      return (block, rows, count) -> read(block.column(column.index()), rows, count);
    }
    List<Evaluator> operands = new ArrayList<>();
    boolean isConstant =
        !(expr instanceof Expr.Foreign foreign) || foreign.function().isDeterministic();
    for (Expr operand : operandsToEvaluate(expr)) {
      Evaluator evaluator = compile(operand);
      isConstant &= evaluator instanceof ConstantEvaluator;
      operands.add(evaluator);
    }
    Evaluator evaluator = combine(expr, operands);
    return isConstant ? ConstantEvaluator.fold(evaluator) : evaluator;
  }

  static @Nullable Column storedColumn(Expr expr, Block block) {
    if (expr instanceof Expr.ColumnRef column) {
      return block.column(column.index());
    }
    if (Exprs.isCall(expr, Op.FIELD)
        && storedColumn(expr.operands().get(0), block) instanceof StructColumn struct) {
      return struct.field(NestedFunctions.fieldPosition(expr));
    }
    return null;
  }

  private static Vector read(Column column, int[] rows, int count) {
    return count == column.size() ? column.toVector() : column.gather(rows, count);
  }

  private static List<Expr> operandsToEvaluate(Expr expr) {
    if (!(expr instanceof Expr.Call call)) {
      return expr.operands();
    }
    List<Expr> operands = new ArrayList<>(call.operands());
    switch (call.op()) {
      case IN, CAST, TRY_CAST, FIELD -> operands.subList(1, operands.size()).clear();
      case EXTRACT, DATE_TRUNC -> operands.remove(0);
      case AND, OR -> {
        // Guards go first, so that errors they prevent are never raised and held back.
        Map<Boolean, List<Expr>> byRisk =
            operands.stream().collect(Collectors.partitioningBy(FailureAnalysis::canFail));
        operands.clear();
        operands.addAll(byRisk.getOrDefault(false, List.of()));
        operands.addAll(byRisk.getOrDefault(true, List.of()));
      }
      case COALESCE, GREATEST, LEAST -> operands.replaceAll(x -> Exprs.cast(x, call.type()));
      case CASE -> {
        for (int i = 0; i < operands.size(); i++) {
          if (i % 2 == 1 || i == operands.size() - 1) {
            operands.set(i, Exprs.cast(operands.get(i), call.type()));
          }
        }
      }
      default -> {}
    }
    return operands;
  }

  private static Evaluator combine(Expr expr, List<Evaluator> operands) {
    if (expr instanceof Expr.Foreign foreign) {
      if (foreign.function() instanceof SharedParts parts) {
        return parts.evaluator(operands);
      }
      return foreign.function() instanceof JsonMember member
          ? member.evaluator(operands)
          : new ForeignCall(foreign.function(), operands, foreign.type());
    }
    if (!(expr instanceof Expr.Call call)) {
      return strict(expr, operands);
    }
    return switch (call.op()) {
      case AND -> new AndOrEvaluator(false, operands);
      case OR -> new AndOrEvaluator(true, operands);
      case IS_NULL -> NullPredicates.isNull(operands.get(0));
      case IS_TRUE -> NullPredicates.is(true, operands.get(0));
      case IS_FALSE -> NullPredicates.is(false, operands.get(0));
      case NOT_DISTINCT -> NullPredicates.notDistinct(operands.get(0), operands.get(1));
      case CASE -> ConditionalFunctions.firstTrue(operands, call.type());
      case COALESCE -> ConditionalFunctions.firstNotNull(operands, call.type());
      case GREATEST -> ConditionalFunctions.extreme(Op.GREATER, operands, call.type());
      case LEAST -> ConditionalFunctions.extreme(Op.LESS, operands, call.type());
      case TRY -> ConditionalFunctions.orNull(operands.get(0), call.type());
      case FIELD -> field(call, strict(call, operands));
      default -> strict(call, operands);
    };
  }

  private static Evaluator field(Expr call, Evaluator fromWholeStruct) {
    return (block, rows, count) -> {
      Column stored = storedColumn(call, block);
      return stored == null
          ? fromWholeStruct.evaluate(block, rows, count)
          : read(stored, rows, count);
    };
  }

  private static Evaluator strict(Expr expr, List<Evaluator> operands) {
    for (Evaluator operand : operands) {
      if (operand instanceof ConstantEvaluator constant && constant.value().isNull(0)) {
        return ConstantEvaluator.of(null, expr.type());
      }
    }
    return new StrictCall(ScalarFunctions.of(expr), operands, expr.type());
  }
}
