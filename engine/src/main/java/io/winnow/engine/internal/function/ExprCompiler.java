package io.winnow.engine.internal.function;

import io.winnow.core.internal.column.ArrayPool;
import io.winnow.core.internal.column.Bits;
import io.winnow.core.internal.column.Block;
import io.winnow.core.internal.column.Column;
import io.winnow.core.internal.column.ListVector;
import io.winnow.core.internal.column.StructColumn;
import io.winnow.core.internal.column.StructVector;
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
import io.winnow.engine.internal.function.scalar.DictionaryEvaluator;
import io.winnow.engine.internal.function.scalar.FailureAnalysis;
import io.winnow.engine.internal.function.scalar.ForeignCall;
import io.winnow.engine.internal.function.scalar.NestedFunctions;
import io.winnow.engine.internal.function.scalar.ScalarRegistry;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Turns expressions into trees of evaluators. None of them is ever called for zero rows. */
final class ExprCompiler {
  /** Comparing parts takes time for each node in them, so larger ones are not looked for. */
  private static final int MAX_SHARED_NODES = 64;

  private final Function<Expr, @Nullable Evaluator> trees;
  private final Map<Expr, Integer> uses = new HashMap<>();
  private final Map<Expr, Evaluator> shared = new HashMap<>();

  ExprCompiler(List<Expr> expressions, Function<Expr, @Nullable Evaluator> trees) {
    this.trees = trees;
    expressions.forEach(this::countUses);
  }

  private void countUses(Expr expr) {
    if (!canShare(expr) || uses.merge(expr, 1, Integer::sum) == 1) {
      expr.operands().forEach(this::countUses);
    }
  }

  /** A condition is left to its tree, which shares leaves as bitmaps. */
  private static boolean canShare(Expr expr) {
    return !(expr instanceof Expr.Literal)
        && expr.type().kind() != Kind.BOOLEAN
        && !Exprs.isLargerThan(expr, MAX_SHARED_NODES)
        && Exprs.isDeterministic(expr);
  }

  Evaluator compile(Expr expr) {
    return compile(expr, true);
  }

  /**
   * @param isOutermost whether nothing around it is computed for dictionary entries
   */
  private Evaluator compile(Expr expr, boolean isOutermost) {
    if (!canShare(expr) || uses.getOrDefault(expr, 0) < 2) {
      return compileAnew(expr, isOutermost);
    }
    Evaluator evaluator = shared.get(expr);
    if (evaluator == null) {
      Evaluator own = compileAnew(expr, true);
      evaluator =
          own instanceof ConstantEvaluator
              ? own
              : (block, rows, count, workspace) -> workspace.evaluateOnce(own, block, rows, count);
      shared.put(expr, evaluator);
    }
    return evaluator;
  }

  private Evaluator compileAnew(Expr expr, boolean isOutermost) {
    if (expr instanceof Expr.Literal literal) {
      return ConstantEvaluator.of(literal.value(), literal.type());
    }
    if (expr.type().kind() == Kind.NULL) {
      return ConstantEvaluator.of(null, DataType.NULL);
    }
    if (expr instanceof Expr.ColumnRef column) {
      return (block, rows, count, workspace) ->
          read(block.column(column.index()), rows, count, workspace);
    }
    Expr part = partOfConstructor(expr);
    if (part != null) {
      return compile(part, isOutermost);
    }
    Evaluator tree = expr.type().kind() == Kind.BOOLEAN ? trees.apply(expr) : null;
    if (tree != null) {
      return tree;
    }
    int textColumn = isOutermost ? DictionaryEvaluator.onlyTextColumn(expr) : -1;
    List<Evaluator> operands = new ArrayList<>();
    boolean isConstant = !Exprs.isVolatile(expr);
    for (Expr operand : operandsToEvaluate(expr)) {
      Evaluator evaluator = compile(operand, isOutermost && textColumn < 0);
      isConstant &= evaluator instanceof ConstantEvaluator;
      operands.add(evaluator);
    }
    Evaluator evaluator = combine(expr, operands);
    if (isConstant) {
      return ConstantEvaluator.fold(evaluator);
    }
    return textColumn < 0 || evaluator instanceof ConstantEvaluator
        ? evaluator
        : new DictionaryEvaluator(evaluator, textColumn);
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

  private static Vector read(Column column, int[] rows, int count, ArrayPool pool) {
    if (column.type().kind() == Kind.LIST && column instanceof ListVector.Source lists) {
      return lists.gatherLists(rows, count);
    }
    // Other structs may hold anything, so their column checks their size as it boxes them.
    if (column.type().isCalendarInterval() && column instanceof StructColumn parts) {
      return new StructVector(
          column.type(),
          count,
          IntStream.range(0, column.type().children().size())
              .mapToObj(part -> read(parts.field(part), rows, count, pool))
              .toList(),
          Bits.gather(column.validity(), rows, count));
    }
    return count == column.size() ? column.toVector(pool) : column.gather(rows, count, pool);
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
      return foreign.function() instanceof BlockCall own
          ? own.evaluator(operands, foreign.type())
          : new ForeignCall(foreign.function(), operands, foreign.type());
    }
    if (!(expr instanceof Expr.Call call)) {
      return ScalarRegistry.evaluator(expr, operands);
    }
    return switch (call.op()) {
      case AND -> new AndOrEvaluator(false, operands);
      case OR -> new AndOrEvaluator(true, operands);
      case CASE -> ConditionalFunctions.firstTrue(operands, call.type());
      case COALESCE -> ConditionalFunctions.firstNotNull(operands, call.type());
      case TRY -> ConditionalFunctions.orNull(operands.get(0), call.type());
      case FIELD -> field(call, ScalarRegistry.evaluator(call, operands));
      default -> ScalarRegistry.evaluator(call, operands);
    };
  }

  /** The operand that a field of a ROW stands for; null for any other expression. */
  private static @Nullable Expr partOfConstructor(Expr expr) {
    Expr struct = Exprs.isCall(expr, Op.FIELD) ? expr.operands().get(0) : expr;
    Expr bare =
        Exprs.isCall(struct, Op.CAST) && struct.operands().size() == 1
            ? struct.operands().get(0)
            : struct;
    return Exprs.isCall(expr, Op.FIELD)
            && bare instanceof Expr.Named row
            && row.name().equals("ROW")
            && !FailureAnalysis.canFail(struct)
        ? Exprs.cast(row.operands().get(NestedFunctions.fieldPosition(expr)), expr.type())
        : null;
  }

  private static Evaluator field(Expr call, Evaluator fromWholeStruct) {
    return (block, rows, count, workspace) -> {
      Column stored = storedColumn(call, block);
      return stored == null
          ? fromWholeStruct.evaluate(block, rows, count, workspace)
          : read(stored, rows, count, workspace);
    };
  }
}
