package io.winnow.adapter.internal.rel;

import io.winnow.adapter.internal.rex.RexTranslator;
import io.winnow.core.internal.table.Table;
import io.winnow.core.internal.type.DataType;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.plan.RowSource;
import io.winnow.planner.internal.decorrelate.PlanningContext;
import io.winnow.planner.internal.logical.ForeignTable;
import io.winnow.planner.internal.logical.TypeCoercion;
import java.util.List;
import java.util.function.Function;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rex.RexDynamicParam;
import org.jspecify.annotations.Nullable;

/** What turning one execution of a query into logical nodes needs from its session. */
public interface QueryEnvironment extends PlanningContext {
  RexTranslator expressions();

  @Override
  default TypeCoercion coercion() {
    return expressions().conversions();
  }

  Expr parameter(RexDynamicParam parameter);

  /** The table's files as they are now, or null if the scan is not of a Winnow table. */
  @Nullable Table table(RelNode scan);

  /** Any leaf that Calcite can read. */
  ForeignTable foreignTable(RelNode leaf);

  /**
   * Has Calcite run one operator, whose inputs the engine gives.
   *
   * @return the source, given a value for each of the operator's dynamic parameters
   */
  Function<List<Expr.Literal>, RowSource> host(RelNode operator, List<DataType> outputTypes);
}
