package io.winnow.engine.internal.operator.join;

import io.winnow.core.internal.column.Bits;
import io.winnow.core.internal.column.Block;
import io.winnow.engine.internal.runtime.StoredBlock;
import org.jspecify.annotations.Nullable;

/**
 * Which stored probe rows have found a partner, where they meet the build rows in several passes.
 *
 * @param matched by block; null until a pass has been over it
 * @param isLastPass whether a row's fate is known once this pass is done with it
 */
record ProbeHistory(long[] @Nullable [] matched, boolean isLastPass) {
  /** Sets the flags of a whole {@link StoredBlock}'s rows that earlier passes have matched. */
  void recall(Block block, boolean[] flags) {
    long[] bits = matched[((StoredBlock) block).number()];
    for (int row = 0; bits != null && row < block.rowCount(); row++) {
      flags[row] = Bits.get(bits, row);
    }
  }

  void remember(Block block, boolean[] flags) {
    long[] bits = new long[Bits.wordsFor(block.rowCount())];
    for (int row = 0; row < block.rowCount(); row++) {
      bits[row >>> 6] |= (flags[row] ? 1L : 0L) << row;
    }
    matched[((StoredBlock) block).number()] = bits;
  }
}
