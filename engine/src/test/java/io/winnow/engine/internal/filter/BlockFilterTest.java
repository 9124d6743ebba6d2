package io.winnow.engine.internal.filter;

import static io.winnow.engine.internal.filter.Fixtures.and;
import static io.winnow.engine.internal.filter.Fixtures.apply;
import static io.winnow.engine.internal.filter.Fixtures.below;
import static io.winnow.engine.internal.filter.Fixtures.bind;
import static io.winnow.engine.internal.filter.Fixtures.block;
import static io.winnow.engine.internal.filter.Fixtures.call;
import static io.winnow.engine.internal.filter.Fixtures.column;
import static io.winnow.engine.internal.filter.Fixtures.equal;
import static io.winnow.engine.internal.filter.Fixtures.evaluate;
import static io.winnow.engine.internal.filter.Fixtures.not;
import static io.winnow.engine.internal.filter.Fixtures.or;
import static io.winnow.engine.internal.filter.Fixtures.randomTree;
import static io.winnow.engine.internal.filter.Fixtures.settings;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.winnow.core.internal.column.Bits;
import io.winnow.core.internal.column.Block;
import io.winnow.core.internal.error.Cancellation;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.Exprs;
import io.winnow.engine.internal.expr.Op;
import io.winnow.engine.internal.plan.FilterStrategy;
import io.winnow.engine.internal.plan.Settings;
import io.winnow.predicates.PredicateTree;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.LongPredicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class BlockFilterTest {
  private static final Block NUMBERED = block(1, 1_000, (c, row) -> row);

  @ParameterizedTest
  @EnumSource
  void noLeafOfTheFilterOrItsMarksSeesARowTwice(FilterStrategy strategy) {
    Random random = new Random(7);
    Set<List<Long>> calls = new HashSet<>();
    List<Expr> leaves =
        LongStream.range(0, 5)
            .mapToObj(
                bit ->
                    call(
                        0,
                        row -> {
                          assertThat(calls.add(List.of(bit, row))).isTrue();
                          return (row >>> bit & 1) == 1;
                        }))
            .toList();
    for (int trial = 0; trial < 20; trial++) {
      Expr condition = randomTree(random, 10, () -> leaves.get(random.nextInt(5)));
      Expr mark = randomTree(random, 3, () -> leaves.get(random.nextInt(5)));
      calls.clear();
      BlockFilter.Worker worker =
          Filters.bind(
                  Conditions.toTree(condition),
                  List.of(Conditions.toTree(mark)),
                  null,
                  settings(strategy, System::nanoTime),
                  Cancellation.withoutTimeout())
              .newWorker();
      BitSet passed = apply(worker, NUMBERED);
      BitSet marked = BitSet.valueOf(worker.mark(0, NUMBERED, Bits.allSet(1_000)));
      assertThat(passed).isEqualTo(expected(condition, leaves));
      assertThat(marked).isEqualTo(expected(mark, leaves));
    }
  }

  private static BitSet expected(Expr condition, List<Expr> leaves) {
    return evaluate(withColumns(condition, leaves), block(5, 1_000, (c, row) -> row >>> c & 1));
  }

  private static Expr withColumns(Expr expr, List<Expr> leaves) {
    return leaves.contains(expr)
        ? equal(leaves.indexOf(expr), 1)
        : expr.withOperands(expr.operands().stream().map(e -> withColumns(e, leaves)).toList());
  }

  @Test
  void blocksOfAnySizeFollowEachOther() {
    Expr condition = or(and(below(0, 5), below(1, 5)), not(below(2, 9)));
    BlockFilter.Worker worker = bind(condition, FilterStrategy.AUTO, null).newWorker();
    Random random = new Random(8);
    for (int rowCount : new int[] {8192, 1, 65, 8191, 63, 64, 8192}) {
      Block block = block(3, rowCount, (c, row) -> random.nextInt(10));
      assertThat(apply(worker, block)).isEqualTo(evaluate(condition, block));
    }
  }

  @Test
  void takesATreeThatIsNotFlat() {
    PredicateTree<Expr> tree =
        new PredicateTree.And<>(
            List.of(
                PredicateTree.constant(true),
                Conditions.toTree(and(below(0, 9), call(0, v -> v > 5)))));
    BlockFilter filter =
        Filters.bind(tree, List.of(), null, Settings.defaults(), Cancellation.withoutTimeout());
    assertThat(apply(filter.newWorker(), NUMBERED).stream()).containsExactly(6, 7, 8);
  }

  private static Expr diagonal(int branches) {
    return or(
        IntStream.range(0, branches)
            .mapToObj(i -> and(equal(0, i), equal(1, i)))
            .toArray(Expr[]::new));
  }

  @Test
  void runsMoreRepeatedLeavesThanItRemembers() {
    int count = CompiledLeaves.MAX_REMEMBERED + 100;
    Expr condition = and(diagonal(count), not(call(0, value -> value == 3)));
    Block block = block(2, 70, (c, row) -> row * 150L + c * (row % 2));
    assertThat(apply(bind(condition, FilterStrategy.AUTO, null).newWorker(), block))
        .isEqualTo(
            evaluate(and(below(0, count), Exprs.test(Op.EQUAL, column(0), column(1))), block));
  }

  @Test
  void stopsInsideABlockWhenCancelled() {
    Cancellation cancellation = Cancellation.withoutTimeout();
    AtomicInteger calls = new AtomicInteger();
    LongPredicate cancelsInSecondBlock =
        value -> {
          if (value == 1) {
            calls.incrementAndGet();
            cancellation.cancel();
          }
          return false;
        };
    Expr[] leaves =
        Stream.generate(() -> call(0, cancelsInSecondBlock::test))
            .limit(2_000)
            .toArray(Expr[]::new);
    BlockFilter.Worker worker =
        Filters.bind(
                Conditions.toTree(or(leaves)), List.of(), null, Settings.defaults(), cancellation)
            .newWorker();
    apply(worker, block(1, 1, (c, row) -> 0));
    assertThatThrownBy(() -> apply(worker, block(1, 1, (c, row) -> 1)))
        .hasMessageContaining("cancelled");
    assertThat(calls.get()).isLessThan(100);
  }

  @ParameterizedTest
  @EnumSource(names = {"GREEDY", "BDC", "TDACB", "OPTIMAL"})
  void runsATreeThatIsTooLargeForTheStrategy(FilterStrategy strategy) {
    Block block = block(2, 70, (c, row) -> row * 15L + c * (row % 2));
    assertThat(apply(bind(diagonal(600), strategy, null).newWorker(), block))
        .isEqualTo(evaluate(and(below(0, 600), Exprs.test(Op.EQUAL, column(0), column(1))), block));
  }
}
