package io.winnow.engine.internal.filter;

import static io.winnow.engine.internal.filter.Fixtures.and;
import static io.winnow.engine.internal.filter.Fixtures.apply;
import static io.winnow.engine.internal.filter.Fixtures.below;
import static io.winnow.engine.internal.filter.Fixtures.block;
import static io.winnow.engine.internal.filter.Fixtures.call;
import static io.winnow.engine.internal.filter.Fixtures.not;
import static io.winnow.engine.internal.filter.Fixtures.or;
import static io.winnow.engine.internal.filter.Fixtures.scan;
import static io.winnow.engine.internal.filter.Fixtures.settings;
import static io.winnow.engine.internal.filter.Fixtures.write;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.winnow.core.internal.column.Block;
import io.winnow.core.internal.error.Cancellation;
import io.winnow.core.internal.table.Catalog;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.Exprs;
import io.winnow.engine.internal.plan.FilterStrategy;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AutoTest {
  private final Random random = new Random(9);
  private final AtomicLong clock = new AtomicLong();

  @TempDir Path folder;

  private Expr taking(long nanos, int column, long bound) {
    return call(
        column,
        value -> {
          clock.addAndGet(nanos);
          return value < bound;
        });
  }

  private FilterProfile run(Expr condition, int blockCount) {
    BlockFilter filter =
        Filters.bind(
            Conditions.toTree(condition),
            List.of(),
            null,
            settings(FilterStrategy.AUTO, clock::get),
            Cancellation.withoutTimeout());
    BlockFilter.Worker worker = filter.newWorker();
    for (int i = 0; i < blockCount; i++) {
      apply(worker, block(2, Block.MAX_ROWS, (c, row) -> random.nextInt(100)));
    }
    return filter.profile();
  }

  @Test
  void findsTheSlowFunctionWithinAFewRows() {
    Expr slow = taking(100_000, 0, 40);
    Expr fast = taking(100, 1, 50);
    FilterProfile.LeafProfile profile = run(and(slow, fast), 1).leaves().get(slow);
    assertThat(profile.order()).isEqualTo(2);
    assertThat(profile.rowsIn()).isBetween(3_900L, 4_300L);
    assertThat(profile.nanos()).isEqualTo(100_000 * profile.rowsIn());
    assertThat(profile.estimatedSelectivity()).isCloseTo(0.4, within(0.1));
  }

  @Test
  void triesAFunctionThatASlowOneKeptAllRowsFrom() {
    Expr slow = taking(100_000, 0, 0);
    assertThat(run(and(slow, taking(100, 1, 0)), 3).leaves().get(slow).rowsIn()).isEqualTo(64);
  }

  @Test
  void neverCallsAFunctionOnlyToSampleIt() {
    run(or(taking(1, 0, 50), below(1, 100)), 3);
    assertThat(clock).hasValue(0);
  }

  private double evaluationsPerRow(Expr condition, FilterStrategy strategy, Catalog catalog) {
    FilterProfile profile = scan(condition, strategy, catalog.table("t"));
    return (double) profile.evaluations() / profile.rowsIn();
  }

  @Test
  void usesJointSelectivities() {
    // The first three columns agree, and the fourth rejects nearly all that they pass.
    Expr condition = and(below(0, 400), below(1, 400), below(2, 400), not(below(3, 398)));
    try (Catalog catalog =
        write(folder, 20, index -> block(4, Block.MAX_ROWS, (c, row) -> row * 617 % 1000))) {
      assertThat(evaluationsPerRow(condition, FilterStrategy.EVALPRED, catalog)).isGreaterThan(2.1);
      assertThat(evaluationsPerRow(condition, FilterStrategy.AUTO, catalog)).isLessThan(1.5);
    }
  }

  @Test
  void plansAgainWhenTheDataChanges() {
    Expr condition = and(below(0, 10), below(1, 10));
    try (Catalog catalog =
        write(
            folder,
            200,
            index ->
                block(
                    2, Block.MAX_ROWS, (c, row) -> random.nextInt(c == index / 100 ? 1000 : 11)))) {
      assertThat(evaluationsPerRow(condition, FilterStrategy.EVALPRED, catalog)).isGreaterThan(1.4);
      assertThat(evaluationsPerRow(condition, FilterStrategy.AUTO, catalog)).isLessThan(1.15);
    }
  }

  @Test
  void estimatesTheSelectivityOfATree() {
    try (Catalog catalog =
        write(folder, 8, index -> block(2, 4_000, (c, row) -> random.nextInt(100)))) {
      ToDoubleFunction<Expr> estimate =
          condition ->
              Filters.estimateSelectivity(Conditions.toTree(condition), catalog.table("t"));
      assertThat(estimate.applyAsDouble(or(below(0, 10), below(1, 20))))
          .isCloseTo(0.28, within(0.03));
      assertThat(estimate.applyAsDouble(taking(1, 0, 0))).isCloseTo(0.5, within(0.03));
      assertThat(estimate.applyAsDouble(Exprs.FALSE)).isZero();
      assertThat(clock).hasValue(0);
    }
  }
}
