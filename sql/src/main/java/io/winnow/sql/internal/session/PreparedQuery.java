package io.winnow.sql.internal.session;

import io.winnow.core.internal.error.Cancellation;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Field;
import io.winnow.engine.internal.expr.Expr;
import java.util.List;

/** A checked query. Each execution sees the files as they are then. */
public interface PreparedQuery {
  /** Labels may repeat. */
  List<Field> fields();

  List<DataType> parameterTypes();

  /**
   * @param parameters a value for each, in the type that the user gave it; in a comparison it keeps
   *     that type where both are numbers or both are timestamps, and otherwise it is cast
   */
  QueryResult execute(List<Expr.Literal> parameters, Cancellation cancellation);
}
