package io.winnow.engine.internal.function.scalar;

import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.type.DataType;
import io.winnow.engine.internal.expr.Signature;
import io.winnow.engine.internal.key.KeyEncoding;
import io.winnow.engine.internal.key.SortKeyPrefix;
import io.winnow.engine.internal.plan.Plan;
import java.util.ArrayList;
import java.util.List;

/** Keys of any type as one BIGINT, for joins. SQL cannot call these. */
final class KeyFunctions {
  private KeyFunctions() {}

  static List<ScalarFunction> entries() {
    return List.of(
        // Equal for equal operands.
        ScalarFunction.strict(
            "KEY_WORD",
            Signature.typedByCall(Signature.ANY).repeatingLast(),
            ScalarFunction.Risk.NONE,
            call -> KeyFunctions::word),
        // Never falls as the operand rises, or for the next, as it falls.
        order("KEY_ORDER", false),
        order("KEY_ORDER_DESCENDING", true));
  }

  private static Vector word(Arguments arguments) {
    List<Vector> keys = new ArrayList<>();
    for (int index = 0; index < arguments.arity(); index++) {
      keys.add(expanded(arguments, index));
    }
    return arguments.result(
        DataType.BIGINT, KeyEncoding.ofRows(keys, arguments.count(), arguments.pool()));
  }

  private static ScalarFunction order(String name, boolean descending) {
    Plan.SortKey key = new Plan.SortKey(0, descending, false);
    return ScalarFunction.strict(
        name,
        Signature.typedByCall(Signature.ANY),
        ScalarFunction.Risk.NONE,
        call ->
            arguments ->
                arguments.result(
                    DataType.BIGINT,
                    SortKeyPrefix.firstWords(expanded(arguments, 0), key, arguments.pool())));
  }

  private static Vector expanded(Arguments arguments, int index) {
    return ScalarVectors.expand(arguments.vector(index), arguments.count(), arguments.pool());
  }
}
