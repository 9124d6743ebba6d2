package io.winnow.engine.internal.filter;

import static java.util.Objects.requireNonNull;

import io.winnow.core.internal.column.Bits;
import io.winnow.core.internal.column.Block;
import io.winnow.core.internal.table.TableBlock;
import io.winnow.predicates.Strategy;
import io.winnow.predicates.internal.Estimates;
import io.winnow.predicates.internal.LeafMemory;
import io.winnow.predicates.internal.Schedules;
import io.winnow.predicates.internal.Selection;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One thread's run of a filter: statistics first, then the shared schedule on what they leave. */
final class FilterWorker implements BlockFilter.Worker {
  private static final BitmapRowSets SETS = BitmapRowSets.INSTANCE;

  /** Odd, so that timed blocks do not keep step with the starts of batches. */
  private static final int MAX_BLOCKS_PER_TIMING = 13;

  /** Tests this costly on average are timed in every block, since the clock costs nothing then. */
  private static final double ALWAYS_TIMED_NANOS_PER_ROW = 20;

  /** The words at which a first block is cut while the time of some test is only a guess. */
  private static final int[] SLICE_ENDS = {1, 8, BitmapRowSets.WORDS};

  private final TreeFilter filter;
  private final FilterPlanner planner;
  private final int[] testOfLeaf;
  private final KernelInvoker kernels;
  private final KnownRows known;
  private final LeafMemory<long[]> memory;
  private final BlockSkipper skipper;
  private final ErrorRule errorRule;
  private final List<Selection<long[]>> marks = new ArrayList<>();
  private final int maxBlocksPerTiming;
  private final long[] input = SETS.create();
  private final long[] passed = SETS.create();
  private @Nullable Running running;
  private int blocksPerTiming = 1;
  private int blocksSinceTiming;

  long rowsIn;
  long rowsOut;
  long blocks;
  long blocksRead;

  private record Running(int choiceNumber, Selection<long[]> selection) {}

  FilterWorker(
      TreeFilter filter, CompiledLeaves tests, FilterPlanner planner, KernelInvoker kernels) {
    this.filter = filter;
    this.planner = planner;
    this.testOfLeaf = tests.filter().testOfLeaf();
    this.kernels = kernels;
    this.known = new KnownRows(tests, filter.knownLeaves(), kernels);
    this.memory = new LeafMemory<>(SETS, known, tests.remembered());
    this.skipper = filter.newSkipper(true);
    this.errorRule = new ErrorRule(tests.filter().shape(), this::selectLeaf);
    double nanosPerRow = 0;
    for (double guess : tests.guessedNanosPerRow()) {
      nanosPerRow += guess;
    }
    boolean costly = nanosPerRow > ALWAYS_TIMED_NANOS_PER_ROW * tests.count();
    this.maxBlocksPerTiming = costly ? 1 : MAX_BLOCKS_PER_TIMING;
    for (BoundTree mark : tests.marks()) {
      marks.add(newMark(mark, tests));
    }
  }

  LeafCounters tally() {
    return kernels.total();
  }

  long blocksSkipped(int test) {
    return skipper.blocksSkipped(test);
  }

  @Override
  public int apply(Block block, long[] rows) {
    int count = Bits.count(rows);
    blocks++;
    rowsIn += count;
    kernels.moveTo(block);
    memory.forget();
    BlockVerdict verdict = count == 0 ? BlockVerdict.NONE : skipper.judge(block, kernels.total());
    if (verdict == BlockVerdict.NONE) {
      Arrays.fill(rows, 0);
      return 0;
    }
    known.moveTo(block);
    if (verdict == BlockVerdict.SOME) {
      long callsBefore = kernels.callCount();
      count = narrow(block, rows, count);
      skipper.gatherForLater(block, kernels.total());
      blocksRead += kernels.callCount() > callsBefore ? 1 : 0;
    }
    rowsOut += count;
    return count;
  }

