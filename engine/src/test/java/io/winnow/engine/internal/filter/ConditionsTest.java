package io.winnow.engine.internal.filter;

import static io.winnow.engine.internal.filter.Fixtures.and;
import static io.winnow.engine.internal.filter.Fixtures.apply;
import static io.winnow.engine.internal.filter.Fixtures.below;
import static io.winnow.engine.internal.filter.Fixtures.bind;
import static io.winnow.engine.internal.filter.Fixtures.block;
import static io.winnow.engine.internal.filter.Fixtures.column;
import static io.winnow.engine.internal.filter.Fixtures.equal;
import static io.winnow.engine.internal.filter.Fixtures.evaluate;
import static io.winnow.engine.internal.filter.Fixtures.leaf;
import static io.winnow.engine.internal.filter.Fixtures.not;
import static io.winnow.engine.internal.filter.Fixtures.number;
import static io.winnow.engine.internal.filter.Fixtures.or;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.winnow.core.internal.column.Block;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.column.VectorBlock;
import io.winnow.core.internal.column.VectorBuilder;
import io.winnow.core.internal.error.ValueException;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Kind;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.Exprs;
import io.winnow.engine.internal.expr.Op;
import io.winnow.engine.internal.expr.ValueSet;
import io.winnow.engine.internal.expr.ValueSet.Range;
import io.winnow.engine.internal.filter.Fixtures.HostFunction;
import io.winnow.engine.internal.plan.FilterStrategy;
import io.winnow.predicates.PredicateTree;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ConditionsTest {
  private static final List<Op> COMPARISONS =
      List.of(Op.EQUAL, Op.NOT_EQUAL, Op.LESS, Op.LESS_OR_EQUAL, Op.GREATER, Op.GREATER_OR_EQUAL);
  private static final DataType CENTS = DataType.decimal(22, 2);
  private static final DataType SECONDS = DataType.ticks(Kind.TIMESTAMP, 0);
  private static final DataType NANOS = DataType.ticks(Kind.TIMESTAMP, 9);

  /** Values at which a conversion can go wrong. */
  private static final List<Vector> NUMBERS =
      List.of(
          values(DataType.TINYINT, -128L, -1L, 0L, 1L, 2L, 127L),
          values(DataType.INTEGER, -2147483648L, -129L, 0L, 128L, 16777217L, 2147483647L),
          values(DataType.BIGINT, Long.MIN_VALUE, 0L, 1L, (1L << 53) + 1, 1L << 31, Long.MAX_VALUE),
          values(
              DataType.REAL,
              -0.0,
              (double) 0.1f,
              1.5,
              16777216.0,
              Double.NaN,
              Double.POSITIVE_INFINITY),
          values(
              DataType.DOUBLE,
              Double.NEGATIVE_INFINITY,
              -1e300,
              0.0,
              0.1,
              1.0,
              0x1p53,
              0x1p63,
              1e300,
              Double.NaN),
          values(
              CENTS,
              Stream.of("-0.50", "0.10", "0.11", "1.00", "1.50", "9223372036854775807.50")
                  .map(BigDecimal::new)
                  .toArray()));

  private static final List<Vector> MOMENTS =
      List.of(
          values(DataType.DATE, -1L, 0L, 1L, 2_000_000L),
          values(SECONDS, -86_401L, -1L, 0L, 86_400L, 20_000_000_000L),
          values(NANOS, Long.MIN_VALUE, -1L, 0L, 86_400_000_000_001L, Long.MAX_VALUE));

  private static Vector values(DataType type, Object... values) {
    return VectorBuilder.of(type, Arrays.asList(Arrays.copyOf(values, values.length + 1)));
  }

  private static void assertSameRows(Expr condition, Block block) {
    BitSet expected = evaluate(condition, block);
    assertThat(evaluate(Conditions.toExpr(Conditions.toTree(condition)), block))
        .as("%s", condition)
        .isEqualTo(expected);
    assertThat(apply(bind(condition, FilterStrategy.AUTO, null).newWorker(), block))
        .as("%s", condition)
        .isEqualTo(expected);
  }

  private static Expr set(int column, Range... ranges) {
    return new Expr.InSet(column(column), new ValueSet(DataType.BIGINT, List.of(ranges)));
  }

  @Test
  void comparisonsAcrossTypesBecomeExactSets() {
    for (List<Vector> family : List.of(NUMBERS, MOMENTS)) {
      for (Vector column : family) {
        Block block = new VectorBlock(column.size(), List.of(column));
        Expr operand = new Expr.ColumnRef(0, column.type());
        for (Vector literals : family) {
          for (int i = 0; i < literals.size(); i++) {
            Expr literal = new Expr.Literal(literals.get(i), literals.type());
            for (Op op : COMPARISONS) {
              Expr comparison = Exprs.test(op, operand, literal);
              assertThat(Conditions.toExpr(Conditions.toTree(comparison)))
                  .isInstanceOfAny(Expr.InSet.class, Expr.Literal.class);
              assertSameRows(comparison, block);
              assertSameRows(not(Exprs.test(op, literal, operand)), block);
            }
          }
        }
      }
    }
  }

  @Test
  void looksOnlyThroughCastsThatKeepValues() {
    assertThat(isLookedThrough(DataType.INTEGER, DataType.DOUBLE)).isTrue();
    assertThat(isLookedThrough(DataType.INTEGER, DataType.BIGINT)).isTrue();
    assertThat(isLookedThrough(DataType.BIGINT, CENTS)).isTrue();
    assertThat(isLookedThrough(DataType.DATE, SECONDS)).isTrue();
    assertThat(isLookedThrough(DataType.BIGINT, DataType.DOUBLE)).isFalse();
    assertThat(isLookedThrough(DataType.INTEGER, DataType.REAL)).isFalse();
    assertThat(isLookedThrough(DataType.BIGINT, DataType.INTEGER)).isFalse();
    assertThat(isLookedThrough(DataType.DOUBLE, DataType.REAL)).isFalse();
    assertThat(isLookedThrough(CENTS, DataType.DOUBLE)).isFalse();
    assertThat(isLookedThrough(CENTS, DataType.decimal(30, 1))).isFalse();
    assertThat(isLookedThrough(NANOS, SECONDS)).isFalse();
    assertThat(isLookedThrough(SECONDS, DataType.DATE)).isFalse();
    assertThat(isLookedThrough(DataType.INTEGER, DataType.TEXT)).isFalse();
  }

  private static boolean isLookedThrough(DataType from, DataType to) {
    Expr cast = Exprs.cast(new Expr.ColumnRef(0, from), to);
    return RangeRewriter.withoutWidening(cast) instanceof Expr.ColumnRef;
  }

  @Test
  void randomThreeValuedConditionsKeepTheirRows() {
    Long[] cells = {null, 0L, 1L, 2L, 3L};
    List<Vector> columns = new ArrayList<>();
    for (int stride : new int[] {1, 5, 25}) {
      columns.add(
          VectorBuilder.of(
              DataType.BIGINT,
              IntStream.range(0, 125).mapToObj(row -> cells[row / stride % 5]).toList()));
    }
    Random random = new Random(5);
    Supplier<Expr> literal = () -> new Expr.Literal(cells[random.nextInt(5)], DataType.BIGINT);
    for (int trial = 0; trial < 1_500; trial++) {
      assertSameRows(randomCondition(random, 4, literal), new VectorBlock(125, columns));
    }
  }

  private static Expr randomCondition(Random random, int depth, Supplier<Expr> literal) {
    Supplier<Expr> part = () -> randomCondition(random, depth - 1, literal);
    Expr x = column(random.nextInt(3));
    Op comparison = COMPARISONS.get(random.nextInt(6));
    return switch (random.nextInt(depth == 0 ? 7 : 22)) {
      case 0, 1 -> Exprs.test(comparison, x, literal.get());
      case 2 -> Exprs.test(comparison, x, column(random.nextInt(3)));
      case 3 -> Exprs.test(Op.IN, x, literal.get(), literal.get());
      case 4 -> Exprs.test(Op.IS_NULL, x);
      case 5 -> Exprs.test(Op.NOT_DISTINCT, random.nextBoolean() ? literal.get() : column(0), x);
      case 6 -> Exprs.test(comparison, literal.get(), new Expr.Call(Op.ABS, List.of(x), x.type()));
      case 7, 8 -> not(part.get());
      case 9 ->
          Exprs.test(
              List.of(Op.IS_TRUE, Op.IS_FALSE, Op.IS_NULL).get(random.nextInt(3)), part.get());
      case 10 ->
          Exprs.test(comparison, part.get(), random.nextBoolean() ? Exprs.TRUE : Exprs.FALSE);
      case 11, 12, 13, 14, 15 -> and(part.get(), part.get());
      default -> or(part.get(), part.get(), part.get());
    };
  }

  @Test
  void mergesComparisonsOfOneOperand() {
    assertThat(leaf(and(below(0, 9), not(below(0, 2)), not(equal(0, 5)))))
        .isEqualTo(set(0, new Range(2L, true, 5L, false), new Range(5L, false, 9L, false)));
    assertThat(
            leaf(or(IntStream.range(0, 100_000).mapToObj(i -> equal(0, i)).toArray(Expr[]::new))))
        .isEqualTo(set(0, new Range(0L, true, 99_999L, true)));
    assertThat(Conditions.toTree(and(equal(0, 1), equal(0, 2))))
        .isEqualTo(PredicateTree.constant(false));
  }

  @Test
  void factorsAGridIntoTwoRanges() {
    Expr[] cells =
        IntStream.range(0, 2_000)
            .mapToObj(i -> and(equal(0, i % 100), equal(1, i / 100)))
            .toArray(Expr[]::new);
    assertThat(Conditions.toTree(or(cells)).children())
        .containsExactlyInAnyOrder(
            PredicateTree.leaf(set(0, new Range(0L, true, 99L, true))),
            PredicateTree.leaf(set(1, new Range(0L, true, 19L, true))));
  }

  @Test
  void branchesShareAnEqualityHoweverItIsWritten() {
    Expr join = Exprs.test(Op.EQUAL, column(0), column(1));
    Expr reversed = Exprs.test(Op.EQUAL, column(1), column(0));
    assertThat(Conditions.toTree(or(and(join, below(2, 1)), and(below(3, 1), reversed))).children())
        .contains(PredicateTree.leaf(join));
  }

  @Test
  void aConstantThatFailsWaitsForARow() {
    Expr broken = new Expr.Call(Op.DIVIDE, List.of(number(1), number(0)), DataType.BIGINT);
    Expr condition = or(below(0, 5), Exprs.test(Op.LESS, column(0), broken));
    BlockFilter.Worker worker = bind(condition, FilterStrategy.AUTO, null).newWorker();
    assertThat(apply(worker, block(1, 5, (c, row) -> row)).cardinality()).isEqualTo(5);
    assertThatThrownBy(() -> apply(worker, block(1, 6, (c, row) -> row)))
        .isInstanceOf(ValueException.class);
  }

  @Test
  void callsOfANonDeterministicFunctionStaySeparate() {
    AtomicLong calls = new AtomicLong();
    Expr next =
        new Expr.Foreign(
            new HostFunction(unused -> calls.incrementAndGet(), false),
            List.of(number(0)),
            DataType.BIGINT);
    Expr positive = Exprs.test(Op.GREATER, next, number(0));
    apply(
        bind(and(positive, positive), FilterStrategy.AUTO, null).newWorker(),
        block(1, 1_000, (c, row) -> 0));
    assertThat(calls).hasValue(2_000);
  }
}
