package io.winnow.engine.internal.operator;

import static io.winnow.engine.internal.operator.Plans.aggregate;
import static io.winnow.engine.internal.operator.Plans.assertRows;
import static io.winnow.engine.internal.operator.Plans.call;
import static io.winnow.engine.internal.operator.Plans.column;
import static io.winnow.engine.internal.operator.Plans.rows;
import static io.winnow.engine.internal.operator.Plans.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Kind;
import io.winnow.core.internal.type.ValueOrder;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.plan.AggregateCall;
import io.winnow.engine.internal.plan.Plan;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class AggregateTest {
  private static final DataType WIDE = DataType.decimal(38, 0);

  @Test
  void randomGroupingsMatchTheOracleInOrderOfFirstRows() {
    for (int seed = 0; seed < 60; seed++) {
      Random random = new Random(seed);
      int keyCount = seed % 4;
      List<RandomColumn> columns =
          new ArrayList<>(Stream.generate(() -> RandomColumn.any(random)).limit(4).toList());
      columns.addAll(
          List.of(
              RandomColumn.EXTREME,
              RandomColumn.DECIMAL,
              RandomColumn.FLOATING,
              RandomColumn.FLAG));
      int rowCount = seed % 13 == 0 ? 0 : seed % 9 == 1 ? 30_000 : 5_000;
      int distinct = new int[] {6, 200, 100_000}[random.nextInt(3)];
      MemoryTable table = RandomColumn.table(random, columns, rowCount, distinct);
      Plan scan = table.scan();
      List<Expr> keys = IntStream.range(0, keyCount).mapToObj(i -> column(scan, i)).toList();
      List<AggregateCall> calls = randomCalls(random, scan);
      List<List<Object>> expected = oracle(table.rows, keyCount, calls);
      for (int threads : new int[] {1, 4}) {
        assertRows(run(aggregate(scan, keys, calls), threads), expected, "seed " + seed);
      }
    }
  }

  private static List<AggregateCall> randomCalls(Random random, Plan scan) {
    Expr any = column(scan, 3);
    return Stream.of(
            call(AggregateCall.COUNT, DataType.BIGINT),
            call(AggregateCall.COUNT, DataType.BIGINT, any),
            call(AggregateCall.COUNT, DataType.BIGINT, any, column(scan, 4)),
            call(AggregateCall.MIN, any.type(), any),
            call(AggregateCall.MAX, any.type(), any),
            call(AggregateCall.SUM, WIDE, column(scan, 4)),
            call(AggregateCall.SUM, DataType.decimal(38, 2), column(scan, 5)),
            call(AggregateCall.AVG, DataType.decimal(38, 6), column(scan, 5)),
            call(AggregateCall.SUM, DataType.DOUBLE, column(scan, 6)))
        .map(
            call ->
                new AggregateCall(
                    call.function(),
                    call.arguments(),
                    !call.arguments().isEmpty() && random.nextInt(3) == 0,
                    random.nextInt(4) == 0 ? column(scan, 7) : null,
                    call.type()))
        .toList();
  }

  private static List<List<Object>> oracle(
      List<List<Object>> rows, int keyCount, List<AggregateCall> calls) {
    Map<List<Object>, List<List<Object>>> groups = new TreeMap<>(ValueOrder::compare);
    List<List<Object>> keysInOrder = new ArrayList<>();
    Function<List<Object>, List<List<Object>>> newGroup =
        key -> {
          keysInOrder.add(key);
          return new ArrayList<>();
        };
    if (keyCount == 0) {
      groups.computeIfAbsent(List.of(), newGroup);
    }
    rows.forEach(row -> groups.computeIfAbsent(row.subList(0, keyCount), newGroup).add(row));
    List<List<Object>> result = new ArrayList<>();
    for (List<Object> key : keysInOrder) {
      List<Object> row = new ArrayList<>(key);
      calls.forEach(call -> row.add(oracle(call, groups.get(key))));
      result.add(row);
    }
    return result;
  }

  private static Object oracle(AggregateCall call, List<List<Object>> rows) {
    Collection<List<Object>> inputs =
        call.distinct() ? new TreeSet<>(ValueOrder::compare) : new ArrayList<>();
    for (List<Object> row : rows) {
      List<Object> arguments = call.arguments().stream().map(ref -> valueOf(ref, row)).toList();
      if (!arguments.contains(null)
          && (call.filter() == null || Boolean.TRUE.equals(valueOf(call.filter(), row)))) {
        inputs.add(arguments);
      }
    }
    if (call.function().equals(AggregateCall.COUNT)) {
      return (long) inputs.size();
    }
    if (inputs.isEmpty()) {
      return null;
    }
    Stream<Object> values = inputs.stream().map(arguments -> arguments.get(0));
    if (call.function().equals(AggregateCall.MIN) || call.function().equals(AggregateCall.MAX)) {
      Comparator<Object> order = ValueOrder::compare;
      return values.min(call.function().equals(AggregateCall.MIN) ? order : order.reversed()).get();
    }
    if (call.type().kind() == Kind.DOUBLE) {
      return values.mapToDouble(value -> (Double) value).sum();
    }
    BigDecimal sum = values.map(v -> new BigDecimal(v.toString())).reduce(BigDecimal::add).get();
    int divisor = call.function().equals(AggregateCall.AVG) ? inputs.size() : 1;
    return sum.divide(BigDecimal.valueOf(divisor), call.type().scale(), RoundingMode.HALF_UP);
  }

  private static Object valueOf(Expr reference, List<Object> row) {
    return row.get(((Expr.ColumnRef) reference).index());
  }

  private static Object total(String kind, DataType input, DataType type, List<?> values) {
    Plan scan =
        new MemoryTable(List.of(input), values.stream().map(v -> List.<Object>of(v)).toList(), 500)
            .scan();
    Plan plan = aggregate(scan, List.of(), List.of(call(kind, type, column(scan, 0))));
    return run(plan, 4).get(0).get(0);
  }

  @Test
  void onlyTheTotalOfASumCanOverflow() {
    DataType type = DataType.BIGINT;
    long max = Long.MAX_VALUE;
    assertThat(total(AggregateCall.SUM, type, type, List.of(max, max, -max))).isEqualTo(max);
    assertThat(total(AggregateCall.SUM, type, type, List.of(-max, -1L))).isEqualTo(Long.MIN_VALUE);
    assertThat(total(AggregateCall.AVG, type, DataType.DOUBLE, List.of(max, max)))
        .isEqualTo((double) max);
    assertThat(total(AggregateCall.AVG, type, DataType.DOUBLE, List.of(1L, 2L))).isEqualTo(1.5);
    assertThatThrownBy(() -> total(AggregateCall.SUM, type, type, List.of(max, 1L)))
        .hasMessageContaining("9223372036854775808, which is out of range for BIGINT");
    BigDecimal nines = new BigDecimal("9".repeat(38));
    assertThatThrownBy(() -> total(AggregateCall.SUM, WIDE, WIDE, List.of(nines, BigDecimal.ONE)))
        .hasMessageContaining("out of range for DECIMAL(38, 0)");
  }

  @Test
  void floatingSumsAreRoundedOnce() {
    List<Double> values = new Random(1).doubles(50_000, -1e9, 1e9).boxed().toList();
    double exact = values.stream().map(BigDecimal::new).reduce(BigDecimal::add).get().doubleValue();
    DataType type = DataType.DOUBLE;
    assertThat(total(AggregateCall.SUM, type, type, values)).isEqualTo(exact);
    assertThat(total(AggregateCall.SUM, type, type, List.of(1.0, Double.POSITIVE_INFINITY)))
        .isEqualTo(Double.POSITIVE_INFINITY);
  }

  @Test
  void varianceSurvivesALargeMean() {
    List<Double> values = IntStream.range(0, 20_000).mapToObj(i -> 1e9 + i % 2 * 4).toList();
    DataType type = DataType.DOUBLE;
    assertThat((Double) total("VAR_POP", type, type, values)).isCloseTo(4, within(1e-6));
    assertThat((Double) total("STDDEV_SAMP", type, type, List.of(1.0, 3.0)))
        .isEqualTo(Math.sqrt(2));
    assertThat(total("VAR_SAMP", type, type, List.of(1.0))).isNull();
    assertThat(total("STDDEV_POP", type, type, List.of(0.1, 0.1, 0.1))).isEqualTo(0.0);
  }
}
