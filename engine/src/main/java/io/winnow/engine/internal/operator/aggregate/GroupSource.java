package io.winnow.engine.internal.operator.aggregate;

import io.winnow.core.internal.column.Block;
import io.winnow.core.internal.column.Column;
import io.winnow.engine.internal.plan.Plan;
import io.winnow.engine.internal.runtime.Batch;
import io.winnow.engine.internal.runtime.LazyBlock;
import io.winnow.engine.internal.runtime.LazyColumn;
import io.winnow.engine.internal.runtime.Source;
import java.io.Reader;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;

/** The merged groups, read where they lie, in the order of their first rows. */
final class GroupSource implements Source {
  private final Plan.Aggregate node;
  private final int[] callOfColumn;
  private final List<PartialAggregation> partials;
  private final GroupMerger matching;
  private final List<Run> runs = new ArrayList<>();

  /** Groups that one thread first met under one ordinal; at most a block of them. */
  private record Run(int ordinal, int table, int from, int to) {}

  GroupSource(
      Plan.Aggregate node,
      int[] callOfColumn,
      List<PartialAggregation> partials,
      GroupMerger matching) {
    this.node = node;
    this.callOfColumn = callOfColumn;
    this.partials = partials;
    this.matching = matching;
    for (int table = 0; table < partials.size(); table++) {
      PartialAggregation partial = partials.get(table);
      int groupCount = partial.groupCount();
      int from = 0;
      for (int group = 1; group <= groupCount; group++) {
        if (group == groupCount
            || group - from == Block.MAX_ROWS
            || partial.firstOrdinal(group) != partial.firstOrdinal(from)) {
          runs.add(new Run(partial.firstOrdinal(from), table, from, group));
          from = group;
        }
      }
    }
    runs.sort(Comparator.comparingInt(Run::ordinal));
  }

  @Override
  public long unitCount() {
    return runs.size();
  }

  @Override
  public long rowCount() {
    return partials.stream().mapToLong(PartialAggregation::groupCount).max().orElse(0);
  }

  @Override
  public Reader newReader() {
    Batch batch = new Batch();
    return unit -> {
      Run run = runs.get((int) unit);
      int[] groups = new int[run.to() - run.from()];
      int count = matching.listOwners(run.table(), run.from(), run.to(), groups);
      IntFunction<Column> newColumn =
          column ->
              LazyColumn.mapped(
                  node.fields().get(column).type(),
                  batch,
                  groups,
                  values(partials.get(run.table()), column));
      return batch.reset(new LazyBlock(count, callOfColumn.length, newColumn));
    };
  }

  private LazyColumn.Gatherer values(PartialAggregation partial, int column) {
    return column < node.keys().size()
        ? (groups, count) -> partial.grouper().key(column, groups, count)
        : partial.accumulator(callOfColumn[column])::results;
  }
}
