package io.winnow.engine.internal.operator.aggregate;

import static java.util.Objects.requireNonNull;

import io.winnow.core.internal.column.Column;
import io.winnow.core.internal.column.DictionaryColumn;
import io.winnow.core.internal.column.LongVector;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.type.DataType;
import io.winnow.engine.internal.expr.Evaluator;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.function.Evaluators;
import io.winnow.engine.internal.function.aggregate.Accumulator;
import io.winnow.engine.internal.memory.MemoryReservation;
import io.winnow.engine.internal.operator.key.GroupByHash;
import io.winnow.engine.internal.plan.AggregateCall;
import io.winnow.engine.internal.runtime.Batch;
import io.winnow.engine.internal.runtime.Sink;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One thread's groups and their aggregates. */
final class PartialAggregation implements Sink {
  private final List<Expr> keys;
  private final List<Evaluator> keyEvaluators;
  private final List<AggregateInput> feeds;
  private final MemoryReservation memory;
  private final @Nullable GroupByHash grouper;
  private final List<Accumulator> accumulators;

  /** For each DISTINCT feed, the distinct combinations of a group and arguments. */
  private final @Nullable GroupByHash[] distinctValues;

  /** For each group, the ordinal of the batch in which this thread first met it. */
  private int[] firstOrdinals = new int[1];

  private int[] rowGroups = {};

  PartialAggregation(
      List<Expr> keys,
      List<Evaluator> keyEvaluators,
      List<AggregateCall> calls,
      List<AggregateInput> feeds,
      MemoryReservation memory) {
    this.keys = keys;
    this.keyEvaluators = keyEvaluators;
    this.feeds = feeds;
    this.memory = memory;
    grouper =
        keys.isEmpty() ? null : new GroupByHash(keys.stream().map(Expr::type).toList(), memory);
    accumulators = calls.stream().map(call -> Accumulator.of(call, memory)).toList();
    accumulators.forEach(accumulator -> accumulator.ensureGroups(1));
    distinctValues = new GroupByHash[feeds.size()];
    for (int i = 0; i < feeds.size(); i++) {
      if (feeds.get(i).distinct()) {
        distinctValues[i] = new GroupByHash(feeds.get(i).distinctKeyTypes(), memory);
      }
    }
  }

  int groupCount() {
    return grouper == null ? 1 : grouper.size();
  }

  int firstOrdinal(int group) {
    return firstOrdinals[group];
  }

  GroupByHash grouper() {
    return requireNonNull(grouper);
  }

  GroupByHash distinctValues(int feed) {
    return requireNonNull(distinctValues[feed]);
  }

  Accumulator accumulator(int call) {
    return accumulators.get(call);
  }

  @Override
  public void accept(Batch batch, int ordinal) {
    int[] groups = grouper == null ? null : assignGroups(grouper, batch, ordinal);
    for (int i = 0; i < feeds.size(); i++) {
      if (feeds.get(i).distinct() && rememberCodes(i, batch, groups)) {
        continue;
      }
      AggregateRows rows = AggregateRows.of(feeds.get(i), batch, groups);
      if (rows.count() > 0) {
        if (feeds.get(i).distinct()) {
          remember(distinctValues(i), rows);
        } else {
          add(feeds.get(i), rows);
        }
      }
    }
  }

  private int[] assignGroups(GroupByHash index, Batch batch, int ordinal) {
    List<Column> columns = new ArrayList<>(keys.size());
    for (int i = 0; i < keys.size(); i++) {
      Column stored = Evaluators.storedColumn(keys.get(i), batch.block());
      columns.add(
          stored instanceof DictionaryColumn ? stored : batch.evaluate(keyEvaluators.get(i)));
    }
    if (rowGroups.length < batch.count()) {
      rowGroups = new int[batch.block().rowCount()];
    }
    int known = index.size();
    index.assign(columns, batch.rows(), batch.count(), rowGroups);
    if (index.size() > known) {
      firstOrdinals = memory.ensure(firstOrdinals, index.size());
      Arrays.fill(firstOrdinals, known, index.size(), ordinal);
      accumulators.forEach(accumulator -> accumulator.ensureGroups(index.size()));
    }
    return rowGroups;
  }

  /**
   * A DISTINCT of a dictionary column with no NULL needs none of its values twice. False for any
   * other.
   */
  private boolean rememberCodes(int feed, Batch batch, int @Nullable [] groups) {
    List<Expr> arguments = feeds.get(feed).argumentExprs();
    if (feeds.get(feed).filter() != null
        || arguments.size() != 1
        || !(Evaluators.storedColumn(arguments.get(0), batch.block())
            instanceof DictionaryColumn column)
        || column.validity() != null) {
      return false;
    }
    int count = batch.count();
    distinctValues(feed)
        .assign(List.of(asKey(groups, count), column), batch.rows(), count, new int[count]);
    return true;
  }

  private static void remember(GroupByHash seen, AggregateRows rows) {
    List<Vector> key = new ArrayList<>(rows.arguments());
    key.add(0, asKey(rows.groups(), rows.count()));
    seen.assign(key, new int[rows.count()]);
  }

  private static Vector asKey(int @Nullable [] groups, int count) {
    long[] keys = new long[count];
    for (int row = 0; groups != null && row < count; row++) {
      keys[row] = groups[row];
    }
    return new LongVector(DataType.BIGINT, count, keys, null);
  }

  void add(AggregateInput feed, AggregateRows rows) {
    for (int call : feed.calls()) {
      accumulators.get(call).add(rows.arguments(), rows.groups(), rows.count());
    }
  }

  /** Frees what only new input needs. */
  void seal() {
    if (grouper != null) {
      grouper.seal();
    }
    for (GroupByHash seen : distinctValues) {
      if (seen != null) {
        seen.seal();
      }
    }
  }
}
