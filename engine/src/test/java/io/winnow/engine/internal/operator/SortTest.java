package io.winnow.engine.internal.operator;

import static io.winnow.engine.internal.operator.Plans.arithmetic;
import static io.winnow.engine.internal.operator.Plans.assertRows;
import static io.winnow.engine.internal.operator.Plans.column;
import static io.winnow.engine.internal.operator.Plans.filter;
import static io.winnow.engine.internal.operator.Plans.number;
import static io.winnow.engine.internal.operator.Plans.project;
import static io.winnow.engine.internal.operator.Plans.rows;
import static io.winnow.engine.internal.operator.Plans.run;
import static io.winnow.engine.internal.operator.Plans.settings;
import static io.winnow.engine.internal.operator.Plans.sort;
import static io.winnow.engine.internal.operator.Plans.start;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.winnow.core.internal.error.Cancellation;
import io.winnow.core.internal.error.ValueException;
import io.winnow.core.internal.type.ValueOrder;
import io.winnow.engine.internal.Engine;
import io.winnow.engine.internal.Execution;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.Op;
import io.winnow.engine.internal.plan.FilterStrategy;
import io.winnow.engine.internal.plan.Plan;
import io.winnow.engine.internal.plan.Settings;
import io.winnow.engine.internal.plan.SpillSettings;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SortTest {
  @Test
  void randomSortsAndLimitsAreStable() {
    for (int seed = 0; seed < 60; seed++) {
      Random random = new Random(seed);
      List<RandomColumn> columns =
          Stream.generate(() -> RandomColumn.any(random)).limit(4).toList();
      int distinct = new int[] {4, 300, 100_000}[random.nextInt(3)];
      MemoryTable table = RandomColumn.table(random, columns, seed % 17 == 0 ? 0 : 9_000, distinct);
      if (seed % 2 == 1) {
        // In order of the first key, so that whole blocks are skipped and may be read backwards.
        Plan.SortKey first = new Plan.SortKey(0, random.nextBoolean(), random.nextBoolean());
        table =
            new MemoryTable(
                columns.stream().map(column -> column.type).toList(),
                table.rows.stream().sorted(orderOf(List.of(first))).toList(),
                300);
        table.runBlocks = 1 + seed % 3;
      }
      List<Plan.SortKey> keys =
          IntStream.rangeClosed(0, seed % 3)
              .mapToObj(i -> new Plan.SortKey(i, random.nextBoolean(), random.nextBoolean()))
              .toList();
      List<List<Object>> expected = table.rows.stream().sorted(orderOf(keys)).toList();
      for (long limit : new long[] {0, 1, 10, 1_500, Long.MAX_VALUE}) {
        assertRows(
            run(new Plan.Sort(table.scan(), keys, limit), 1 + random.nextInt(4)),
            expected.stream().limit(limit).toList(),
            "seed " + seed + ", limit " + limit);
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void aSortThatIsDealtIntoManyRangesIsStable(RandomColumn first, @TempDir Path folder) {
    Settings tight =
        new Settings(
            FilterStrategy.AUTO,
            2,
            true,
            false,
            200_000,
            new SpillSettings(folder, SpillSettings.NO_LIMIT, () -> {}),
            System::nanoTime);
    for (int seed = 0; seed < 12; seed++) {
      Random random = new Random(seed);
      List<RandomColumn> columns = List.of(first, RandomColumn.any(random), RandomColumn.SPARSE);
      MemoryTable table =
          RandomColumn.table(random, columns, 12_000, new int[] {20, 300, 100_000}[seed % 3]);
      List<Plan.SortKey> keys =
          IntStream.rangeClosed(0, seed / 6)
              .mapToObj(i -> new Plan.SortKey(i, random.nextBoolean(), random.nextBoolean()))
              .toList();
      List<List<Object>> expected = table.rows.stream().sorted(orderOf(keys)).toList();
      for (long limit : new long[] {1 + random.nextInt(12_000), Long.MAX_VALUE}) {
        Plan plan = new Plan.Sort(table.scan(), keys, limit);
        try (Execution execution = Engine.execute(plan, tight, Cancellation.withoutTimeout())) {
          assertRows(rows(execution), expected.stream().limit(limit).toList(), "seed " + seed);
        }
      }
    }
  }

  private static Comparator<List<Object>> orderOf(List<Plan.SortKey> keys) {
    Comparator<List<Object>> order = (left, right) -> 0;
    for (Plan.SortKey key : keys) {
      Comparator<Object> ascending = ValueOrder::compare;
      Comparator<Object> values = key.descending() ? ascending.reversed() : ascending;
      order =
          order.thenComparing(
              row -> row.get(key.column()),
              key.nullsFirst() ? Comparator.nullsFirst(values) : Comparator.nullsLast(values));
    }
    return order;
  }

  @Test
  void topRowsNeedLittleMemoryEvenWhenEachBlockBeatsTheLast() {
    Plan scan = MemoryTable.counting(200_000, 4_000).scan();
    Plan plan = sort(new Plan.Union(List.of(scan), scan.fields()), 2, 0);
    try (Execution execution =
        Engine.execute(plan, settings(2, 64_000), Cancellation.withoutTimeout())) {
      assertThat(rows(execution)).containsExactly(List.of(199_999L), List.of(199_998L));
    }
  }

  @Test
  void theLatestRowsAreFoundWithoutFilteringTheRest() {
    Plan scan = MemoryTable.counting(100_000, 1_000).scan();
    Plan filtered = filter(scan, Op.NOT_EQUAL, column(scan, 0), number(99_999));
    try (Execution execution = start(sort(filtered, 2, 0), 1)) {
      assertThat(rows(execution)).containsExactly(List.of(99_998L), List.of(99_997L));
      assertThat(execution.profile(filtered).filter().rowsIn()).isEqualTo(1_000);
    }
  }

  @Test
  void aRowThatTheThresholdRejectsStillRaisesItsError() {
    Plan scan = MemoryTable.counting(10_000, 1_000).scan();
    Expr id = column(scan, 0);
    Expr failsAt5000 = arithmetic(Op.DIVIDE, number(1), arithmetic(Op.SUBTRACT, id, number(5_000)));
    assertThatThrownBy(() -> run(sort(project(scan, id, failsAt5000), 1, 0), 1))
        .isInstanceOf(ValueException.class);
    assertThatThrownBy(() -> run(sort(filter(scan, Op.LESS, failsAt5000, number(9)), 1, 0), 1))
        .isInstanceOf(ValueException.class);
  }
}
