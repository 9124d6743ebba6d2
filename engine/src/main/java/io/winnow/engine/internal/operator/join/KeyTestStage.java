package io.winnow.engine.internal.operator.join;

import io.winnow.core.internal.column.Bits;
import io.winnow.core.internal.column.Block;
import io.winnow.engine.internal.kernel.CompiledLeaf;
import io.winnow.engine.internal.kernel.Kernel;
import io.winnow.engine.internal.kernel.KernelScratch;
import io.winnow.engine.internal.memory.MemoryReservation;
import io.winnow.engine.internal.plan.Plan;
import io.winnow.engine.internal.runtime.Batch;
import io.winnow.engine.internal.runtime.MaterializedRows;
import io.winnow.engine.internal.runtime.OutputDemand;
import io.winnow.engine.internal.runtime.Stage;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A join that only asks whether a probe row's key is among the build keys. It runs as a filter's
 * leaf does, with no hash table and no pairs.
 */
final class KeyTestStage implements Stage {
  private final Plan.Join node;
  private final Kernel kernel;
  private final Batch marked = new Batch();
  private final long[] input = new long[Bits.wordsFor(Block.MAX_ROWS)];
  private final long[] passed = new long[input.length];

  KeyTestStage(Plan.Join node, CompiledLeaf leaf) {
    this.node = node;
    this.kernel = leaf.newKernel(new KernelScratch());
  }

  /** The keys to test for, if the join is of that kind and they are exact; otherwise null. */
  static @Nullable BitmapKeys keysFor(
      Plan.Join node, boolean needsBuildColumns, MaterializedRows rows, MemoryReservation memory) {
    List<Plan.JoinKey> keys = JoinDemands.allKeys(node);
    boolean isInner = node.kind() == Plan.JoinKind.INNER;
    if (keys.size() != 1
        || node.alternatives().size() > 1
        || !node.bounds().isEmpty()
        || keys.get(0).nullsMatch()
        || !OutputDemand.canFilterEarly(keys.get(0).probe())
        || JoinDemands.hasResidual(node)
        || (isInner ? needsBuildColumns : node.kind().givesBuildColumns())) {
      return null;
    }
    BitmapKeys exact = BitmapKeys.of(BuildSide.keyValues(node, rows, keys.get(0)), memory);
    return exact == null || (isInner && exact.hasRepeats()) ? null : exact;
  }

  @Override
  public Batch process(Batch batch) {
    Block block = batch.block();
    if (node.kind() == Plan.JoinKind.PROBE_MARK) {
      return MarkStage.withMark(node, batch, marked, rows -> select(block, rows));
    }
    long[] rows = batch.copyOfBits();
    select(block, rows);
    long flip = node.kind() == Plan.JoinKind.PROBE_ANTI ? -1L : 0;
    for (int word = 0; word < rows.length; word++) {
      rows[word] &= passed[word] ^ flip;
    }
    batch.select(rows, Bits.count(rows));
    return batch;
  }

  private long[] select(Block block, long[] rows) {
    System.arraycopy(rows, 0, input, 0, rows.length);
    Arrays.fill(input, rows.length, input.length, 0);
    kernel.select(block, input, Bits.count(rows), passed);
    return passed;
  }
}
