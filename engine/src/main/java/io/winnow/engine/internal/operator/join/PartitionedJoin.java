package io.winnow.engine.internal.operator.join;

import static java.util.Objects.requireNonNull;

import io.winnow.core.internal.column.ArrayPool;
import io.winnow.core.internal.column.Block;
import io.winnow.core.internal.column.Vector;
import io.winnow.engine.internal.key.KeyEncoding;
import io.winnow.engine.internal.memory.MemoryReservation;
import io.winnow.engine.internal.plan.Plan;
import io.winnow.engine.internal.rowstore.RowStore;
import io.winnow.engine.internal.rowstore.RowWriter;
import io.winnow.engine.internal.runtime.BlockSource;
import io.winnow.engine.internal.runtime.Flow;
import io.winnow.engine.internal.runtime.MaterializedRows;
import io.winnow.engine.internal.runtime.OperatorStats;
import io.winnow.engine.internal.runtime.QueryContext;
import io.winnow.engine.internal.runtime.RowCollector;
import io.winnow.engine.internal.runtime.Source;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The sides of a join whose build rows do not fit in memory, both divided by the hash of their
 * keys. Each partition is then joined on its own. One that is still too large, as when most rows
 * share a key or there is no key, has its build rows taken in parts, and its probe rows read once
 * for each.
 */
final class PartitionedJoin {
  private static final int MAX_PARTITIONS = 1024;

  /** What one pass may hold of the query's memory. */
  private static final int PASS_SHARE = 4;

  private static final long MAX_PASS_BYTES = 1 << 30;

  private final Plan.Join node;
  private final long passBytes;
  private final RowStore build;
  private final RowStore probe;
  private final Deque<List<RowStore.Piece>> parts = new ArrayDeque<>();
  private int partition = -1;
  private @Nullable Source probeRows;
  private long[] @Nullable [] matched = {};
  private boolean hasSeveralParts;

  /**
   * Some build rows, and the probe rows that may match them.
   *
   * @param history null if those meet no other build rows
   */
  record Pass(
      RowStore store,
      List<RowStore.Piece> buildRows,
      Source probeRows,
      @Nullable ProbeHistory history) {}

  /** Closes the probe side, and takes the unpartitioned build rows over. */
  PartitionedJoin(
      Plan.Join node,
      RowStore buildRows,
      Flow probeInput,
      BitSet probeColumns,
      QueryContext context,
      OperatorStats meter,
      MemoryReservation memory) {
    this.node = node;
    passBytes =
        Math.min(
            MAX_PASS_BYTES,
            Math.max(
                context.memory().workingBytes(), context.memory().allowanceBytes() / PASS_SHARE));
    List<Plan.JoinKey> keys = JoinDemands.commonKeys(node);
    long bytes =
        BuildSide.bytesFor(node, buildRows, buildRows.rowCount(0), buildRows.encodedBytes(0));
    int partitionCount =
        keys.isEmpty() ? 1 : (int) Math.min(MAX_PARTITIONS, 2 * bytes / passBytes + 1);
    try (probeInput) {
      build =
          partitionCount == 1
              ? buildRows
              : divide(buildRows, keys, partitionCount, context, meter, memory);
      RowCollector.Layout layout =
          new RowCollector.Layout(node.probe().fields(), probeColumns, List.of());
      probe = layout.newStore(partitionCount, memory);
      RowCollector.collect(
          probeInput,
          layout,
          keys.stream().map(Plan.JoinKey::probe).toList(),
          probe,
          context,
          meter);
    }
  }

  private RowStore divide(
      RowStore rows,
      List<Plan.JoinKey> keys,
      int partitionCount,
      QueryContext context,
      OperatorStats meter,
      MemoryReservation memory) {
    RowStore divided = rows.sibling(partitionCount, memory);
    List<RowStore.Piece> pieces = rows.pieces(0, Block.MAX_ROWS);
    int taskCount = Math.min(pieces.size(), context.settings().threads());
    context.forEach(
        taskCount,
        meter,
        task -> {
          RowWriter writer = divided.newWriter();
          ArrayPool arrays = new ArrayPool();
          for (int i = task; i < pieces.size(); i += taskCount) {
            context.cancellation().check();
            arrays.recycle();
            int count = pieces.get(i).rowCount();
            MaterializedRows piece =
                new MaterializedRows(count, rows.read(List.of(pieces.get(i))).decodeAll(arrays));
            List<Vector> values =
                keys.stream().map(key -> BuildSide.keyValues(node, piece, key)).toList();
            writer.scatter(
                piece.columns(),
                count,
                KeyEncoding.partitions(values, count, 0, partitionCount, arrays),
                0);
            rows.discard(pieces.get(i));
          }
        });
    divided.seal();
    rows.close();
    return divided;
  }

  /** Null after the last. The one before must have ended. */
  @Nullable Pass nextPass() {
    if (parts.isEmpty()) {
      if (partition >= 0) {
        probe.discard(partition);
      }
      if (partition + 1 == build.partitionCount()) {
        return null;
      }
      startPartition();
    }
    List<RowStore.Piece> part = parts.remove();
    return new Pass(
        build,
        part,
        requireNonNull(probeRows),
        hasSeveralParts && node.kind().tracksProbeRows()
            ? new ProbeHistory(matched, parts.isEmpty())
            : null);
  }

  private void startPartition() {
    partition++;
    parts.add(new ArrayList<>());
    long bytes = 0;
    for (RowStore.Piece piece : build.pieces(partition, Block.MAX_ROWS)) {
      long more = BuildSide.bytesFor(node, build, piece.rowCount(), piece.encodedBytes());
      if (bytes > 0 && bytes + more > passBytes) {
        parts.add(new ArrayList<>());
        bytes = 0;
      }
      parts.getLast().add(piece);
      bytes += more;
    }
    hasSeveralParts = parts.size() > 1;
    probeRows = BlockSource.ofStore(probe, partition);
    matched = new long[(int) probeRows.unitCount()][];
  }
}
