package io.winnow.engine.internal.filter;

import io.winnow.core.internal.column.Bits;
import io.winnow.core.internal.column.Block;
import io.winnow.core.internal.column.VectorBlock;
import io.winnow.core.internal.error.Cancellation;
import io.winnow.core.internal.jit.Uninlined;
import io.winnow.engine.internal.kernel.Kernel;
import io.winnow.engine.internal.kernel.KernelScratch;
import io.winnow.predicates.internal.Leaves;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** One thread's kernels, applied to its current block, counted and sometimes timed. */
final class KernelInvoker implements Leaves<long[]> {
  private static final int CALLS_PER_CANCELLATION_CHECK = 64;

  private final CompiledLeaves tests;
  private final LongSupplier clock;
  private final Cancellation cancellation;
  private final KernelScratch scratch;
  private final @Nullable Kernel[] kernels;
  private final LeafCounters total;
  private final LeafCounters timed;
  private Block block = new VectorBlock(0, List.of());
  private int words;
  private int timeWeight;
  private long callCount;

  KernelInvoker(
      CompiledLeaves tests, KernelScratch scratch, LongSupplier clock, Cancellation cancellation) {
    this.scratch = scratch;
    this.tests = tests;
    this.clock = clock;
    this.cancellation = cancellation;
    this.kernels = new Kernel[tests.count()];
    this.total = new LeafCounters(tests.count());
    this.timed = new LeafCounters(tests.count());
  }

  void moveTo(Block next) {
    scratch.startBlock();
    block = next;
    words = Bits.wordsFor(next.rowCount());
    timeWeight = 0;
  }

  /** Times the calls from here to the end of the block, which stands for this many blocks. */
  void startTiming(int blocks) {
    timeWeight = blocks;
    timed.clear();
  }

  /** Since timing last started. */
  LeafCounters timed() {
    return timed;
  }

  LeafCounters total() {
    return total;
  }

  long callCount() {
    return callCount;
  }

  @Override
  public int select(int test, long[] input, int inputCount, long[] passed) {
    if (++callCount % CALLS_PER_CANCELLATION_CHECK == 0 || timeWeight > 0) {
      cancellation.check();
    }
    Kernel kernel = kernel(test);
    long start = timeWeight > 0 ? clock.getAsLong() : 0;
    Uninlined.run(() -> kernel.select(block, input, inputCount, passed));
    long elapsed = timeWeight > 0 ? clock.getAsLong() - start : 0;
    if (words < BitmapRowSets.WORDS) {
      Arrays.fill(passed, words, BitmapRowSets.WORDS, 0);
    }
    int passedCount = Bits.count(passed);
    total.add(test, inputCount, passedCount, elapsed * timeWeight);
    if (timeWeight > 0) {
      timed.add(test, inputCount, passedCount, elapsed);
    }
    return passedCount;
  }

  /** Applies a test to any block, without counting it. */
  void sample(int test, Block sampled, long[] input, int inputCount, long[] passed) {
    cancellation.check();
    kernel(test).select(sampled, input, inputCount, passed);
  }

  private Kernel kernel(int test) {
    Kernel kernel = kernels[test];
    if (kernel == null) {
      kernel = tests.newKernel(test, scratch);
      kernels[test] = kernel;
    }
    return kernel;
  }
}
