package io.winnow.engine.internal.expr;

import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.ValueException;
import io.winnow.core.internal.type.DataType;
import java.time.DateTimeException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A small function over boxed values that is NULL when an operand is. */
public record JavaFunction(String name, Function<List<Object>, @Nullable Object> body)
    implements RowFunction {
  /** An expression that fails for each row that reaches it. */
  public static Expr failure(SqlState state, String message, DataType type) {
    RowFunction function =
        new JavaFunction(
            "ERROR",
            arguments -> {
              throw new ValueException(state, message);
            });
    return new Expr.Foreign(function, List.of(Exprs.text(message)), type);
  }

  @Override
  public @Nullable Object apply(@Nullable Object[] arguments) {
    List<Object> values = new ArrayList<>(arguments.length);
    for (Object argument : arguments) {
      if (argument == null) {
        return null;
      }
      values.add(argument);
    }
    try {
      return body.apply(values);
    } catch (ArithmeticException | DateTimeException e) {
      throw new ValueException(
          SqlState.DATETIME_OUT_OF_RANGE, name + " is out of range: " + e.getMessage(), e);
    }
  }

  @Override
  public boolean isDeterministic() {
    return true;
  }

  @Override
  public String toSql(List<String> operands) {
    return name + "(" + String.join(", ", operands) + ")";
  }
}
