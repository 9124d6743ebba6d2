package io.winnow.engine.internal.function.scalar;

import static java.util.Objects.requireNonNull;

import io.winnow.engine.internal.expr.Evaluator;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.KeySet;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Every built-in scalar function. Each family lists its own entries, beside their bodies. One whose
 * signature states its result needs nothing but its entry to be SQL's.
 */
public final class ScalarRegistry {
  /** The commonest come first: a family is loaded only when those before it lack a name. */
  private static final Iterator<Supplier<List<ScalarFunction>>> UNLOADED =
      List.<Supplier<List<ScalarFunction>>>of(
              Operators::entries,
              TextFunctions::entries,
              SubstringFunctions::entries,
              PatternFunctions::entries,
              RoundingFunctions::entries,
              TimeFunctions::entries,
              FloatMath::entries,
              NumberFunctions::entries,
              TextGenerators::entries,
              TextCodes::entries,
              TemplateFunctions::entries,
              NestedFunctions::entries,
              ListFunctions::entries,
              AgeFunctions::entries,
              JsonWriting::entries,
              KeyFunctions::entries)
          .iterator();

  private static final Map<String, ScalarFunction> BY_NAME = new ConcurrentHashMap<>();

  private ScalarRegistry() {}

  public static @Nullable ScalarFunction find(String name) {
    ScalarFunction found = BY_NAME.get(name);
    return found != null ? found : load(name);
  }

  private static synchronized @Nullable ScalarFunction load(String name) {
    while (!BY_NAME.containsKey(name) && UNLOADED.hasNext()) {
      UNLOADED.next().get().forEach(entry -> BY_NAME.put(entry.name(), entry));
    }
    return BY_NAME.get(name);
  }

  public static List<ScalarFunction> all() {
    load("");
    return BY_NAME.values().stream().sorted(Comparator.comparing(ScalarFunction::name)).toList();
  }

  /**
   * The entry behind a call; null for anything else, and for AND, CASE and their kin, which choose
   * what to compute.
   */
  static @Nullable ScalarFunction of(Expr expr) {
    if (expr instanceof Expr.Call call) {
      return call.op().isLazy() ? null : requireNonNull(find(call.op().name()));
    }
    return expr instanceof Expr.Named call ? requireNonNull(find(call.name()), call.name()) : null;
  }

  /** Computes a call of an entry, or a test for a set, from its operands' evaluators. */
  public static Evaluator evaluator(Expr expr, List<Evaluator> operands) {
    ScalarFunction entry = of(expr);
    boolean isStrict = entry == null || entry.strictness() == ScalarFunction.Strictness.STRICT;
    for (Evaluator operand : operands) {
      if (isStrict && operand instanceof ConstantEvaluator constant && constant.value().isNull(0)) {
        return ConstantEvaluator.of(null, expr.type());
      }
    }
    BlockFunction body =
        entry != null
            ? entry.body().bind(expr)
            : KeySet.resolve(expr) instanceof Expr.InSet in
                ? InFunctions.of(in.values())
                : InFunctions.of(((Expr.InKeys) expr).keys());
    return (block, rows, count, workspace) -> {
      Arguments arguments = Arguments.evaluate(operands, block, rows, count, workspace);
      return isStrict ? body.applyToValid(arguments, expr.type()) : body.apply(arguments);
    };
  }
}
