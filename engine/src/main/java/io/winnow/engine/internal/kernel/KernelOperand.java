package io.winnow.engine.internal.kernel;

import io.winnow.core.internal.column.Block;
import io.winnow.core.internal.column.Column;
import io.winnow.core.internal.column.LongVector;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.error.ValueException;
import io.winnow.core.internal.table.TableBlock;
import io.winnow.core.internal.type.Kind;
import io.winnow.engine.internal.expr.Evaluator;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.Exprs;
import io.winnow.engine.internal.expr.Op;
import io.winnow.engine.internal.expr.Workspace;
import io.winnow.engine.internal.function.Evaluators;
import org.jspecify.annotations.Nullable;

/** An expression whose values a kernel needs. Its evaluator is compiled at first use, if ever. */
final class KernelOperand {
  private static final double CALL_NANOS = 5;
  private static final double TEXT_CALL_NANOS = 60;
  private static final double FOREIGN_CALL_NANOS = 300;

  private final Expr expr;
  private volatile @Nullable Evaluator evaluator;
  private volatile boolean suitsEveryRow;

  KernelOperand(Expr expr) {
    this.expr = expr;
    this.suitsEveryRow = isArithmetic(expr);
  }

  private static boolean isArithmetic(Expr expr) {
    Kind kind = expr.type().kind();
    boolean isQuick =
        expr instanceof Expr.Literal
            || ((expr instanceof Expr.ColumnRef || expr instanceof Expr.Call)
                && Kernels.isFlat(kind)
                && kind != Kind.TEXT
                && kind != Kind.BINARY);
    for (int i = 0; isQuick && i < expr.operands().size(); i++) {
      isQuick = isArithmetic(expr.operands().get(i));
    }
    return isQuick;
  }

  /**
   * The values of all of a table block's rows; null if those that are not needed cost too much, or
   * one of them fails.
   */
  @Nullable Vector evaluateEveryRow(Block block, Workspace workspace) {
    try {
      return suitsEveryRow && block instanceof TableBlock
          ? evaluate(block, Bitmaps.ALL_ROWS, block.rowCount(), workspace)
          : null;
    } catch (ValueException e) {
      suitsEveryRow = false;
      return null;
    }
  }

  /** The block's own column, if the expression only names one. */
  @Nullable Column stored(Block block) {
    return expr instanceof Expr.ColumnRef column
        ? block.column(column.index())
        : Evaluators.storedColumn(expr, block);
  }

  Vector evaluate(Block block, int[] rows, int count, Workspace workspace) {
    if (expr instanceof Expr.ColumnRef column) {
      return block.column(column.index()).gather(rows, count, workspace);
    }
    Evaluator compiled = evaluator;
    if (compiled == null) {
      compiled = Evaluators.compile(expr);
      evaluator = compiled;
    }
    return compiled.evaluate(block, rows, count, workspace);
  }

  /** Sets the bits of the listed rows for which this BOOLEAN expression is TRUE. */
  void addTrueRows(Block block, int[] rows, int count, long[] passed, Workspace workspace) {
    LongVector truths = (LongVector) evaluate(block, rows, count, workspace);
    long[] values = truths.values();
    for (int i = 0; i < count; i++) {
      passed[rows[i] >>> 6] |= (truths.isNull(i) ? 0 : values[i]) << rows[i];
    }
  }

  double estimatedNanosPerRow() {
    return estimate(expr);
  }

  private static double estimate(Expr expr) {
    double nanos = 0;
    boolean readsText = false;
    for (Expr operand : expr.operands()) {
      nanos += estimate(operand);
      readsText |= operand.type().kind() == Kind.TEXT;
    }
    if (expr instanceof Expr.Foreign) {
      return nanos + FOREIGN_CALL_NANOS;
    }
    if (expr.operands().isEmpty() || Exprs.isCall(expr, Op.FIELD)) {
      return nanos;
    }
    return nanos + (readsText ? TEXT_CALL_NANOS : CALL_NANOS);
  }
}
