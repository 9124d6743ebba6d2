package io.winnow.engine.internal.function;

import static java.util.Objects.requireNonNull;

import io.winnow.core.internal.type.DataType;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.Signature;
import io.winnow.engine.internal.function.aggregate.AggregateFunction;
import io.winnow.engine.internal.function.aggregate.AggregateRegistry;
import io.winnow.engine.internal.function.scalar.ScalarFunction;
import io.winnow.engine.internal.function.scalar.ScalarRegistry;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What other modules may know of the built-in functions. Names are in upper case. */
public final class Functions {
  private Functions() {}

  public static @Nullable Signature scalar(String name) {
    ScalarFunction entry = ScalarRegistry.find(name);
    return entry == null ? null : entry.signature();
  }

  public static Map<String, Signature> scalars() {
    Map<String, Signature> signatures = new LinkedHashMap<>();
    ScalarRegistry.all().forEach(entry -> signatures.put(entry.name(), entry.signature()));
    return signatures;
  }

  public static @Nullable Signature aggregate(String name) {
    AggregateFunction entry = AggregateRegistry.find(name);
    return entry == null ? null : entry.signature();
  }

  public static Map<String, Signature> aggregates() {
    Map<String, Signature> signatures = new LinkedHashMap<>();
    AggregateRegistry.all().forEach(entry -> signatures.put(entry.name(), entry.signature()));
    return signatures;
  }

  /** A call of a scalar function. The operands must have the types that its signature states. */
  public static Expr call(String name, DataType type, List<Expr> operands) {
    Expr.Named call = new Expr.Named(name, operands, type, 0);
    return requireNonNull(ScalarRegistry.find(name), name).strictness()
            == ScalarFunction.Strictness.VOLATILE
        ? call.anew()
        : call;
  }

  public static Expr call(String name, DataType type, Expr... operands) {
    return call(name, type, List.of(operands));
  }
}
