package io.winnow.store.internal.cache;

import io.winnow.core.internal.column.Column;
import io.winnow.core.internal.error.WinnowException;
import io.winnow.core.internal.table.ColumnForm;
import io.winnow.store.internal.cache.CachedColumn.Contents;
import io.winnow.store.internal.compact.CompactBlock;
import io.winnow.store.internal.compact.DictionaryView;
import org.jspecify.annotations.Nullable;

/** One reader's access to the cached blocks of one column of a file. */
public final class ColumnAccess {
  private final BlockCache cache;
  private final CachedColumn column;
  private final ColumnSource source;
  private final DictionaryView dictionary = new DictionaryView();

  /** Null if this reader builds nothing, or no more. */
  private @Nullable BuildBudget budget;

  ColumnAccess(
      BlockCache cache, CachedColumn column, ColumnSource source, @Nullable BuildBudget budget) {
    this.cache = cache;
    this.column = column;
    this.source = source;
    this.budget = budget;
  }

  /** Null if the block, which is numbered within its file, is not cached. */
  public @Nullable Column get(long block) {
    CompactBlock compact = column.block((int) block);
    if (compact == null) {
      return null;
    }
    Column values = compact.toColumn(dictionary);
    if (budget != null) {
      budget.addHit(values.size());
    }
    return values;
  }

  /** The form of its cached blocks if those are most of the column; otherwise null. */
  public @Nullable ColumnForm usualForm() {
    return 2L * column.blockCount() > source.blockCount() ? column.form() : null;
  }

  /** Caches a block that had to be read from the file, if there is time and room for it. */
  public void offer(long block, Column stored) {
    if (budget != null) {
      budget.runIfAffordable(() -> build((int) block, stored));
    }
  }

  private void build(int block, Column stored) {
    if (BlockCache.isHeapCrowded()) {
      return;
    }
    Contents contents = cache.makeReady(column, source);
    if (contents == null) {
      budget = null;
      return;
    }
    CompactBlock compact = null;
    try {
      compact = contents.encoder().encode(stored.toVector());
      if (compact == null) {
        column.closed = true;
      }
    } catch (WinnowException | OutOfMemoryError unreadable) {
      // The query may need none of the rows at fault. If it does, it will meet the fault itself.
      budget = null;
    } finally {
      cache.add(column, contents, block, compact);
    }
  }
}
