package io.winnow.sql.internal.session;

import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.WinnowException;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Kind;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.Exprs;
import io.winnow.engine.internal.expr.Op;
import io.winnow.engine.internal.function.Evaluators;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Decides when a bound value needs the query to be typed again, so that the value is not rounded.
 */
final class ParameterTypes {
  private ParameterTypes() {}

  /** By position, the types of the values that their inferred types cannot stand for. */
  static Map<Integer, DataType> misfits(List<Expr.Literal> values, List<DataType> inferred) {
    if (values.size() != inferred.size()) {
      throw new WinnowException(
          SqlState.INVALID_ARGUMENT,
          "The query has "
              + inferred.size()
              + " parameters, but "
              + values.size()
              + " were given.");
    }
    Map<Integer, DataType> misfits = new HashMap<>();
    for (int i = 0; i < values.size(); i++) {
      if (!fits(values.get(i), inferred.get(i))) {
        misfits.put(i, values.get(i).type());
      }
    }
    return misfits;
  }

  private static boolean fits(Expr.Literal value, DataType inferred) {
    Kind given = value.type().kind();
    Kind wanted = inferred.kind();
    if (value.value() == null || given == Kind.TEXT || value.type().equals(inferred)) {
      return true;
    }
    if (given == wanted
        || (given.isInteger() && wanted.isNumeric())
        || (given == Kind.REAL && wanted == Kind.DOUBLE)) {
      Expr narrowed = new Expr.Call(Op.TRY_CAST, List.of(value), inferred);
      return Boolean.TRUE.equals(Evaluators.constant(Exprs.test(Op.EQUAL, narrowed, value)));
    }
    return false;
  }
}
