package io.winnow.engine.internal.filter;

import io.winnow.core.internal.column.Block;
import io.winnow.core.internal.error.WinnowException;
import io.winnow.core.internal.table.ColumnStatistics;
import io.winnow.core.internal.table.TableBlock;
import io.winnow.predicates.internal.Shape;
import java.util.Arrays;
import java.util.List;

/**
 * One thread's use of block statistics, through the whole tree.
 *
 * <p>Missing statistics are gathered after a leaf has read the column, while it is in the cache,
 * for later queries. A column whose statistics decide nothing is left alone for twice as many
 * blocks each time, so shuffled data costs a handful of passes in all.
 */
final class BlockSkipper {
  /** With this many leaves on a column, gathering first can already pay in this query. */
  private static final int LEAVES_WORTH_A_PASS = 8;

  /** Ordered data has a few undecided blocks in a row wherever a range starts or ends. */
  private static final int MISSES_FORGIVEN = 3;

  private final BoundTree tree;
  private final Watch[] watches;
  private final boolean gathers;
  private final BlockVerdict[] ofTest;
  private final BlockVerdict[] ofNode;
  private final boolean[] needed;
  private final long[] blocksSkipped;
  private long wholeBlocksSkipped;
  private boolean decidesLeaves;

  private static final class Watch {
    private final ColumnLeaves leaves;
    private long blocksToWait;
    private int misses;
    private boolean lacksStatistics;
    private long callsBefore;

    Watch(ColumnLeaves leaves) {
      this.leaves = leaves;
    }

    boolean judge(ColumnStatistics statistics, BlockVerdict[] verdicts) {
      boolean decided = leaves.judge(statistics, verdicts);
      misses = decided ? 0 : misses + 1;
      blocksToWait = misses <= MISSES_FORGIVEN ? 0 : 1L << (misses - MISSES_FORGIVEN);
      return decided;
    }

    long calls(LeafCounters tally) {
      long calls = 0;
      for (int test : leaves.tests()) {
        calls += tally.calls()[test];
      }
      return calls;
    }
  }

  BlockSkipper(CompiledLeaves tests, List<ColumnLeaves> columns, boolean gathers) {
    this.tree = tests.filter();
    this.watches = new Watch[columns.size()];
    Arrays.setAll(watches, i -> new Watch(columns.get(i)));
    this.gathers = gathers;
    this.ofTest = new BlockVerdict[tests.filterTestCount()];
    this.ofNode = new BlockVerdict[tree.shape().nodeCount()];
    this.needed = new boolean[ofTest.length];
    this.blocksSkipped = new long[ofTest.length];
    Arrays.fill(ofTest, BlockVerdict.SOME);
  }

  /**
   * The verdict on the whole tree.
   *
   * @param tally what this thread's tests have done so far
   */
  BlockVerdict judge(Block block, LeafCounters tally) {
    decidesLeaves = false;
    if (!(block instanceof TableBlock stored)) {
      return BlockVerdict.SOME;
    }
    Arrays.fill(ofTest, BlockVerdict.SOME);
    for (Watch watch : watches) {
      watch.lacksStatistics = false;
      if (watch.blocksToWait > 0) {
        watch.blocksToWait--;
        continue;
      }
      ColumnStatistics known = stored.knownStatistics(watch.leaves.column());
      if (known != null) {
        decidesLeaves |= watch.judge(known, ofTest);
      } else if (gathers) {
        watch.lacksStatistics = true;
        watch.callsBefore = watch.calls(tally);
      }
    }
    if (!decidesLeaves || combine() == BlockVerdict.SOME) {
      gatherForManyLeaves(stored);
    }
    if (!decidesLeaves) {
      return BlockVerdict.SOME;
    }
    if (ofNode[Shape.ROOT] == BlockVerdict.SOME) {
      markNeedlessLeaves();
    } else {
      wholeBlocksSkipped++;
    }
    return ofNode[Shape.ROOT];
  }

  /** In the block last judged. Below a node that is decided, a leaf has that node's verdict. */
  BlockVerdict verdict(int leaf) {
    return decidesLeaves ? ofNode[tree.shape().node(leaf)] : BlockVerdict.SOME;
  }

  /** Gathers what the block last judged lacked, for the columns that were read since. */
  void gatherForLater(Block block, LeafCounters tally) {
    if (block instanceof TableBlock stored) {
      for (Watch watch : watches) {
        if (watch.lacksStatistics && watch.calls(tally) > watch.callsBefore) {
          gather(stored, watch);
        }
      }
    }
  }

  long blocksSkipped(int test) {
    return test < blocksSkipped.length ? wholeBlocksSkipped + blocksSkipped[test] : 0;
  }

  private void gatherForManyLeaves(TableBlock block) {
    boolean decided = false;
    for (Watch watch : watches) {
      if (watch.lacksStatistics && watch.leaves.tests().size() >= LEAVES_WORTH_A_PASS) {
        decided |= gather(block, watch);
      }
    }
    if (decided) {
      decidesLeaves = true;
      combine();
    }
  }

  private boolean gather(TableBlock block, Watch watch) {
    watch.lacksStatistics = false;
    try {
      return watch.judge(block.gatherStatistics(watch.leaves.column()), ofTest);
    } catch (WinnowException unreadable) {
      // It is for a leaf that needs the bad value to report it.
      watch.blocksToWait = Long.MAX_VALUE;
      return false;
    }
  }

  private BlockVerdict combine() {
    Shape shape = tree.shape();
    for (int node = ofNode.length - 1; node >= 0; node--) {
      if (shape.isLeaf(node)) {
        ofNode[node] = ofTest[tree.testOfLeaf()[shape.leaf(node)]];
        continue;
      }
      BlockVerdict deciding = shape.isAnd(node) ? BlockVerdict.NONE : BlockVerdict.ALL;
      BlockVerdict verdict = shape.isAnd(node) ? BlockVerdict.ALL : BlockVerdict.NONE;
      for (int child : shape.children(node)) {
        if (verdict != deciding
            && (ofNode[child] == deciding || ofNode[child] == BlockVerdict.SOME)) {
          verdict = ofNode[child];
        }
      }
      ofNode[node] = verdict;
    }
    return ofNode[Shape.ROOT];
  }

  private void markNeedlessLeaves() {
    Shape shape = tree.shape();
    Arrays.fill(needed, false);
    for (int node = 1; node < ofNode.length; node++) {
      BlockVerdict above = ofNode[shape.parent(node)];
      if (above != BlockVerdict.SOME) {
        ofNode[node] = above;
      } else if (ofNode[node] == BlockVerdict.SOME && shape.isLeaf(node)) {
        needed[tree.testOfLeaf()[shape.leaf(node)]] = true;
      }
    }
    for (int test = 0; test < needed.length; test++) {
      blocksSkipped[test] += needed[test] ? 0 : 1;
    }
  }
}
