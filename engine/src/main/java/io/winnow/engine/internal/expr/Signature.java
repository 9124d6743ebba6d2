package io.winnow.engine.internal.expr;

import io.winnow.core.internal.type.DataType;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a function takes and gives. SQL can call by its name any function whose result is stated
 * here, and casts its arguments to the parameters' types.
 *
 * @param result null where each call says: for operators, whose rules for types are SQL's own
 * @param parameters {@link #ANY} for one that is taken as it is
 * @param required how many of them a call must have
 * @param repeatsLast whether the last may be given any number of times
 */
public record Signature(
    @Nullable DataType result, List<DataType> parameters, int required, boolean repeatsLast) {
  public static final DataType ANY = DataType.OTHER;

  public static Signature of(DataType result, DataType... parameters) {
    return new Signature(result, List.of(parameters), parameters.length, false);
  }

  public static Signature typedByCall(DataType... parameters) {
    return new Signature(null, List.of(parameters), parameters.length, false);
  }

  public Signature withOptional(int lastParameters) {
    return new Signature(result, parameters, parameters.size() - lastParameters, repeatsLast);
  }

  public Signature repeatingLast() {
    return new Signature(result, parameters, required, true);
  }

  public boolean takes(int argumentCount) {
    return argumentCount >= required && (repeatsLast || argumentCount <= parameters.size());
  }

  public DataType parameter(int index) {
    return parameters.get(Math.min(index, parameters.size() - 1));
  }
}
