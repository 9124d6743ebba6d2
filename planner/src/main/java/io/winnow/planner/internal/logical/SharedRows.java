package io.winnow.planner.internal.logical;

import io.winnow.core.internal.column.BlockStream;
import io.winnow.engine.internal.RowSources;
import io.winnow.engine.internal.plan.RowSource;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The rows of a query that runs once, for all the plans of one execution that read it. */
public final class SharedRows {
  private final Supplier<BlockStream> rows;
  private @Nullable RowSource source;

  public SharedRows(Supplier<BlockStream> rows) {
    this.rows = rows;
  }

  public synchronized RowSource source(RowSources sources) {
    if (source == null) {
      source = sources.shared(rows);
    }
    return source;
  }
}
