package io.winnow.engine.internal.filter;

import io.winnow.core.internal.column.Block;
import io.winnow.core.internal.table.Table;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Decides what may be sampled and where, so that sampling never costs more than it can save. */
final class FilterSampler {
  /** How many blocks a sample is spread over, at most. */
  static final int MAX_BLOCKS = 8;

  private static final int AUTO_PROBES = 4;
  private static final int FIXED_PROBES = 8;
  private static final int WHOLE_BLOCK_PROBES = Block.MAX_ROWS / FilterSample.ROWS_PER_PROBE;
  private static final double SIMD_NANOS_PER_ROW = 1;
  private static final int FEW_TESTS = 64;
  private static final int WIDE_FILTER_TESTS = 1_000;
  private static final double CHEAP_NANOS_PER_ROW = 20;

  /** A test that is not cheap is sampled only if the sample is at most this share of the rows. */
  private static final double COSTLY_SAMPLE_SHARE = 0.02;

  /** Sampling decompresses every tested column of a run, so the table must have many runs. */
  private static final int LEAST_COMPRESSED_RUNS = 16;

  private FilterSampler() {}

  /**
   * An empty sample for a filter that will see this many rows. A function of the host is never in
   * it: that is measured on the rows that need it.
   *
   * @param isFinal whether it is the only one that will be taken, which calls for a larger one
   */
  static FilterSample newSample(CompiledLeaves tests, boolean isFinal, long expectedRows) {
    return newSample(tests, wantedProbes(tests, isFinal), expectedRows);
  }

  /**
   * A sample for the size of a filter's result. It takes in every block of a small table, such as a
   * calendar, whose passing rows all lie together.
   */
  static FilterSample sampleForEstimate(CompiledLeaves tests, Table table, KernelInvoker kernels) {
    int blocks =
        !canSpread(table, tests)
            ? 1
            : table.blockCount() <= 2 * MAX_BLOCKS ? (int) table.blockCount() : MAX_BLOCKS;
    int probesPerBlock = wantedProbes(tests, true) / MAX_BLOCKS;
    FilterSample sample =
        newSample(
            tests, Math.max(1, Math.max(blocks, MAX_BLOCKS) * probesPerBlock), table.rowCount());
    if (table.blockCount() > 0) {
      sample.probeTable(table, blocks, block -> true, kernels);
    }
    return sample;
  }

  private static FilterSample newSample(CompiledLeaves tests, int wantedProbes, long expectedRows) {
    long probesOfAllRows =
        Math.max(1, (expectedRows + FilterSample.ROWS_PER_PROBE - 1) / FilterSample.ROWS_PER_PROBE);
    int probeCount = (int) Math.min(wantedProbes, probesOfAllRows);
    boolean affordsCostly =
        probeCount * FilterSample.ROWS_PER_PROBE <= COSTLY_SAMPLE_SHARE * expectedRows;
    return new FilterSample(
        tests.filterTestCount(),
        probeCount,
        test ->
            !tests.callsHost(test)
                && (affordsCostly || tests.guessedNanosPerRow()[test] <= CHEAP_NANOS_PER_ROW));
  }

  private static int wantedProbes(CompiledLeaves tests, boolean isFinal) {
    if (tests.filterTestCount() > WIDE_FILTER_TESTS) {
      return 1;
    }
    if (!isFinal) {
      return AUTO_PROBES;
    }
    // A SIMD kernel tests a whole block for the price of a probe.
    boolean wholeBlocks =
        tests.count() <= FEW_TESTS
            && Arrays.stream(tests.guessedNanosPerRow())
                .allMatch(nanos -> nanos <= SIMD_NANOS_PER_ROW);
    return wholeBlocks ? MAX_BLOCKS * WHOLE_BLOCK_PROBES : FIXED_PROBES;
  }

  /** Whether the table's blocks can be read one here and one there at little cost. */
  static boolean canSpread(Table table, CompiledLeaves tests) {
    return table.blockCount() > 1 && (table.endOfRun(0) == 1 || tests.meetsOnlyCachedColumns());
  }

  static boolean canProbe(@Nullable Table table) {
    long runBlocks = table == null ? 1 : table.endOfRun(0);
    return table == null
        || runBlocks == 1
        || runBlocks * LEAST_COMPRESSED_RUNS <= table.blockCount();
  }
}
