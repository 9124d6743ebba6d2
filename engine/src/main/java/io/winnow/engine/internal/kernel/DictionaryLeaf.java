package io.winnow.engine.internal.kernel;

import io.winnow.core.internal.column.Bits;
import io.winnow.core.internal.column.Block;
import io.winnow.core.internal.column.Column;
import io.winnow.core.internal.column.DictionaryColumn;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * A deterministic leaf over one column. Where that column is a dictionary, each entry is evaluated
 * when an input row first uses it, so an entry that would fail matters only if one does.
 */
final class DictionaryLeaf implements CompiledLeaf {
  private static final byte FAILS = 2;
  private static final byte PASSES = 3;

  /** What one thread's leaves may hold in verdicts; the leaves past it evaluate rows instead. */
  private static final long BUDGET_BYTES = 16 << 20;

  /** Up to this many entries, waiting for another thread's verdicts beats repeating its work. */
  private static final int SMALL_DICTIONARY_ENTRIES = 4096;

  private final int columnIndex;
  private final CompiledLeaf plain;
  private volatile @Nullable Verdicts latest;

  /** One thread's working arrays. */
  static final class Workspace {
    private final int[] codes = new int[Block.MAX_ROWS];
    private final long[] input = Bits.allSet(Block.MAX_ROWS);
    private final long[] passed = Bits.allSet(Block.MAX_ROWS);
    private long heldBytes;
  }

  /**
   * The verdict on code c is at c + 1, or 0 if there is none yet. Threads may race to write one,
   * which is harmless as they write the same.
   */
  private record Verdicts(Column dictionary, byte[] byCode) {}

  DictionaryLeaf(int columnIndex, CompiledLeaf plain) {
    this.columnIndex = columnIndex;
    this.plain = plain;
  }

  @Override
  public Kernel newKernel(KernelScratch scratch) {
    return new EntryKernel(scratch);
  }

  @Override
  public double estimatedNanosPerRow() {
    return plain.estimatedNanosPerRow();
  }

  @Override
  public boolean isSpecialised() {
    return plain.isSpecialised();
  }

  private synchronized Verdicts sharedVerdicts(Column dictionary) {
    Verdicts verdicts = latest;
    if (verdicts == null || verdicts.dictionary() != dictionary) {
      verdicts = new Verdicts(dictionary, new byte[dictionary.size() + 1]);
      latest = verdicts;
    }
    return verdicts;
  }

  private final class EntryKernel implements Kernel {
    private final KernelScratch scratch;
    private final Kernel plainKernel;
    private @Nullable Verdicts held;

    EntryKernel(KernelScratch scratch) {
      this.scratch = scratch;
      this.plainKernel = plain.newKernel(scratch);
    }

    @Override
    public void select(Block block, long[] input, int inputCount, long[] passed) {
      if (block.column(columnIndex) instanceof DictionaryColumn column) {
        Workspace workspace = scratch.dictionaryWorkspace();
        Verdicts verdicts = hold(column.dictionary(), workspace);
        if (verdicts != null) {
          column.readCodes(workspace.codes);
          while (!lookUp(verdicts.byCode(), workspace.codes, input, block.rowCount(), passed)) {
            if (verdicts.byCode().length > SMALL_DICTIONARY_ENTRIES) {
              judge(verdicts, column, input, workspace);
            } else {
              synchronized (verdicts) {
                judge(verdicts, column, input, workspace);
              }
            }
          }
          return;
        }
      }
      plainKernel.select(block, input, inputCount, passed);
    }

    private @Nullable Verdicts hold(Column dictionary, Workspace workspace) {
      if (held != null && held.dictionary() != dictionary) {
        workspace.heldBytes -= held.byCode().length - 1;
        held = null;
      }
      if (held == null && workspace.heldBytes + dictionary.size() <= BUDGET_BYTES) {
        workspace.heldBytes += dictionary.size();
        held = sharedVerdicts(dictionary);
      }
      return held;
    }

    /** Evaluates the entries that input rows use and that have no verdict. */
    private void judge(Verdicts verdicts, Column column, long[] input, Workspace workspace) {
      int[] rows = new int[column.size()];
      int inputCount = Bitmaps.list(input, column.size(), rows);
      BitSet listed = new BitSet();
      int count = 0;
      for (int i = 0; i < inputCount; i++) {
        int slot = workspace.codes[rows[i]] + 1;
        if (verdicts.byCode()[slot] == 0 && !listed.get(slot)) {
          listed.set(slot);
          rows[count++] = rows[i];
        }
      }
      if (count == 0) {
        return;
      }
      Bitmaps.fill(workspace.input, count);
      Block entries = new OneColumnBlock(column.gather(rows, count));
      plainKernel.select(entries, workspace.input, count, workspace.passed);
      for (int i = 0; i < count; i++) {
        verdicts.byCode()[workspace.codes[rows[i]] + 1] =
            Bits.get(workspace.passed, i) ? PASSES : FAILS;
      }
    }
  }

  /** Returns false if an input row's entry has no verdict. */
  private static boolean lookUp(
      byte[] verdicts, int[] codes, long[] input, int rowCount, long[] passed) {
    int judged = FAILS;
    for (int w = 0, words = Bits.wordsFor(rowCount); w < words; w++) {
      long word = 0;
      for (long rest = input[w]; rest != 0; rest &= rest - 1) {
        int bit = Long.numberOfTrailingZeros(rest);
        int verdict = verdicts[codes[w * Long.SIZE + bit] + 1];
        judged &= verdict;
        word |= (verdict & 1L) << bit;
      }
      passed[w] = word;
    }
    return judged != 0;
  }
}
