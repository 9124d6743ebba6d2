package io.winnow.engine.internal.function;

import io.winnow.core.internal.type.DataType;
import io.winnow.engine.internal.expr.Evaluator;
import io.winnow.engine.internal.expr.RowFunction;
import java.util.List;

/**
 * A function that is not in the registry, since each call of it carries code of its own, but that
 * works on blocks.
 */
sealed interface BlockCall extends RowFunction permits JsonReading, Quantifier, SharedParts {
  Evaluator evaluator(List<Evaluator> operands, DataType type);
}
