package io.winnow.engine.internal.function;

import io.winnow.core.internal.column.Block;
import io.winnow.core.internal.column.Column;
import io.winnow.core.internal.column.Vectors;
import io.winnow.core.internal.type.DataType;
import io.winnow.engine.internal.expr.Evaluator;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.Exprs;
import io.winnow.engine.internal.function.scalar.Casts;
import io.winnow.engine.internal.function.scalar.ConstantEvaluator;
import io.winnow.engine.internal.function.scalar.DictionaryEvaluator;
import io.winnow.engine.internal.function.scalar.FailureAnalysis;
import io.winnow.engine.internal.text.LikePattern;
import java.nio.charset.StandardCharsets;
import java.time.ZoneOffset;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Compiles expressions. */
public final class Evaluators {
  private Evaluators() {}

  /** A constant part that fails, such as 1 / 0, fails only when a row reaches it. */
  public static Evaluator compile(Expr expr) {
    Evaluator root = DictionaryEvaluator.wrap(expr, ExprCompiler.compile(expr));
    return (block, rows, count) ->
        count == 0 ? Vectors.nulls(expr.type(), 0) : root.evaluate(block, rows, count);
  }

  /** The boxed value of an expression that reads no column. */
  public static @Nullable Object constant(Expr expr) {
    return ConstantEvaluator.valueOf(ExprCompiler.compile(expr)).get(0);
  }

  /** False only if no row can make the expression throw. */
  public static boolean canFail(Expr expr) {
    return FailureAnalysis.canFail(expr);
  }

  /**
   * Whether ordinary values can make it throw, as 0 does a division. An overflow does not count.
   */
  public static boolean needsGuard(Expr expr) {
    return FailureAnalysis.needsGuard(expr) && Exprs.isDeterministic(expr);
  }

  /** Whether {@link Op#CAST} takes these types. */
  public static boolean canCast(DataType from, DataType to) {
    return Casts.find(from, to, ZoneOffset.UTC) != null;
  }

  /** The block's own column for a column reference or a struct field of one; otherwise null. */
  public static @Nullable Column storedColumn(Expr expr, Block block) {
    return ExprCompiler.storedColumn(expr, block);
  }

  /** Tests texts against a LIKE pattern. */
  public static Predicate<String> like(String pattern, String escape) {
    LikePattern like = LikePattern.compile(pattern, escape);
    return text -> {
      byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
      return like.matches(bytes, 0, bytes.length);
    };
  }
}
