package io.winnow.engine.internal.runtime;

import io.winnow.core.internal.column.ArrayPool;
import io.winnow.core.internal.column.Bits;
import io.winnow.core.internal.column.Block;
import io.winnow.core.internal.column.Column;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.column.VectorBlock;
import io.winnow.core.internal.column.Vectors;
import io.winnow.engine.internal.expr.Evaluator;
import io.winnow.engine.internal.expr.Workspace;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A block and the rows of it that are still selected. Its maker reuses it for the next block, and
 * stages above may only narrow it.
 */
public final class Batch {
  private static final Block EMPTY = new VectorBlock(0, List.of());

  private Block block = EMPTY;
  private int count;
  private long[] bits = {};
  private int[] rows = {};
  private boolean rowsAreCurrent;
  private long[] spareBits = {};

  /** Selects every row of a new block. */
  public Batch reset(Block newBlock) {
    block = newBlock;
    count = newBlock.rowCount();
    return this;
  }

  /** Selects the same rows as another batch, in a block that is numbered alike. */
  public Batch mirror(Batch other, Block newBlock) {
    reset(newBlock);
    if (!other.isWhole()) {
      long[] copy = copyOfBits();
      System.arraycopy(other.bits, 0, copy, 0, copy.length);
      select(copy, other.count);
    }
    return this;
  }

  /** Selects nothing. */
  public Batch clear() {
    return reset(EMPTY);
  }

  public Block block() {
    return block;
  }

  /** How many rows are selected; possibly none. */
  public int count() {
    return count;
  }

  public boolean isWhole() {
    return count == block.rowCount();
  }

  /** The selected rows, ascending, in the first {@link #count()} places. Do not change them. */
  public int[] rows() {
    if (isWhole()) {
      return Vectors.blockRows();
    }
    if (!rowsAreCurrent) {
      if (rows.length < count) {
        rows = new int[block.rowCount()];
      }
      Bits.toRows(bits, rows);
      rowsAreCurrent = true;
    }
    return rows;
  }

  /** A bitmap of the selection for the caller to narrow and hand to {@link #select}. */
  public long[] copyOfBits() {
    int rowCount = block.rowCount();
    int words = Bits.wordsFor(rowCount);
    if (spareBits.length != words) {
      spareBits = new long[words];
    }
    if (isWhole()) {
      Arrays.fill(spareBits, -1L);
      if ((rowCount & 63) != 0) {
        spareBits[words - 1] = (1L << rowCount) - 1;
      }
    } else {
      System.arraycopy(bits, 0, spareBits, 0, words);
    }
    return spareBits;
  }

  /** Takes over the bitmap, which has {@code selectedCount} bits set. */
  public void select(long[] selected, int selectedCount) {
    spareBits = bits;
    bits = selected;
    count = selectedCount;
    rowsAreCurrent = false;
  }

  /** Keeps the selected rows from position {@code from} up to {@code to}. */
  public void slice(int from, int to) {
    if (to - from < count) {
      int[] selected = rows();
      long[] kept = new long[Bits.wordsFor(block.rowCount())];
      for (int i = from; i < to; i++) {
        Bits.set(kept, selected[i]);
      }
      select(kept, to - from);
    }
  }

  /** A column's values for the selected rows. */
  public Vector gather(int column, ArrayPool pool) {
    Column values = block.column(column);
    return isWhole() ? values.toVector(pool) : values.gather(rows(), count, pool);
  }

  /** The same for several columns, by their numbers; null for the others of {@code width}. */
  public @Nullable Vector[] gather(BitSet columns, int width, ArrayPool pool) {
    @Nullable Vector[] vectors = new Vector[width];
    for (int column = columns.nextSetBit(0); column >= 0; column = columns.nextSetBit(column + 1)) {
      vectors[column] = gather(column, pool);
    }
    return vectors;
  }

  /** An expression's values for the selected rows. */
  public Vector evaluate(Evaluator evaluator, Workspace workspace) {
    return evaluator.evaluate(block, rows(), count, workspace);
  }
}
