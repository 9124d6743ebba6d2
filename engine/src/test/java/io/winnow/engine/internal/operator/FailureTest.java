package io.winnow.engine.internal.operator;

import static io.winnow.engine.internal.operator.Plans.aggregate;
import static io.winnow.engine.internal.operator.Plans.arithmetic;
import static io.winnow.engine.internal.operator.Plans.column;
import static io.winnow.engine.internal.operator.Plans.count;
import static io.winnow.engine.internal.operator.Plans.join;
import static io.winnow.engine.internal.operator.Plans.rows;
import static io.winnow.engine.internal.operator.Plans.settings;
import static io.winnow.engine.internal.operator.Plans.sort;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.winnow.core.internal.error.Cancellation;
import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.ValueException;
import io.winnow.core.internal.error.WinnowException;
import io.winnow.core.internal.type.DataType;
import io.winnow.engine.internal.Engine;
import io.winnow.engine.internal.Execution;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.Exprs;
import io.winnow.engine.internal.expr.Op;
import io.winnow.engine.internal.filter.Conditions;
import io.winnow.engine.internal.plan.Plan;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class FailureTest {
  private final MemoryTable table = MemoryTable.counting(100_000, 500);
  private final Plan scan = table.scan();
  private final List<Plan> holdingPlans =
      List.of(
          aggregate(scan, List.of(column(scan, 0)), List.of()),
          sort(scan, Long.MAX_VALUE, 0),
          sort(new Plan.Union(List.of(scan), scan.fields()), 90_000, 0),
          join(Plan.JoinKind.FULL_OUTER, scan, scan));

  private void assertFails(
      Plan plan, long memoryBytes, Cancellation cancellation, SqlState state, String message) {
    try (Execution execution = Engine.execute(plan, settings(4, memoryBytes), cancellation)) {
      assertThatThrownBy(() -> rows(execution))
          .isInstanceOfSatisfying(
              WinnowException.class, e -> assertThat(e.state()).isEqualTo(state))
          .hasMessageContaining(message);
      assertThat(table.openReaders).hasValue(0);
      assertThatThrownBy(execution::next).hasMessageContaining(message);
    }
  }

  private void assertEveryPlanFails(SqlState state, String message) {
    for (Plan plan : Stream.concat(Stream.of(scan), holdingPlans.stream()).toList()) {
      assertFails(plan, 1 << 30, Cancellation.withoutTimeout(), state, message);
    }
  }

  @Test
  void theFirstErrorInRowOrderIsReported() {
    table.onRead =
        block -> {
          if (block == 40) {
            LockSupport.parkNanos(20_000_000);
          }
          if (block >= 40) {
            throw new ValueException(SqlState.DATA_EXCEPTION, "block " + block + ".");
          }
        };
    assertEveryPlanFails(SqlState.DATA_EXCEPTION, "block 40.");
  }

  @Test
  void errorsOfTheJvmBecomeClearOnes() {

    failWith(new OutOfMemoryError());
    assertEveryPlanFails(SqlState.OUT_OF_MEMORY, "memoryLimit");
    failWith(new StackOverflowError());
    assertEveryPlanFails(SqlState.LIMIT_EXCEEDED, "nested too deeply");
    failWith(new AssertionError("surprise"));
    assertEveryPlanFails(SqlState.INTERNAL_ERROR, "surprise");
  }

  private void failWith(Error error) {
    table.onRead =
        block -> {
          if (block == 100) {
            throw error;
          }
        };
  }

  @Test
  void theMemoryLimitStopsGroupingSortingAndJoining() {
    for (Plan plan : holdingPlans) {
      assertFails(
          plan, 100_000, Cancellation.withoutTimeout(), SqlState.OUT_OF_MEMORY, "memoryLimit");
    }
  }

  @Test
  void memoryIsGivenBackWhenAnOperatorEnds() {
    List<Plan> many =
        holdingPlans.stream()
            .flatMap(plan -> Collections.nCopies(8, count(plan)).stream())
            .toList();
    Plan union = new Plan.Union(many, many.get(0).fields());
    try (Execution execution =
        Engine.execute(union, settings(2, 12_000_000), Cancellation.withoutTimeout())) {
      assertThat(rows(execution)).hasSize(32);
    }
  }

  @Test
  void cancellingStopsEveryOperator() {
    for (Plan plan : holdingPlans) {
      Cancellation cancellation = Cancellation.withoutTimeout();
      table.blocksRead.set(0);
      table.onRead = block -> cancellation.cancel();
      assertFails(plan, 1 << 30, cancellation, SqlState.CANCELLED, "cancelled");
      assertThat(table.blocksRead).hasValueLessThanOrEqualTo(4);
    }
  }

  @Test
  void aTimeOutStopsAJoinThatGivesNoRow() {
    Expr left = column(scan, 0);
    Expr sum = arithmetic(Op.ADD, left, new Expr.ColumnRef(1, DataType.BIGINT));
    Plan never =
        join(
            Plan.JoinKind.INNER,
            scan,
            scan,
            List.of(List.of()),
            Conditions.toTree(Exprs.test(Op.LESS, sum, left)));
    assertFails(
        never, 1 << 30, new Cancellation(Duration.ofMillis(100)), SqlState.TIMED_OUT, "time-out");
  }
}
