package io.winnow.adapter.internal.function;

import io.winnow.engine.internal.expr.Signature;
import io.winnow.engine.internal.function.Functions;
import io.winnow.engine.internal.plan.AggregateCall;
import io.winnow.engine.internal.plan.WindowFunction;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.SqlAggFunction;
import org.apache.calcite.sql.SqlFunctionCategory;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.apache.calcite.util.Optionality;
import org.jspecify.annotations.Nullable;

/** Ties Calcite's aggregates to the engine's registry. */
public final class EngineAggregates {
  private EngineAggregates() {}

  /**
   * The operator for an entry whose signature is all that SQL needs to know of it; otherwise null.
   */
  static @Nullable SqlOperator operatorFor(String name) {
    Signature signature = Functions.aggregate(name);
    return signature == null || signature.result() == null ? null : new Registered(name, signature);
  }

  /** The engine's name for an aggregate or window function; null if only Calcite can compute it. */
  public static @Nullable String nameOf(SqlAggFunction function, RelDataType result) {
    String name =
        switch (function.getKind()) {
          case REGR_COUNT -> AggregateCall.COUNT;
          case SUM0 -> AggregateCall.SUM;
          case ANY_VALUE -> AggregateCall.MIN;
          case LISTAGG -> "STRING_AGG";
          default ->
              function instanceof Registered || function instanceof Quantile
                  ? function.getName()
                  : function.getKind().name();
        };
    boolean combinesBytes = name.startsWith("BIT_") && SqlTypeUtil.isBinary(result);
    return !combinesBytes
            && (Functions.aggregate(name) != null || WindowFunction.find(name) != null)
        ? name
        : null;
  }

  /** The aggregate that IGNORE NULLS makes of one. All others pass over NULLs anyway. */
  public static String ignoringNulls(String name) {
    return name.equals("ARRAY_AGG") ? "ARRAY_AGG_IGNORING_NULLS" : name;
  }

  private static final class Registered extends SqlAggFunction {
    Registered(String name, Signature signature) {
      super(
          name,
          null,
          SqlKind.OTHER_FUNCTION,
          EngineFunction.resultOf(signature),
          null,
          EngineFunction.operandsOf(signature),
          SqlFunctionCategory.SYSTEM,
          false,
          false,
          Optionality.FORBIDDEN);
    }
  }
}
