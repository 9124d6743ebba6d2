package io.winnow.engine.internal.operator.join;

import io.winnow.core.internal.column.Bits;
import io.winnow.core.internal.column.Block;
import io.winnow.core.internal.column.BytesVector;
import io.winnow.core.internal.column.Column;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.type.Field;
import io.winnow.engine.internal.expr.Evaluator;
import io.winnow.engine.internal.expr.Workspace;
import io.winnow.engine.internal.filter.BlockFilter;
import io.winnow.engine.internal.memory.VectorOperations;
import io.winnow.engine.internal.plan.Plan;
import io.winnow.engine.internal.runtime.Batch;
import io.winnow.engine.internal.runtime.LazyBlock;
import io.winnow.engine.internal.runtime.LazyColumn;
import io.winnow.engine.internal.runtime.Stage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Joins batches of probe rows. A joined block holds only row numbers until a column is read. */
final class ProbeStage implements Stage {
  private final Plan.Join node;
  private final Plan.JoinKind kind;
  private final BuildSide build;
  private final List<List<Evaluator>> keyEvaluators;
  private final BlockFilter.@Nullable Worker residual;
  private final @Nullable ProbeHistory history;
  private final Workspace workspace = new Workspace();
  private final int probeWidth;
  private final List<Field> buildFields;

  /** Whether a probe row that meets a matched build row can leave the rest of the chain alone. */
  private final boolean stopsAtMatchedRow;

  private final JoinChainCursor candidates = new JoinChainCursor();
  private final List<KeyColumns> probeKeys = new ArrayList<>();
  private final Batch joined = new Batch();
  private final Batch output = new Batch();
  private Batch probe = output;
  private boolean[] finished = {};
  private int[] probeRows = {};
  private boolean hasTail;

  /** Whether each row of the probe's block is in exactly one of the last pairs. */
  private boolean keepsProbeBlock;

  ProbeStage(
      Plan.Join node,
      BuildSide build,
      List<List<Evaluator>> keyEvaluators,
      @Nullable BlockFilter residual,
      @Nullable ProbeHistory history) {
    this.history = history;
    this.node = node;
    this.kind = node.kind();
    this.build = build;
    this.keyEvaluators = keyEvaluators;
    this.residual = residual == null ? null : residual.newWorker();
    this.probeWidth = node.probe().fields().size();
    this.buildFields = node.build().fields();
    this.stopsAtMatchedRow =
        !kind.givesProbeColumns() && residual == null && keyEvaluators.size() == 1;
  }

  @Override
  public Batch process(Batch input) {
    probe = input;
    workspace.recycle();
    probeKeys.clear();
    candidates.clear();
    if (finished.length < input.count()) {
      finished = new boolean[input.block().rowCount()];
    }
    Arrays.fill(finished, 0, input.count(), false);
    if (history != null) {
      history.recall(input.block(), finished);
    }
    hasTail = kind.tracksProbeRows();
    Batch first = more();
    return first == null ? output.clear() : first;
  }

  @Override
  public @Nullable Batch more() {
    boolean dropsRows = !kind.givesBuildColumns() || stopsAtMatchedRow;
    while (!candidates.hasMore() && probeKeys.size() < keyEvaluators.size()) {
      int alternative = probeKeys.size();
      List<Vector> values =
          keyEvaluators.get(alternative).stream()
              .map(key -> probe.evaluate(key, workspace))
              .toList();
      probeKeys.add(
          new KeyColumns(node.alternatives().get(alternative), values, probe.count(), workspace));
      candidates.start(build.tables().get(alternative), probeKeys.get(alternative), dropsRows);
    }
    if (candidates.hasMore()) {
      int alternative = probeKeys.size() - 1;
      JoinIndex table = build.tables().get(alternative);
      return join(
          verify(candidates.fill(table, probeKeys.get(alternative), dropsRows ? finished : null)));
    }
    if (hasTail) {
      hasTail = false;
      if (history == null || history.isLastPass()) {
        return tail();
      }
      history.remember(probe.block(), finished);
    }
    return null;
  }

