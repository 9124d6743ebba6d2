package io.winnow.engine.internal.operator;

import io.winnow.core.internal.column.BlockStream;
import io.winnow.core.internal.column.VectorBlock;
import io.winnow.core.internal.error.Cancellation;
import io.winnow.core.internal.type.Field;
import io.winnow.engine.internal.key.GroupByHash;
import io.winnow.engine.internal.memory.MemoryReservation;
import io.winnow.engine.internal.memory.VectorOperations;
import io.winnow.engine.internal.plan.Plan;
import io.winnow.engine.internal.runtime.QueryContext;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * WITH RECURSIVE: the seed once, and then the step over each round's rows until a round gives none.
 */
final class RecursionStream implements BlockStream {
  private final Plan.Recursion node;
  private final Function<Plan, BlockStream> opener;
  private final Cancellation cancellation;
  private final MemoryReservation memory;
  private final @Nullable GroupByHash seen;
  private List<VectorBlock> round = new ArrayList<>();
  private long roundBytes;
  private long lastRoundBytes;
  private BlockStream current;

  RecursionStream(Plan.Recursion node, Function<Plan, BlockStream> opener, QueryContext context) {
    this.node = node;
    this.opener = opener;
    this.cancellation = context.cancellation();
    this.memory = context.newReservation();
    this.seen =
        node.distinct()
            ? new GroupByHash(node.fields().stream().map(Field::type).toList(), memory)
            : null;
    this.current = opener.apply(node.seed());
  }

  @Override
  public @Nullable VectorBlock next() {
    while (true) {
      cancellation.check();
      VectorBlock block = current.next();
      if (block != null) {
        VectorBlock fresh = seen == null ? block : unseen(seen, block);
        if (fresh.rowCount() > 0) {
          long bytes = VectorOperations.footprintBytes(fresh);
          roundBytes += bytes;
          memory.reserve(bytes);
          round.add(fresh);
          return fresh;
        }
      } else if (round.isEmpty()) {
        return null;
      } else {
        current.close();
        node.rounds().advance(round);
        memory.release(lastRoundBytes);
        lastRoundBytes = roundBytes;
        roundBytes = 0;
        round = new ArrayList<>();
        current = opener.apply(node.step());
      }
    }
  }

  private static VectorBlock unseen(GroupByHash seen, VectorBlock block) {
    int known = seen.size();
    int[] ids = new int[block.rowCount()];
    seen.assign(block.vectors(), ids);
    int[] rows = new int[seen.size() - known];
    for (int row = 0, count = 0; count < rows.length; row++) {
      rows[count] = row;
      count += ids[row] == known + count ? 1 : 0;
    }
    return new VectorBlock(
        rows.length,
        block.vectors().stream().map(values -> values.gather(rows, rows.length)).toList());
  }

  @Override
  public void close() {
    current.close();
    memory.close();
  }
}
