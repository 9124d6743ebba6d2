package io.winnow.engine.internal.operator;

import static io.winnow.engine.internal.operator.Plans.aggregate;
import static io.winnow.engine.internal.operator.Plans.arithmetic;
import static io.winnow.engine.internal.operator.Plans.assertRows;
import static io.winnow.engine.internal.operator.Plans.call;
import static io.winnow.engine.internal.operator.Plans.column;
import static io.winnow.engine.internal.operator.Plans.count;
import static io.winnow.engine.internal.operator.Plans.filter;
import static io.winnow.engine.internal.operator.Plans.foreign;
import static io.winnow.engine.internal.operator.Plans.number;
import static io.winnow.engine.internal.operator.Plans.project;
import static io.winnow.engine.internal.operator.Plans.rows;
import static io.winnow.engine.internal.operator.Plans.run;
import static io.winnow.engine.internal.operator.Plans.sort;
import static io.winnow.engine.internal.operator.Plans.start;
import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.core.internal.column.BlockStream;
import io.winnow.core.internal.error.Cancellation;
import io.winnow.core.internal.type.DataType;
import io.winnow.engine.internal.Execution;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.Exprs;
import io.winnow.engine.internal.expr.Op;
import io.winnow.engine.internal.filter.Conditions;
import io.winnow.engine.internal.plan.AggregateCall;
import io.winnow.engine.internal.plan.Plan;
import io.winnow.engine.internal.plan.RowSource;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PipelineTest {
  private final MemoryTable table = MemoryTable.counting(100_000, 100);
  private final Plan scan = table.scan();
  private final Expr id = column(scan, 0);

  @AfterEach
  void readersAreClosed() {
    assertThat(table.openReaders).hasValue(0);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 4})
  void streamingOperatorsKeepTheOrder(int threads) {
    Plan thirds = filter(scan, Op.EQUAL, arithmetic(Op.MODULO, id, number(3)), number(0));
    Plan union = new Plan.Union(List.of(thirds, scan), scan.fields());
    List<List<Object>> expected =
        Stream.concat(
                table.rows.stream().filter(r -> (Long) r.get(0) % 3 == 0), table.rows.stream())
            .toList();
    assertRows(run(union, threads), expected, "union");
    assertRows(
        run(new Plan.Limit(union, 33_000, 1_000), threads),
        expected.subList(33_000, 34_000),
        "limit");
    assertThat(run(count(new Plan.Limit(union, 4, Long.MAX_VALUE)), threads))
        .containsExactly(List.of(expected.size() - 4L));
  }

  @Test
  void aLimitStopsTheScanAndComputesOnlyItsRows() {
    AtomicInteger calls = new AtomicInteger();
    Plan costly = project(scan, foreign(id, true, value -> calls.incrementAndGet()));
    assertThat(run(new Plan.Limit(costly, 0, 0), 4)).isEmpty();
    assertThat(table.blocksRead).hasValue(0);
    assertThat(run(new Plan.Limit(costly, 0, 7), 4)).hasSize(7);
    assertThat(table.blocksRead).hasValue(1);
    assertThat(calls).hasValue(7);
  }

  @Test
  void countingReadsNoColumn() {
    Plan failing = project(scan, arithmetic(Op.DIVIDE, id, number(0)));
    assertThat(run(count(sort(project(failing, number(1), column(failing, 0)), 5, 0)), 4))
        .containsExactly(List.of(5L));
    assertThat(table.columnsRead).isEmpty();
  }

  @Test
  void aProjectedColumnIsComputedOnlyForRowsThatReachIt() {
    Plan divided = project(scan, id, arithmetic(Op.DIVIDE, number(10), id));
    Expr guarded =
        Exprs.test(
            Op.AND,
            Exprs.test(Op.GREATER, column(divided, 1), number(4)),
            Exprs.test(Op.NOT_EQUAL, id, number(0)));
    assertThat(run(new Plan.Filter(divided, Conditions.toTree(guarded)), 2))
        .containsExactly(List.of(1L, 10L), List.of(2L, 5L));
  }

  @Test
  void aVolatileColumnHasOneValueForEachRow() {
    AtomicLong counter = new AtomicLong();
    Plan numbered = project(scan, foreign(id, false, value -> counter.getAndIncrement()));
    Expr number = column(numbered, 0);
    Plan even = filter(numbered, Op.EQUAL, arithmetic(Op.MODULO, number, number(2)), number(0));
    assertThat(run(even, 4)).hasSize(50_000).allMatch(row -> (Long) row.get(0) % 2 == 0);
    assertThat(counter).hasValue(100_000);
  }

  @Test
  void aTinyTableStaysOnTheCallingThread() {
    MemoryTable tiny = MemoryTable.counting(100, 10);
    run(tiny.scan(), 8);
    run(count(tiny.scan()), 8);
    assertThat(tiny.threads).containsExactly(Thread.currentThread());
  }

  @Test
  void helpersAreDaemonsAndShareTheScan() {
    for (Plan plan : List.of(scan, count(scan))) {
      CountDownLatch bothReading = new CountDownLatch(2);
      table.threads.clear();
      table.onRead =
          block -> {
            if (block > 0) {
              bothReading.countDown();
              await(bothReading);
            }
          };
      run(plan, 2);
      table.threads.remove(Thread.currentThread());
      assertThat(table.threads).isNotEmpty().allMatch(Thread::isDaemon);
    }
  }

  private static void await(CountDownLatch latch) {
    try {
      assertThat(latch.await(60, TimeUnit.SECONDS)).isTrue();
    } catch (InterruptedException e) {
      throw new AssertionError(e);
    }
  }

  @Test
  void openResultsReadLittleAheadAndHoldNoThreads() {
    List<Execution> idle = Stream.generate(() -> start(scan, 4)).limit(50).toList();
    for (Execution execution : idle) {
      execution.next();
      execution.next();
    }
    helpersAreDaemonsAndShareTheScan();
    assertThat(idle).allMatch(execution -> execution.progress() < 0.2);
    idle.forEach(Execution::close);
  }

  @Test
  void queriesNestInsideWorkersAndExternalSources() {
    Plan small = count(MemoryTable.counting(20_000, 2_000).scan());
    Expr nested = foreign(id, true, v -> v % 1_000 == 0 ? (Long) run(small, 16).get(0).get(0) : 0);
    Plan inner = project(scan, nested);
    RowSource passThrough =
        new RowSource() {
          @Override
          public String description() {
            return "pass";
          }

          @Override
          public BlockStream open(IntFunction<BlockStream> inputs, Cancellation cancellation) {
            try (BlockStream abandoned = inputs.apply(0)) {
              abandoned.next();
            }
            return inputs.apply(0);
          }
        };
    Plan external = new Plan.External(passThrough, List.of(inner), inner.fields());
    AggregateCall sum = call(AggregateCall.SUM, DataType.BIGINT, id);
    assertThat(run(aggregate(external, List.of(), List.of(sum)), 16))
        .containsExactly(List.of(100 * 20_000L));
  }

  @Test
  void profilesAndProgressFollowTheWork() {
    Plan filtered = filter(scan, Op.LESS, id, number(250));
    Plan counted = count(filtered);
    try (Execution execution = start(counted, 2)) {
      assertThat(execution.profile(scan)).isNull();
      assertThat(execution.progress()).isZero();
      rows(execution);
      assertThat(execution.profile(scan).rowsOut()).isEqualTo(100_000);
      assertThat(execution.profile(filtered).rowsOut()).isEqualTo(250);
      assertThat(execution.profile(filtered).filter().rowsIn()).isEqualTo(100_000);
      assertThat(execution.profile(counted).rowsOut()).isEqualTo(1);
      assertThat(execution.progress()).isEqualTo(1);
    }
  }
}
