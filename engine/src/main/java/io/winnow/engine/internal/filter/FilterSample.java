package io.winnow.engine.internal.filter;

import io.winnow.core.internal.column.Bits;
import io.winnow.core.internal.column.Block;
import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.WinnowException;
import io.winnow.core.internal.table.BlockReader;
import io.winnow.core.internal.table.Table;
import io.winnow.core.internal.table.TableBlock;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Which of some sampled rows each test passes. All tests see the same rows, so the bitmaps give
 * joint selectivities. Rows come in probes, one from a block; a new probe replaces the oldest.
 */
final class FilterSample {
  static final int WORDS_PER_PROBE = 8;
  static final int ROWS_PER_PROBE = WORDS_PER_PROBE * Long.SIZE;

  private final int probeCount;
  private final long[] present;
  private final long[] @Nullable [] passing;
  private int probesTaken;

  /**
   * @param isSampled which of the tests may run
   */
  FilterSample(int testCount, int probeCount, IntPredicate isSampled) {
    this.probeCount = probeCount;
    this.present = new long[probeCount * WORDS_PER_PROBE];
    this.passing = new long[testCount][];
    for (int test = 0; test < testCount; test++) {
      passing[test] = isSampled.test(test) ? new long[present.length] : null;
    }
  }

  int probeCount() {
    return probeCount;
  }

  /** The bits that stand for a row. Do not change the array. */
  long[] present() {
    return present;
  }

  boolean isEmpty() {
    return probesTaken == 0;
  }

  /** Null if the test is not sampled. Do not change the array. */
  long @Nullable [] passing(int test) {
    return passing[test];
  }

  /** Fills the sample from blocks spread evenly over the table, if they are wanted. */
  void probeTable(
      Table table, int maxBlocks, Predicate<TableBlock> isWanted, KernelInvoker kernels) {
    long blocks = table.blockCount();
    int probes = (int) Math.min(Math.min(probeCount, maxBlocks), blocks);
    try (BlockReader reader = table.newReader()) {
      for (int i = 0; i < probes; i++) {
        TableBlock block = reader.read((2L * i + 1) * blocks / (2L * probes));
        if (isWanted.test(block)) {
          probe(block, Bits.allSet(block.rowCount()), probeCount / probes, kernels);
        }
      }
    } catch (WinnowException e) {
      rethrowIfStopped(e);
    }
  }

  /** Takes up to this many probes, spread over the rows of one block. */
  void probe(Block block, long[] rows, int probes, KernelInvoker kernels) {
    int[] words = chooseWords(rows, probes * WORDS_PER_PROBE);
    long[] input = BitmapRowSets.INSTANCE.create();
    for (int word : words) {
      input[word] = rows[word];
    }
    int inputCount = Bits.count(input);
    if (inputCount == 0) {
      return;
    }
    int start = probesTaken % probeCount * WORDS_PER_PROBE;
    probesTaken += (words.length + WORDS_PER_PROBE - 1) / WORDS_PER_PROBE;
    keep(input, words, present, start);
    long[] passed = BitmapRowSets.INSTANCE.create();
    for (int test = 0; test < passing.length; test++) {
      long[] kept = passing[test];
      if (kept != null) {
        try {
          kernels.sample(test, block, input, inputCount, passed);
          keep(passed, words, kept, start);
        } catch (WinnowException e) {
          rethrowIfStopped(e);
          passing[test] = null;
        }
      }
    }
  }

  /** Any other failure is for the scan to report, if it comes to need those rows. */
  private static void rethrowIfStopped(WinnowException e) {
    if (e.state() == SqlState.CANCELLED || e.state() == SqlState.TIMED_OUT) {
      throw e;
    }
  }

  /** Evenly spaced words that hold rows, from a start that moves with each probe. */
  private int[] chooseWords(long[] rows, int wanted) {
    int[] filled = new int[rows.length];
    int filledCount = 0;
    for (int word = 0; word < rows.length; word++) {
      if (rows[word] != 0) {
        filled[filledCount++] = word;
      }
    }
    int[] words = new int[Math.min(wanted, filledCount)];
    for (int i = 0; i < words.length; i++) {
      words[i] = filled[(i * filledCount / words.length + 5 * probesTaken) % filledCount];
    }
    return words;
  }

  private static void keep(long[] rows, int[] words, long[] kept, int start) {
    for (int i = 0; i < words.length || i % WORDS_PER_PROBE != 0; i++) {
      kept[(start + i) % kept.length] = i < words.length ? rows[words[i]] : 0;
    }
  }
}
