package io.winnow.adapter.internal.host;

import io.winnow.adapter.internal.option.Options;
import io.winnow.adapter.internal.rex.FunctionCompiler;
import io.winnow.core.internal.table.Table;

/** What the engine needs of a table in a host's plan. */
public interface EngineTable {
  /** The files as they were when the query was checked. */
  Table asPlanned();

  /** The files as they are now, which have the same columns. */
  Table current();

  Options options();

  FunctionCompiler compiler();
}
