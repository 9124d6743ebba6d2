package io.winnow.engine.internal.filter;

import io.winnow.core.internal.table.ColumnStatistics;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The tests that one column's statistics can decide.
 *
 * @param judges one for each of {@code tests}
 */
record ColumnLeaves(int column, List<Integer> tests, List<StatisticsPredicate> judges) {
  static List<ColumnLeaves> of(CompiledLeaves tests) {
    Map<Integer, ColumnLeaves> byColumn = new LinkedHashMap<>();
    for (int test = 0; test < tests.filterTestCount(); test++) {
      StatisticsPredicate judge = StatisticsPredicate.of(tests.expr(test));
      if (judge != null) {
        ColumnLeaves leaves =
            byColumn.computeIfAbsent(
                judge.column(),
                column -> new ColumnLeaves(column, new ArrayList<>(), new ArrayList<>()));
        leaves.tests.add(test);
        leaves.judges.add(judge);
      }
    }
    return List.copyOf(byColumn.values());
  }

  /** Writes each test's verdict, and returns whether any is decided. */
  boolean judge(ColumnStatistics statistics, BlockVerdict[] verdicts) {
    boolean decided = false;
    for (int i = 0; i < tests.size(); i++) {
      BlockVerdict verdict = judges.get(i).judge(statistics);
      verdicts[tests.get(i)] = verdict;
      decided |= verdict != BlockVerdict.SOME;
    }
    return decided;
  }
}