  @Override
  public long[] mark(int markIndex, Block block, long[] rows) {
    long[] marked = new long[rows.length];
    int count = Bits.count(rows);
    if (count > 0) {
      BitmapRowSets.load(rows, input);
      BitmapRowSets.store(passed, marks.get(markIndex).select(input, count, passed), marked);
    }
    return marked;
  }

  private int narrow(Block block, long[] rows, int count) {
    long[] sure = known.decide(rows);
    int undecided = sure == null ? count : Bits.count(rows);
    int found = undecided == 0 ? 0 : evaluate(block, rows, undecided);
    BitmapRowSets.store(passed, found, rows);
    if (sure == null) {
      return found;
    }
    for (int word = 0; word < rows.length; word++) {
      rows[word] |= sure[word];
    }
    return Bits.count(rows);
  }

  /** Leaves its result in {@link #passed}. */
  private int evaluate(Block block, long[] rows, int count) {
    if (running == null) {
      planner.start(block, rows, this::isUndecided, kernels);
      if (planner.isGuessing()) {
        return evaluateInSlices(rows);
      }
    }
    Selection<long[]> selection = selection();
    BitmapRowSets.load(rows, input);
    if (++blocksSinceTiming < blocksPerTiming) {
      return errorRule.run(selection, input, count, passed);
    }
    kernels.startTiming(blocksSinceTiming);
    int passedCount = errorRule.run(selection, input, count, passed);
    planner.review(block, rows, blocksSinceTiming, kernels);
    blocksSinceTiming = 0;
    blocksPerTiming = Math.min(blocksPerTiming + 1, maxBlocksPerTiming);
    return passedCount;
  }

  /** Learns from a few rows before a bad order can cost much, with no evaluation wasted. */
  private int evaluateInSlices(long[] rows) {
    long[] found = SETS.create();
    SETS.clear(passed);
    int start = 0;
    for (int sliceEnd : SLICE_ENDS) {
      int end = Math.min(sliceEnd, rows.length);
      SETS.clear(input);
      System.arraycopy(rows, start, input, start, end - start);
      start = end;
      int count = SETS.count(input);
      if (count > 0) {
        kernels.startTiming(1);
        if (errorRule.run(selection(), input, count, found) > 0) {
          SETS.or(passed, found, passed);
        }
        if (end < rows.length) {
          planner.learn(kernels.timed(), count);
        }
      }
    }
    return SETS.count(passed);
  }

  private Selection<long[]> selection() {
    FilterPlanner.Choice choice = requireNonNull(planner.choice());
    if (running == null || running.choiceNumber() != choice.number()) {
      running = new Running(choice.number(), choice.schedule().newSelection(SETS, errorRule));
      blocksPerTiming = 1;
    }
    return running.selection();
  }

  private int selectLeaf(int leaf, long[] rows, int count, long[] result) {
    BlockVerdict verdict = skipper.verdict(leaf);
    if (verdict == BlockVerdict.SOME) {
      return memory.select(testOfLeaf[leaf], rows, count, result);
    }
    if (verdict == BlockVerdict.NONE) {
      return 0;
    }
    SETS.copy(rows, result);
    return count;
  }

  private boolean isUndecided(TableBlock block) {
    return filter.newSkipper(false).judge(block, kernels.total()) == BlockVerdict.SOME;
  }

  /** Marks are not sampled: the cheapest leaves go first. */
  private Selection<long[]> newMark(BoundTree mark, CompiledLeaves tests) {
    double[] selectivity = new double[tests.count()];
    Arrays.fill(selectivity, 0.5);
    Estimates estimates = mark.estimates(selectivity, tests.guessedNanosPerRow());
    return Schedules.plan(Strategy.EVALPRED, mark.shape(), estimates)
        .newSelection(
            SETS,
            (leaf, rows, count, result) ->
                memory.select(mark.testOfLeaf()[leaf], rows, count, result));
  }
}
