package io.winnow.engine.internal.function;

import io.winnow.core.internal.column.Block;
import io.winnow.core.internal.column.Column;
import io.winnow.core.internal.column.ListVector;
import io.winnow.core.internal.column.ObjectVector;
import io.winnow.core.internal.column.StructVector;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.column.Vectors;
import io.winnow.core.internal.type.DataType;
import io.winnow.engine.internal.expr.Evaluator;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.Exprs;
import io.winnow.engine.internal.expr.Workspace;
import io.winnow.engine.internal.function.scalar.Casts;
import io.winnow.engine.internal.function.scalar.ConstantEvaluator;
import io.winnow.engine.internal.function.scalar.FailureAnalysis;
import io.winnow.engine.internal.text.LikePattern;
import java.nio.charset.StandardCharsets;
import java.time.ZoneOffset;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Compiles expressions. */
public final class Evaluators {
  private Evaluators() {}

  /** A constant part that fails, such as 1 / 0, fails only when a row reaches it. */
  public static Evaluator compile(Expr expr) {
    return compileAll(List.of(expr)).get(0);
  }

  /** With one workspace, a part that stands in several places is computed once for a row. */
  public static List<Evaluator> compileAll(List<Expr> expressions) {
    return compileAll(expressions, condition -> null);
  }

  /**
   * @param trees gives the evaluator of a condition that should run as a predicate tree; otherwise
   *     null
   */
  public static List<Evaluator> compileAll(
      List<Expr> expressions, Function<Expr, @Nullable Evaluator> trees) {
    ExprCompiler compiler = new ExprCompiler(expressions, trees);
    return expressions.stream()
        .<Evaluator>map(expr -> new Root(compiler.compile(expr), expr.type()))
        .toList();
  }

  private record Root(Evaluator evaluator, DataType type) implements Evaluator {
    @Override
    public Vector evaluate(Block block, int[] rows, int count, Workspace workspace) {
      Vector values =
          count == 0 ? Vectors.nulls(type, 0) : evaluator.evaluate(block, rows, count, workspace);
      return values instanceof StructVector || values instanceof ListVector
          ? ObjectVector.of(values)
          : values;
    }

    @Override
    public Column evaluateKey(Block block, int[] rows, int count, Workspace workspace) {
      return count == 0 || type.kind().isNested()
          ? evaluate(block, rows, count, workspace)
          : evaluator.evaluateKey(block, rows, count, workspace);
    }

    @Override
    public long[] select(Block block, long[] rows, Workspace workspace) {
      return evaluator.select(block, rows, workspace);
    }
  }

  /** The boxed value of an expression that reads no column. */
  public static @Nullable Object constant(Expr expr) {
    return ConstantEvaluator.valueOf(compile(expr)).get(0);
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
