package io.winnow.core.internal.table;

import io.winnow.core.internal.column.Block;
import org.jspecify.annotations.Nullable;

/** A block of a table. Its columns are numbered as the table's fields. */
public interface TableBlock extends Block {
  /**
   * The statistics, if they can be had without reading the file: gathered earlier from the file as
   * it is now, or implied by a {@code key=value} folder or a missing column.
   */
  @Nullable ColumnStatistics knownStatistics(int column);

  /** Reads the column and keeps its statistics, in bounded memory, for later queries. */
  ColumnStatistics gatherStatistics(int column);

  /**
   * What earlier queries found for the test, in the file as it is now; null if answers are not kept
   * for it.
   */
  default @Nullable LeafAnswers answers(LeafKey key) {
    return null;
  }
}
