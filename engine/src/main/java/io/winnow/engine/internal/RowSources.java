package io.winnow.engine.internal;

import io.winnow.core.internal.column.BlockStream;
import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.WinnowException;
import io.winnow.core.internal.type.DataType;
import io.winnow.engine.internal.memory.BoxedRowBudget;
import io.winnow.engine.internal.operator.RecursionSource;
import io.winnow.engine.internal.operator.SharedSource;
import io.winnow.engine.internal.operator.UnnestSource;
import io.winnow.engine.internal.operator.window.WindowSource;
import io.winnow.engine.internal.plan.RowSource;
import io.winnow.engine.internal.plan.Settings;
import io.winnow.engine.internal.plan.WindowCall;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** Makes one plan's operators that work a row at a time, under one memory budget. */
public final class RowSources {
  private final BoxedRowBudget budget;
  private final Map<String, RecursionSource> recursions = new HashMap<>();

  public RowSources(Settings settings) {
    this.budget = new BoxedRowBudget(settings.memoryLimitBytes());
  }

  /** Window functions over rows whose first {@code carried} columns pass through. */
  public RowSource window(int carried, List<WindowCall> calls) {
    return new WindowSource(carried, calls, budget);
  }

  /** Rows that are computed once, however often they are opened. */
  public RowSource shared(Supplier<BlockStream> rows) {
    return new SharedSource(rows, budget);
  }

  /** UNNEST of the lists that follow the first {@code carried} columns, which pass through. */
  public RowSource unnest(int carried, List<DataType> elementTypes, boolean keepsEmpty) {
    return new UnnestSource(carried, elementTypes, keepsEmpty);
  }

  /** WITH RECURSIVE. Make it before the {@link #workingTable} that its step reads. */
  public RowSource recursion(String name, boolean distinct) {
    RecursionSource source = new RecursionSource(distinct, budget);
    recursions.put(name, source);
    return source;
  }

  /** The rows of the last round of the recursion with this name. */
  public RowSource workingTable(String name) {
    RecursionSource recursion = recursions.get(name);
    if (recursion == null) {
      throw new WinnowException(
          SqlState.NOT_SUPPORTED, "A recursive query cannot refer to itself in a sub-query.");
    }
    return recursion.workingTable();
  }
}
