package io.winnow.engine.internal.operator.sort;

import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Field;
import io.winnow.engine.internal.memory.MemoryReservation;
import io.winnow.engine.internal.plan.Plan;
import io.winnow.engine.internal.runtime.Flow;
import io.winnow.engine.internal.runtime.MaterializedRows;
import io.winnow.engine.internal.runtime.OperatorStats;
import io.winnow.engine.internal.runtime.ParallelRunner;
import io.winnow.engine.internal.runtime.Pipeline;
import io.winnow.engine.internal.runtime.QueryContext;
import io.winnow.engine.internal.runtime.RowBuffer;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the threads of one ORDER BY with a LIMIT share. Candidates have a last, hidden column that
 * orders their batches as the input does, and breaks ties.
 */
final class TopNState {
  final List<Plan.SortKey> keys;
  final List<Plan.SortKey> keysAndPosition;
  final int limit;
  final List<DataType> types;
  final BitSet kept;

  /** Columns read for every row, so that an error does not depend on the threshold. */
  final BitSet fallible;

  final @Nullable TopNCutoff cutoff;
  final QueryContext context;
  private boolean isBackwards;

  TopNState(Plan.Sort node, BitSet columns, QueryContext context) {
    int width = node.fields().size();
    this.context = context;
    keys = node.keys();
    keysAndPosition =
        Stream.concat(keys.stream(), Stream.of(new Plan.SortKey(width, false, false))).toList();
    limit = (int) node.limit();
    types =
        Stream.concat(node.fields().stream().map(Field::type), Stream.of(DataType.BIGINT)).toList();
    kept = (BitSet) columns.clone();
    kept.set(width);
    fallible = FallibleColumns.of(node.input());
    fallible.and(columns);
    fallible.clear(keys.get(0).column());
    cutoff = fallible.isEmpty() ? TopNCutoff.of(node) : null;
  }

  /** Whether batches arrive from last to first. */
  boolean isBackwards() {
    return isBackwards;
  }

  /** Rows among which are the first N. Closes the input. */
  MaterializedRows candidates(Flow input, OperatorStats meter, MemoryReservation memory) {
    List<TopNBuffer> sinks =
        ParallelRunner.into(
            () -> new TopNBuffer(this, memory), input.map(this::withCutoff), context, meter);
    List<RowBuffer> buffers = sinks.stream().map(TopNBuffer::buffer).toList();
    return RowBuffer.merge(buffers, types, kept, context.cancellation());
  }

  private Pipeline withCutoff(Pipeline pipeline) {
    if (cutoff == null) {
      return pipeline;
    }
    CutoffScan scan = new CutoffScan(pipeline.source(), cutoff, context.settings().skipping());
    isBackwards = scan.isBackwards();
    return new Pipeline(scan, pipeline.sourceMeter(), pipeline.steps());
  }
}
