package io.winnow.sql.internal.session;

import io.winnow.core.internal.error.Cancellation;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Field;
import io.winnow.engine.internal.expr.Expr;
import java.util.List;

/** A checked query. Each execution sees the files as they are then. */
public interface PreparedQuery {
  /** Labels may repeat. Empty if they can be known only with the values of the parameters. */
  List<Field> fields();

  List<DataType> parameterTypes();

  /** Whether a value that is both an instant and a wall clock means its instant there. From 0. */
  boolean wantsInstant(int parameter);

  /**
   * @param parameters a value for each, which stands in the query as a literal of its type would
   */
  QueryResult execute(List<Expr.Literal> parameters, Cancellation cancellation);
}
