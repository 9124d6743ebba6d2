package io.winnow.engine.internal.operator;

import static io.winnow.engine.internal.operator.Plans.NO_RESIDUAL;
import static io.winnow.engine.internal.operator.Plans.aggregate;
import static io.winnow.engine.internal.operator.Plans.arithmetic;
import static io.winnow.engine.internal.operator.Plans.assertRows;
import static io.winnow.engine.internal.operator.Plans.column;
import static io.winnow.engine.internal.operator.Plans.count;
import static io.winnow.engine.internal.operator.Plans.fields;
import static io.winnow.engine.internal.operator.Plans.join;
import static io.winnow.engine.internal.operator.Plans.number;
import static io.winnow.engine.internal.operator.Plans.project;
import static io.winnow.engine.internal.operator.Plans.rows;
import static io.winnow.engine.internal.operator.Plans.run;
import static io.winnow.engine.internal.operator.Plans.sorted;
import static io.winnow.engine.internal.operator.Plans.start;
import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.ValueOrder;
import io.winnow.engine.internal.Execution;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.Exprs;
import io.winnow.engine.internal.expr.Op;
import io.winnow.engine.internal.filter.Conditions;
import io.winnow.engine.internal.plan.Plan;
import io.winnow.engine.internal.plan.Plan.JoinKind;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class JoinTest {
  private static final int WIDTH = 3;

  @ParameterizedTest
  @EnumSource(JoinKind.class)
  void randomJoinsMatchNestedLoops(JoinKind kind) {
    for (int seed = 0; seed < 20; seed++) {
      Random random = new Random(31L * seed + kind.ordinal());
      List<RandomColumn> columns =
          List.of(RandomColumn.any(random), RandomColumn.any(random), RandomColumn.NARROW);
      int distinct = new int[] {8, 60, 500}[random.nextInt(3)];
      int probeRows = seed == 0 ? 0 : seed % 3 == 0 ? 4_500 : 150;
      int buildRows = seed == 1 ? 0 : seed % 3 == 0 ? 15 : 200;
      MemoryTable probe = RandomColumn.table(random, columns, probeRows, distinct);
      MemoryTable build = RandomColumn.table(random, columns, buildRows, distinct);
      List<List<Plan.JoinKey>> alternatives = randomAlternatives(random, probe.scan());
      boolean hasResidual = random.nextBoolean();
      Expr less =
          Exprs.test(
              Op.LESS, column(probe.scan(), 2), new Expr.ColumnRef(WIDTH + 2, DataType.BIGINT));
      Plan plan =
          join(
              kind,
              probe.scan(),
              build.scan(),
              alternatives,
              hasResidual ? Conditions.toTree(less) : NO_RESIDUAL);
      BiPredicate<List<Object>, List<Object>> matches =
          (left, right) ->
              alternatives.stream().anyMatch(keys -> allEqual(keys, left, right))
                  && (!hasResidual
                      || (left.get(2) instanceof Long a
                          && right.get(2) instanceof Long b
                          && a < b));
      assertRows(
          sorted(run(plan, 1 + seed % 4)),
          sorted(oracle(kind, probe.rows, build.rows, matches)),
          "seed " + seed);
      assertThat(probe.openReaders).hasValue(0);
    }
  }

  private static List<List<Plan.JoinKey>> randomAlternatives(Random random, Plan side) {
    List<Plan.JoinKey> keys =
        IntStream.range(0, WIDTH)
            .mapToObj(
                i -> new Plan.JoinKey(column(side, i), column(side, i), random.nextInt(4) == 0))
            .toList();
    return switch (random.nextInt(7)) {
      case 0 -> List.of(List.of());
      case 1 -> List.of(keys.subList(0, 2));
      case 2 -> List.of(keys.subList(0, 1), keys.subList(1, 2), keys.subList(2, 3));
      case 3 -> List.of(keys.subList(0, 2), keys.subList(1, 3));
      default -> List.of(keys.subList(0, 1));
    };
  }

  private static boolean allEqual(List<Plan.JoinKey> keys, List<Object> left, List<Object> right) {
    for (Plan.JoinKey key : keys) {
      int column = ((Expr.ColumnRef) key.probe()).index();
      if (ValueOrder.compare(left.get(column), right.get(column)) != 0
          || (left.get(column) == null && !key.nullsMatch())) {
        return false;
      }
    }
    return true;
  }

  private static List<List<Object>> oracle(
      JoinKind kind,
      List<List<Object>> probe,
      List<List<Object>> build,
      BiPredicate<List<Object>, List<Object>> matches) {
    List<List<Object>> pairs = new ArrayList<>();
    BitSet probeMatched = new BitSet();
    BitSet buildMatched = new BitSet();
    for (int p = 0; p < probe.size(); p++) {
      for (int b = 0; b < build.size(); b++) {
        if (matches.test(probe.get(p), build.get(b))) {
          pairs.add(concat(probe.get(p), build.get(b)));
          probeMatched.set(p);
          buildMatched.set(b);
        }
      }
    }
    List<Object> nulls = Collections.nCopies(WIDTH, null);
    if (kind == JoinKind.PROBE_OUTER || kind == JoinKind.FULL_OUTER) {
      where(probe, probeMatched, false).forEach(row -> pairs.add(concat(row, nulls)));
    }
    if (kind == JoinKind.BUILD_OUTER || kind == JoinKind.FULL_OUTER) {
      where(build, buildMatched, false).forEach(row -> pairs.add(concat(nulls, row)));
    }
    return switch (kind) {
      case PROBE_SEMI, PROBE_ANTI -> where(probe, probeMatched, kind == JoinKind.PROBE_SEMI);
      case BUILD_SEMI, BUILD_ANTI -> where(build, buildMatched, kind == JoinKind.BUILD_SEMI);
      case PROBE_MARK -> marked(probe, probeMatched);
      case BUILD_MARK -> marked(build, buildMatched);
      default -> pairs;
    };
  }

  private static List<List<Object>> marked(List<List<Object>> rows, BitSet matched) {
    return IntStream.range(0, rows.size())
        .mapToObj(row -> concat(rows.get(row), List.of(matched.get(row))))
        .toList();
  }

  private static List<List<Object>> where(List<List<Object>> rows, BitSet matched, boolean wanted) {
    return IntStream.range(0, rows.size())
        .filter(row -> matched.get(row) == wanted)
        .mapToObj(rows::get)
        .toList();
  }

  private static List<Object> concat(List<Object> left, List<Object> right) {
    return Stream.concat(left.stream(), right.stream()).toList();
  }

  @ParameterizedTest
  @EnumSource(JoinKind.class)
  void keysPushedIntoALowerJoinChangeNoAnswer(JoinKind lowerKind) {
    Random random = new Random(lowerKind.ordinal());
    List<RandomColumn> columns = Collections.nCopies(WIDTH, RandomColumn.NARROW);
    MemoryTable probe = RandomColumn.table(random, columns, 100, 60);
    MemoryTable build = RandomColumn.table(random, columns, 60, 60);
    MemoryTable top = RandomColumn.table(random, columns, 30, 60);
    Plan lower = join(lowerKind, probe.scan(), build.scan());
    List<List<Object>> lowerRows = run(lower, 1);
    for (int i = 0; i < lower.fields().size() - (lowerKind.isMark() ? 1 : 0); i++) {
      int column = i;
      Plan.JoinKey key = new Plan.JoinKey(column(lower, column), column(top.scan(), 0), false);
      Plan plan = join(JoinKind.INNER, lower, top.scan(), List.of(List.of(key)), NO_RESIDUAL);
      BiPredicate<List<Object>, List<Object>> matches =
          (left, right) -> left.get(column) != null && left.get(column).equals(right.get(0));
      assertRows(
          sorted(run(plan, 2)),
          sorted(oracle(JoinKind.INNER, lowerRows, top.rows, matches)),
          "column " + column);
    }
  }

  @Test
  void buildKeysBecomeALeafOfTheScanBelowAProjectAndAnAggregate() {
    Plan scan = MemoryTable.counting(50_000, 1_000).scan();
    Plan renamed = project(scan, number(7), column(scan, 0));
    Plan grouped = aggregate(renamed, List.of(column(renamed, 1)), List.of());
    Plan plan = join(JoinKind.INNER, grouped, MemoryTable.counting(10, 10).scan());
    try (Execution execution = start(plan, 2)) {
      assertThat(rows(execution)).hasSize(10);
      assertThat(execution.profile(scan).rowsOut()).isEqualTo(10);
      assertThat(execution.profile(scan).filter().leaves().keySet())
          .singleElement()
          .isInstanceOf(Expr.InKeys.class);
      assertThat(execution.profile(plan).rowsOut()).isEqualTo(10);
    }
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 1_000_003})
  void aLargeBuildSideIsLinkedInParallelAndInOrder(long stride) {
    Plan ids = MemoryTable.counting(150_000, 8_192).scan();
    Expr id = column(ids, 0);
    Expr key = arithmetic(Op.MULTIPLY, arithmetic(Op.DIVIDE, id, number(2)), number(stride));
    Plan side = project(ids, key, id);
    List<List<Object>> rows = run(join(JoinKind.INNER, side, side), 4);
    assertThat(rows.stream().map(row -> row.get(3)).toList())
        .isEqualTo(LongStream.range(0, 300_000).mapToObj(i -> i / 4 * 2 + i % 2).toList());
  }

  @ParameterizedTest
  @EnumSource(names = {"PROBE_SEMI", "BUILD_SEMI"})
  void semiJoinsOfOneKeyDoNotTryEveryPair(JoinKind kind) {
    Plan same = project(MemoryTable.counting(400_000, 8_192).scan(), Exprs.text("the same text"));
    assertThat(run(count(join(kind, same, same)), 4)).containsExactly(List.of(400_000L));
  }

  @Test
  void aLimitStopsAJoinInTheMiddleOfItsDuplicates() {
    Plan same = project(MemoryTable.counting(100_000, 1_000).scan(), number(1));
    assertThat(run(new Plan.Limit(join(JoinKind.INNER, same, same), 5, 20_000), 4)).hasSize(20_000);
  }

  @Test
  void marksCarryALeafAcrossAJoin() {
    Plan scan = MemoryTable.counting(5_000, 1_000).scan();
    Expr id = column(scan, 0);
    Plan marked =
        new Plan.Filter(
            scan,
            Conditions.toTree(Exprs.test(Op.GREATER, id, number(0))),
            List.of(Conditions.toTree(Exprs.test(Op.LESS, id, number(2)))),
            fields(List.of(DataType.BIGINT, DataType.BOOLEAN)));
    assertThat(run(join(JoinKind.INNER, marked, MemoryTable.counting(3, 3).scan()), 2))
        .containsExactly(List.of(1L, true, 1L), List.of(2L, false, 2L));
  }
}
