package io.winnow.engine.internal.filter;

import static io.winnow.engine.internal.filter.Fixtures.apply;
import static io.winnow.engine.internal.filter.Fixtures.bind;
import static io.winnow.engine.internal.filter.Fixtures.block;
import static io.winnow.engine.internal.filter.Fixtures.call;
import static io.winnow.engine.internal.filter.Fixtures.equal;
import static io.winnow.engine.internal.filter.Fixtures.or;
import static io.winnow.engine.internal.filter.Fixtures.randomTree;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.winnow.core.internal.column.Block;
import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.ValueException;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.Exprs;
import io.winnow.engine.internal.expr.Op;
import io.winnow.engine.internal.plan.FilterStrategy;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class ErrorRuleTest {
  private static final int COLUMNS = 6;
  private static final int FAILS = 1;

  /** Its column holds the outcome: 0 is FALSE, 2 is TRUE, and 1 fails. The row rides above. */
  private static Expr fallible(int column) {
    return call(
        column,
        value -> {
          if (value % 4 == FAILS) {
            throw new ValueException(SqlState.FUNCTION_FAILED, "row " + value / 4 + " c" + column);
          }
          return value % 4 == 2;
        });
  }

  private static long outcome(Expr expr, Block block, int row) {
    if (expr instanceof Expr.ColumnRef column) {
      return (Long) block.column(column.index()).toVector().get(row) % 4;
    }
    LongStream parts = expr.operands().stream().mapToLong(part -> outcome(part, block, row));
    return (Exprs.isCall(expr, Op.AND) ? parts.min() : parts.max()).orElseThrow();
  }

  @Test
  void failsOnlyForTheFirstRowThatNeedsAFailingLeafUnderEveryStrategy() {
    Random random = new Random(6);
    List<Expr> leaves = IntStream.range(0, COLUMNS).mapToObj(ErrorRuleTest::fallible).toList();
    int survivors = 0;
    for (int trial = 0; trial < 300; trial++) {
      Expr condition =
          randomTree(random, random.nextInt(2, 9), () -> leaves.get(random.nextInt(COLUMNS)));
      Block block =
          block(
              COLUMNS,
              150,
              (c, row) -> 4 * row + (random.nextInt(150) == 0 ? FAILS : 2 * random.nextInt(2)));
      BitSet passing = new BitSet();
      BitSet failing = new BitSet();
      for (int row = 0; row < block.rowCount(); row++) {
        passing.set(row, outcome(condition, block, row) == 2);
        failing.set(row, outcome(condition, block, row) == FAILS);
      }
      Set<String> messages = new HashSet<>();
      for (FilterStrategy strategy : FilterStrategy.values()) {
        BlockFilter.Worker worker = bind(condition, strategy, null).newWorker();
        if (failing.isEmpty()) {
          assertThat(apply(worker, block)).isEqualTo(passing);
          survivors++;
        } else {
          assertThatThrownBy(() -> apply(worker, block))
              .hasMessageStartingWith("row " + failing.nextSetBit(0) + " ")
              .satisfies(e -> messages.add(e.getMessage()));
        }
      }
      assertThat(messages).hasSizeLessThan(2);
    }
    assertThat(survivors).isBetween(300, 1_800);
  }

  @Test
  void aGuardedLeafThatRunsFirstThrowsOnceABlock() {
    AtomicInteger thrown = new AtomicInteger();
    Expr divides =
        call(
            0,
            value -> {
              if (value == 0) {
                thrown.incrementAndGet();
                throw new ValueException(SqlState.DIVISION_BY_ZERO, "Division by zero.");
              }
              return true;
            });
    Expr condition = or(divides, equal(0, 0));
    BlockFilter.Worker worker = bind(condition, FilterStrategy.NO_OR_OPT, null).newWorker();
    Block block = block(1, Block.MAX_ROWS, (c, row) -> row % 2);
    apply(worker, block);
    thrown.set(0);
    assertThat(apply(worker, block).cardinality()).isEqualTo(Block.MAX_ROWS);
    assertThat(thrown).hasValue(1);
  }
}