  /** Keeps the pairs whose keys are equal under this alternative and no earlier one. */
  private int verify(int found) {
    int alternative = probeKeys.size() - 1;
    KeyColumns own = probeKeys.get(alternative);
    KeyColumns theirs = build.tables().get(alternative).keys();
    int count =
        own.hasExactWords() && theirs.hasExactWords()
            ? found
            : own.keepEqual(candidates.positions, theirs, candidates.buildRows, found);
    if (alternative == 0) {
      return count;
    }
    int kept = 0;
    for (int pair = 0; pair < count; pair++) {
      boolean keep = true;
      for (int earlier = 0; keep && earlier < alternative; earlier++) {
        keep = !matches(earlier, pair);
      }
      candidates.positions[kept] = candidates.positions[pair];
      candidates.buildRows[kept] = candidates.buildRows[pair];
      kept += keep ? 1 : 0;
    }
    return kept;
  }

  private boolean matches(int alternative, int pair) {
    KeyColumns buildKeys = build.tables().get(alternative).keys();
    return probeKeys
        .get(alternative)
        .matches(candidates.positions[pair], buildKeys, candidates.buildRows[pair]);
  }

  private Batch join(int count) {
    if (probeRows.length < count) {
      probeRows = new int[candidates.positions.length];
    }
    int[] selected = probe.rows();
    int[] positions = candidates.positions;
    for (int pair = 0; pair < count; pair++) {
      probeRows[pair] = selected[positions[pair]];
    }
    keepsProbeBlock =
        count == probe.block().rowCount() && build.tables().get(probeKeys.size() - 1).isUnique();
    joined.reset(new LazyBlock(count, probeWidth + buildFields.size(), this::joinedColumn));
    if (residual != null && count > 0) {
      long[] rows = joined.copyOfBits();
      joined.select(rows, residual.apply(joined.block(), rows));
    }
    if (kind != Plan.JoinKind.INNER) {
      recordMatches();
    }
    return kind.givesProbeColumns() && kind.givesBuildColumns() ? joined : joined.clear();
  }

  private Column joinedColumn(int index) {
    boolean isProbe = index < probeWidth;
    if (isProbe && keepsProbeBlock) {
      return probe.block().column(index);
    }
    Column source = isProbe ? probe.block().column(index) : build.rows().column(index - probeWidth);
    int count = joined.block().rowCount();
    Column coded =
        isProbe
            ? JoinedTextColumn.ofProbe(source, probeRows, count)
            : source instanceof BytesVector
                ? new JoinedTextColumn(source, candidates.buildRows, count)
                : null;
    return coded != null
        ? coded
        : LazyColumn.mapped(
            source.type(), joined, isProbe ? probeRows : candidates.buildRows, source::gather);
  }

  private void recordMatches() {
    int[] pairs = joined.rows();
    int count = joined.count();
    if (kind.tracksProbeRows()) {
      for (int i = 0; i < count; i++) {
        finished[candidates.positions[pairs[i]]] = true;
      }
    }
    byte[] matched = build.matched();
    for (int i = 0; kind.tracksBuildRows() && i < count; i++) {
      int position = candidates.positions[pairs[i]];
      int row = candidates.buildRows[pairs[i]];
      if (matched[row] != 0) {
        // Whoever marked this row is going on to mark the later ones with its keys.
        finished[position] |= stopsAtMatchedRow;
      } else if (!stopsAtMatchedRow || !finished[position]) {
        matched[row] = 1;
      }
    }
  }

  /**
   * The probe rows that come out alone: those with a match for SEMI and MARK, and otherwise the
   * rest.
   */
  private Batch tail() {
    Block block = probe.block();
    boolean wantsMatched = kind == Plan.JoinKind.PROBE_SEMI || kind == Plan.JoinKind.PROBE_MARK;
    int[] selected = probe.rows();
    long[] rows = new long[Bits.wordsFor(block.rowCount())];
    for (int position = 0; position < probe.count(); position++) {
      int row = selected[position];
      rows[row >>> 6] |= (finished[position] == wantsMatched ? 1L : 0L) << row;
    }
    IntFunction<Column> newColumn =
        index ->
            index < probeWidth
                ? block.column(index)
                : VectorOperations.nulls(
                    buildFields.get(index - probeWidth).type(), block.rowCount());
    output.reset(new LazyBlock(block.rowCount(), node.fields().size(), newColumn));
    output.select(rows, Bits.count(rows));
    return output;
  }
}
