package io.winnow.sql.internal.session;

import io.winnow.core.internal.column.BlockStream;
import io.winnow.core.internal.type.Field;
import io.winnow.planner.internal.explain.QueryReport;
import java.util.List;

/** The rows of one execution. */
public interface QueryResult extends BlockStream {
  List<Field> fields();

  /** The share of the scans that is done, from 0 to 1. Any thread may ask. */
  double progress();

  /** What EXPLAIN ANALYZE shows, so far. It can be read after closing. */
  QueryReport report();

  /** Sentences for the user, such as those that name the files left out of its tables. */
  default List<String> warnings() {
    return List.of();
  }
}
