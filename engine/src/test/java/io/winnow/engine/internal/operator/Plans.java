package io.winnow.engine.internal.operator;

import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.core.internal.column.Block;
import io.winnow.core.internal.column.BlockStream;
import io.winnow.core.internal.column.VectorBlock;
import io.winnow.core.internal.error.Cancellation;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Field;
import io.winnow.core.internal.type.ValueOrder;
import io.winnow.engine.internal.Engine;
import io.winnow.engine.internal.Execution;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.Exprs;
import io.winnow.engine.internal.expr.Op;
import io.winnow.engine.internal.expr.RowFunction;
import io.winnow.engine.internal.filter.Conditions;
import io.winnow.engine.internal.plan.AggregateCall;
import io.winnow.engine.internal.plan.FilterStrategy;
import io.winnow.engine.internal.plan.Plan;
import io.winnow.engine.internal.plan.Settings;
import io.winnow.engine.internal.plan.SpillSettings;
import io.winnow.predicates.PredicateTree;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Builds and runs plans for tests. */
final class Plans {
  static final PredicateTree<Expr> NO_RESIDUAL = new PredicateTree.And<>(List.of());

  private Plans() {}

  static List<Field> fields(List<DataType> types) {
    return IntStream.range(0, types.size())
        .mapToObj(i -> new Field("c" + i, types.get(i), true))
        .toList();
  }

  static Expr column(Plan input, int index) {
    return new Expr.ColumnRef(index, input.fields().get(index).type());
  }

  static Expr number(long value) {
    return new Expr.Literal(value, DataType.BIGINT);
  }

  static Expr arithmetic(Op op, Expr left, Expr right) {
    return new Expr.Call(op, List.of(left, right), DataType.BIGINT);
  }

  /** A BIGINT function of one BIGINT, supplied by the host. */
  static Expr foreign(Expr operand, boolean deterministic, LongUnaryOperator body) {
    RowFunction function =
        new RowFunction() {
          @Override
          public Object apply(Object[] arguments) {
            return body.applyAsLong((Long) arguments[0]);
          }

          @Override
          public boolean isDeterministic() {
            return deterministic;
          }

          @Override
          public String toSql(List<String> operands) {
            return "f" + operands;
          }
        };
    return new Expr.Foreign(function, List.of(operand), DataType.BIGINT);
  }

  static Plan filter(Plan input, Op op, Expr left, Expr right) {
    return new Plan.Filter(input, Conditions.toTree(Exprs.test(op, left, right)));
  }

  static Plan project(Plan input, Expr... columns) {
    return new Plan.Project(
        input, List.of(columns), fields(Stream.of(columns).map(Expr::type).toList()));
  }

  static AggregateCall call(String aggregator, DataType type, Expr... arguments) {
    return new AggregateCall(aggregator, List.of(arguments), false, null, type);
  }

  static Plan aggregate(Plan input, List<Expr> keys, List<AggregateCall> calls) {
    List<DataType> types =
        Stream.concat(keys.stream().map(Expr::type), calls.stream().map(AggregateCall::type))
            .toList();
    return new Plan.Aggregate(input, keys, calls, fields(types));
  }

  static Plan count(Plan input) {
    return aggregate(input, List.of(), List.of(call(AggregateCall.COUNT, DataType.BIGINT)));
  }

  static Plan sort(Plan input, long limit, int column) {
    return new Plan.Sort(input, List.of(new Plan.SortKey(column, true, false)), limit);
  }

  static Plan join(
      Plan.JoinKind kind,
      Plan probe,
      Plan build,
      List<List<Plan.JoinKey>> alternatives,
      PredicateTree<Expr> residual) {
    List<Field> fields = new ArrayList<>();
    fields.addAll(kind.givesProbeColumns() ? probe.fields() : List.of());
    fields.addAll(kind.givesBuildColumns() ? build.fields() : List.of());
    fields.addAll(kind.isMark() ? List.of(new Field("mark", DataType.BOOLEAN, false)) : List.of());
    return new Plan.Join(kind, probe, build, alternatives, residual, fields);
  }

  /** A join on the first column of each side. */
  static Plan join(Plan.JoinKind kind, Plan probe, Plan build) {
    Plan.JoinKey key = new Plan.JoinKey(column(probe, 0), column(build, 0), false);
    return join(kind, probe, build, List.of(List.of(key)), NO_RESIDUAL);
  }

  static Settings settings(int threads, long memoryLimitBytes) {
    return new Settings(
        FilterStrategy.AUTO,
        threads,
        true,
        false,
        memoryLimitBytes,
        new SpillSettings(Path.of("unused"), 0, () -> {}),
        System::nanoTime);
  }

  static Execution start(Plan plan, int threads) {
    return Engine.execute(plan, settings(threads, 1 << 30), Cancellation.withoutTimeout());
  }

  static List<List<Object>> run(Plan plan, int threads) {
    try (Execution execution = start(plan, threads)) {
      return rows(execution);
    }
  }

  static List<List<Object>> rows(BlockStream stream) {
    List<List<Object>> rows = new ArrayList<>();
    for (VectorBlock block = stream.next(); block != null; block = stream.next()) {
      assertThat(block.rowCount()).isBetween(1, Block.MAX_ROWS);
      for (int i = 0; i < block.rowCount(); i++) {
        int row = i;
        rows.add(block.vectors().stream().map(vector -> vector.get(row)).toList());
      }
    }
    return rows;
  }

  /** Compares in {@link ValueOrder}, and names the first difference. */
  static void assertRows(List<List<Object>> actual, List<List<Object>> expected, String what) {
    for (int i = 0; i < Math.min(actual.size(), expected.size()); i++) {
      if (ValueOrder.compare(actual.get(i), expected.get(i)) != 0) {
        assertThat(actual.get(i)).as("%s, row %d", what, i).isEqualTo(expected.get(i));
      }
    }
    assertThat(actual.size()).as(what).isEqualTo(expected.size());
  }

  static List<List<Object>> sorted(List<List<Object>> rows) {
    return rows.stream().sorted(ValueOrder::compare).toList();
  }
}
