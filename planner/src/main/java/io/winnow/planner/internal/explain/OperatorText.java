package io.winnow.planner.internal.explain;

import io.winnow.core.internal.column.VectorBlock;
import io.winnow.engine.internal.function.SqlText;
import io.winnow.engine.internal.plan.Plan;
import io.winnow.engine.internal.plan.WindowCall;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.stream.Collectors;

/** One line that says what a plan node does. */
final class OperatorText {
  private static final int MAX_NAMES = 12;

  private OperatorText() {}

  static String of(Plan plan) {
    if (plan instanceof Plan.Scan scan) {
      return "Scan " + scan.table().name();
    }
    if (plan instanceof Plan.Project) {
      return "Project " + list(TreeText.names(plan.fields()));
    }
    if (plan instanceof Plan.Aggregate aggregate) {
      List<String> names = TreeText.names(plan.fields());
      int keyCount = aggregate.keys().size();
      return ("Aggregate " + list(names.subList(aggregate.keyColumnCount(), names.size()))).strip()
          + (keyCount == 0 ? "" : " by " + list(names.subList(0, keyCount)))
          + (aggregate.sets().isEmpty() ? "" : " in " + aggregate.sets().size() + " grouping sets");
    }
    if (plan instanceof Plan.Window window) {
      List<Plan.SortKey> partition = window.keys().subList(0, window.partitionKeyCount());
      List<Plan.SortKey> order = window.keys().subList(partition.size(), window.keys().size());
      return "Window "
          + list(window.calls().stream().map(WindowCall::function).distinct().toList())
          + (partition.isEmpty() ? "" : " for each " + keys(plan, partition))
          + (order.isEmpty() ? "" : " by " + keys(plan, order))
          + (window.rankLimit() == 0 ? "" : ", candidates for the first " + window.rankLimit());
    }
    if (plan instanceof Plan.Sort sort) {
      return (sort.limit() == Long.MAX_VALUE ? "Sort" : "Top " + sort.limit())
          + " by "
          + keys(plan, sort.keys());
    }
    if (plan instanceof Plan.Limit limit) {
      return "Limit "
          + (limit.count() == Long.MAX_VALUE ? "ALL" : limit.count())
          + (limit.offset() == 0 ? "" : " offset " + limit.offset());
    }
    if (plan instanceof Plan.Join join) {
      return join(join);
    }
    if (plan instanceof Plan.Values values) {
      return "Values: " + values.blocks().stream().mapToInt(VectorBlock::rowCount).sum() + " rows";
    }
    if (plan instanceof Plan.External external) {
      return external.source().description();
    }
    if (plan instanceof Plan.Recursion || plan instanceof Plan.WorkingTable) {
      return plan instanceof Plan.Recursion ? "Recursion" : "Rows of the last round";
    }
    if (plan instanceof Plan.Shared || plan instanceof Plan.Unnest) {
      return plan instanceof Plan.Shared ? "Rows computed once" : "Unnest";
    }
    return plan instanceof Plan.Union ? "Union all" : "Filter";
  }

  private static String keys(Plan plan, List<Plan.SortKey> keys) {
    return list(
        keys.stream()
            .map(key -> plan.fields().get(key.column()).name() + (key.descending() ? " DESC" : ""))
            .toList());
  }

  private static String join(Plan.Join join) {
    List<String> probeNames = TreeText.names(join.probe().fields());
    List<String> buildNames = TreeText.names(join.build().fields());
    StringJoiner alternatives = new StringJoiner(" OR ");
    for (List<Plan.JoinKey> keys : join.alternatives()) {
      alternatives.add(
          keys.stream()
              .map(
                  key ->
                      SqlText.of(key.probe(), probeNames)
                          + (key.nullsMatch() ? " IS NOT DISTINCT FROM " : " = ")
                          + SqlText.of(key.build(), buildNames))
              .collect(Collectors.joining(" AND ")));
    }
    String kind = join.kind().name().toLowerCase(Locale.ROOT).replace('_', ' ');
    if (!join.bounds().isEmpty()) {
      return "Range join ("
          + kind
          + ")"
          + (alternatives.length() == 0 ? "" : " on " + alternatives);
    }
    return alternatives.length() == 0
        ? "Join (" + kind + ") of all pairs"
        : "Hash join (" + kind + ") on " + alternatives;
  }

  private static String list(List<String> names) {
    return names.size() <= MAX_NAMES
        ? String.join(", ", names)
        : String.join(", ", names.subList(0, MAX_NAMES))
            + " and "
            + (names.size() - MAX_NAMES)
            + " more";
  }
}
