package io.winnow.engine.internal.kernel;

import static java.util.Objects.requireNonNull;

import io.winnow.core.internal.column.Bits;
import io.winnow.core.internal.column.Block;
import io.winnow.core.internal.column.Column;
import io.winnow.core.internal.column.DictionaryColumn;
import io.winnow.core.internal.column.SlicedDictionaryColumn;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.column.Vectors;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.function.Evaluators;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * A deterministic leaf over one column. Where that column is a dictionary, each entry is evaluated
 * when an input row first uses it, so an entry that would fail matters only if one does. A leaf
 * that cannot fail judges a cached dictionary all at once, and may then be a test of its bit
 * planes.
 */
final class DictionaryLeaf implements CompiledLeaf {
  /** What one thread's leaves may hold in verdicts; the leaves past it evaluate rows instead. */
  private static final long BUDGET_BYTES = 16 << 20;

  /** Up to this many entries, waiting for another thread's verdicts beats repeating its work. */
  private static final int SMALL_DICTIONARY_ENTRIES = 4096;

  /**
   * The most that judging a whole dictionary may take for each row of the input that asks for it.
   */
  private static final double MAX_JUDGING_NANOS_PER_ROW = 1_000;

  private final Expr leaf;
  private final int columnIndex;
  private final CompiledLeaf plain;
  private volatile @Nullable EntryVerdicts latest;

  /** One thread's working arrays. */
  static final class Workspace {
    private final int[] codes = new int[Block.MAX_ROWS];
    private final long[] input = Bits.allSet(Block.MAX_ROWS);
    private final long[] passed = Bits.allSet(Block.MAX_ROWS);
    private long heldBytes;
  }

  DictionaryLeaf(Expr leaf, int columnIndex, CompiledLeaf plain) {
    this.leaf = leaf;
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

  @SuppressWarnings("ReferenceEquality") // A dictionary's identity stands for its entries.
  private static boolean areFor(@Nullable EntryVerdicts verdicts, Column dictionary) {
    return verdicts != null && verdicts.dictionary == dictionary;
  }

  private synchronized EntryVerdicts sharedVerdicts(Column dictionary) {
    if (!areFor(latest, dictionary)) {
      latest = new EntryVerdicts(dictionary);
    }
    return requireNonNull(latest);
  }

  private final class EntryKernel implements Kernel {
    private final KernelScratch scratch;
    private final Kernel plainKernel;
    private @Nullable EntryVerdicts held;
    private @Nullable Boolean canFail;

    EntryKernel(KernelScratch scratch) {
      this.scratch = scratch;
      this.plainKernel = plain.newKernel(scratch);
    }

    @Override
    public void select(Block block, long[] input, int inputCount, long[] passed) {
      if (block.column(columnIndex) instanceof DictionaryColumn column) {
        Workspace workspace = scratch.dictionaryWorkspace();
        EntryVerdicts verdicts = hold(column.dictionary(), workspace);
        if (verdicts != null) {
          selectByEntry(verdicts, column, input, inputCount, passed, workspace);
          return;
        }
      }
      plainKernel.select(block, input, inputCount, passed);
    }

    private void selectByEntry(
        EntryVerdicts verdicts,
        DictionaryColumn column,
        long[] input,
        int inputCount,
        long[] passed,
        Workspace workspace) {
      if (column instanceof SlicedDictionaryColumn sliced) {
        if (!verdicts.isComplete() && isWorthJudgingAll(verdicts, inputCount)) {
          judgeAll(verdicts, workspace);
        }
        if (verdicts.selectSliced(sliced.planes(), input, passed, scratch.planes())) {
          return;
        }
      }
      column.readCodes(workspace.codes);
      while (!verdicts.lookUp(workspace.codes, input, inputCount, column.size(), passed)) {
        if (verdicts.byCode.length > SMALL_DICTIONARY_ENTRIES) {
          judge(verdicts, column, input, workspace);
        } else {
          synchronized (verdicts) {
            judge(verdicts, column, input, workspace);
          }
        }
      }
    }

    private @Nullable EntryVerdicts hold(Column dictionary, Workspace workspace) {
      if (held != null && !areFor(held, dictionary)) {
        workspace.heldBytes -= held.byCode.length - 1;
        held = null;
      }
      if (held == null && workspace.heldBytes + dictionary.size() <= BUDGET_BYTES) {
        workspace.heldBytes += dictionary.size();
        held = sharedVerdicts(dictionary);
      }
      return held;
    }

    private boolean isWorthJudgingAll(EntryVerdicts verdicts, int inputCount) {
      if (canFail == null) {
        canFail = Evaluators.canFail(leaf);
      }
      return !canFail
          && verdicts.byCode.length * plain.estimatedNanosPerRow()
              <= inputCount * MAX_JUDGING_NANOS_PER_ROW;
    }

    private void judgeAll(EntryVerdicts verdicts, Workspace workspace) {
      synchronized (verdicts) {
        if (verdicts.isComplete()) {
          return;
        }
        Column dictionary = verdicts.dictionary;
        evaluate(Vectors.nulls(dictionary.type(), 1), workspace);
        verdicts.byCode[0] = verdict(workspace, 0);
        int[] entries = workspace.codes;
        for (int first = 0; first < dictionary.size(); first += Block.MAX_ROWS) {
          int count = Math.min(Block.MAX_ROWS, dictionary.size() - first);
          for (int i = 0; i < count; i++) {
            entries[i] = first + i;
          }
          evaluate(dictionary.gather(entries, count), workspace);
          for (int i = 0; i < count; i++) {
            verdicts.byCode[first + i + 1] = verdict(workspace, i);
          }
        }
        verdicts.complete();
      }
    }

    /** Evaluates the entries that input rows use and that have no verdict. */
    private void judge(EntryVerdicts verdicts, Column column, long[] input, Workspace workspace) {
      int[] rows = new int[column.size()];
      int inputCount = Bitmaps.list(input, column.size(), rows);
      BitSet listed = new BitSet();
      int count = 0;
      for (int i = 0; i < inputCount; i++) {
        int slot = workspace.codes[rows[i]] + 1;
        if (verdicts.byCode[slot] == 0 && !listed.get(slot)) {
          listed.set(slot);
          rows[count++] = rows[i];
        }
      }
      if (count == 0) {
        return;
      }
      evaluate(column.gather(rows, count), workspace);
      for (int i = 0; i < count; i++) {
        verdicts.byCode[workspace.codes[rows[i]] + 1] = verdict(workspace, i);
      }
    }

    private void evaluate(Vector entries, Workspace workspace) {
      Bitmaps.fill(workspace.input, entries.size());
      plainKernel.select(
          new OneColumnBlock(entries), workspace.input, entries.size(), workspace.passed);
    }
  }

  /** On an entry of those last evaluated. */
  private static byte verdict(Workspace workspace, int entry) {
    return Bits.get(workspace.passed, entry) ? EntryVerdicts.PASSES : EntryVerdicts.FAILS;
  }
}
