package io.winnow.store.internal.cache;

import io.winnow.core.internal.column.Column;
import io.winnow.core.internal.error.WinnowException;
import io.winnow.core.internal.table.ColumnForm;
import io.winnow.store.internal.cache.CachedColumn.Contents;
import io.winnow.store.internal.compact.CompactBlock;
import io.winnow.store.internal.compact.DictionaryView;
import io.winnow.store.internal.compact.EncoderScratch;
import io.winnow.store.internal.compact.HeapAllowance;
import org.jspecify.annotations.Nullable;

/** One reader's access to the cached blocks of one column of a file. */
public final class ColumnAccess {
  /** A thread takes this many blocks in a row. */
  private static final int BLOCKS_FETCHED_AHEAD = 16;

  private final BlockCache cache;
  private final CachedColumn column;
  private final ColumnSource source;
  private final DictionaryView dictionary = new DictionaryView();

  /** Null if this reader builds nothing, or no more. */
  private @Nullable BuildBudget budget;

  private int firstFetched = -BLOCKS_FETCHED_AHEAD;

  /** Keeps the JIT from dropping the loads that only fetch. */
  long fetchedSum;

  ColumnAccess(
      BlockCache cache, CachedColumn column, ColumnSource source, @Nullable BuildBudget budget) {
    this.cache = cache;
    this.column = column;
    this.source = source;
    this.budget = budget;
  }

  /** Null if the block, which is numbered within its file, is not cached. */
  public @Nullable Column get(long block) {
    Contents contents = column.contents();
    if (contents == null) {
      return null;
    }
    if (block < firstFetched || block >= firstFetched + BLOCKS_FETCHED_AHEAD) {
      fetchFrom(contents.blocks(), (int) block);
    }
    CompactBlock compact = contents.blocks()[(int) block];
    if (compact == null) {
      return null;
    }
    BuildBudget own = budget;
    if (own != null) {
      own.addHit(compact.plainBytes());
      if (compact.wantsTrigrams()) {
        own.runIfAffordable(() -> addTrigrams(contents, compact, own.scratch()));
      }
    }
    return compact.toColumn(dictionary);
  }

  /**
   * The first read of a block waits for memory several times in a row. In one loop for many blocks
   * the waits overlap.
   */
  private void fetchFrom(@Nullable CompactBlock[] blocks, int first) {
    firstFetched = first;
    for (int i = 0; i < Math.min(BLOCKS_FETCHED_AHEAD, blocks.length - first); i++) {
      CompactBlock compact = blocks[first + i];
      fetchedSum += compact == null ? 0 : compact.touch();
    }
  }

  /** The form of its cached blocks if those are most of the column; otherwise null. */
  public @Nullable ColumnForm usualForm() {
    return 2L * column.blockCount() > source.blockCount() ? column.form() : null;
  }

  /** Caches a block that had to be read from the file, if there is time and room for it. */
  public void offer(long block, Column stored) {
    BuildBudget own = budget;
    if (own != null) {
      own.runIfAffordable(() -> build((int) block, stored, own.scratch()));
    }
  }

  private void addTrigrams(Contents contents, CompactBlock compact, EncoderScratch scratch) {
    try {
      if (!BlockCache.isHeapCrowded()) {
        contents.encoder().addTrigrams(compact, scratch);
      }
    } catch (HeapAllowance.RefusedException | OutOfMemoryError noRoom) {
      budget = null;
    }
  }

  private void build(int block, Column stored, EncoderScratch scratch) {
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
      compact = contents.encoder().encode(stored, scratch);
      if (compact == null) {
        column.closed = true;
      }
    } catch (HeapAllowance.RefusedException | OutOfMemoryError noRoom) {
      budget = null;
    } catch (WinnowException unreadable) {
      // The query may need none of the rows at fault. If it does, it will meet the fault itself.
      budget = null;
    } finally {
      cache.add(column, contents, block, compact);
    }
  }
}
