package io.winnow.engine.internal.filter;

import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.core.internal.column.Bits;
import io.winnow.core.internal.column.Block;
import io.winnow.core.internal.column.LongVector;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.column.VectorBlock;
import io.winnow.core.internal.error.Cancellation;
import io.winnow.core.internal.table.BlockReader;
import io.winnow.core.internal.table.Catalog;
import io.winnow.core.internal.table.Table;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Field;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.Exprs;
import io.winnow.engine.internal.expr.Op;
import io.winnow.engine.internal.expr.RowFunction;
import io.winnow.engine.internal.function.Evaluators;
import io.winnow.engine.internal.plan.FilterStrategy;
import io.winnow.engine.internal.plan.Settings;
import io.winnow.engine.internal.plan.SpillSettings;
import io.winnow.predicates.PredicateTree;
import io.winnow.store.internal.catalog.Catalogs;
import io.winnow.store.internal.write.FixtureWriter;
import io.winnow.store.internal.write.WriteOptions;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.LongBinaryOperator;
import java.util.function.LongPredicate;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Expressions over BIGINT columns, and filters run on blocks in memory. */
final class Fixtures {
  private Fixtures() {}

  /** A function of the host over one value. */
  record HostFunction(UnaryOperator<Object> body, boolean isDeterministic) implements RowFunction {
    @Override
    public Object apply(Object[] arguments) {
      return body.apply(arguments[0]);
    }

    @Override
    public String toSql(List<String> operands) {
      return "f(" + operands.get(0) + ")";
    }
  }

  static Expr column(int index) {
    return new Expr.ColumnRef(index, DataType.BIGINT);
  }

  static Expr number(long value) {
    return new Expr.Literal(value, DataType.BIGINT);
  }

  static Expr below(int column, long bound) {
    return Exprs.test(Op.LESS, column(column), number(bound));
  }

  static Expr equal(int column, long value) {
    return Exprs.test(Op.EQUAL, column(column), number(value));
  }

  static Expr and(Expr... operands) {
    return Exprs.test(Op.AND, operands);
  }

  static Expr or(Expr... operands) {
    return Exprs.test(Op.OR, operands);
  }

  static Expr not(Expr operand) {
    return Exprs.test(Op.NOT, operand);
  }

  static Expr call(int column, LongPredicate body) {
    RowFunction function = new HostFunction(value -> body.test((Long) value), true);
    return new Expr.Foreign(function, List.of(column(column)), DataType.BOOLEAN);
  }

  static Expr leaf(Expr condition) {
    return ((PredicateTree.Leaf<Expr>) Conditions.toTree(condition)).test();
  }

  /** AND and OR by turns, over exactly this many of the leaves. */
  static Expr randomTree(Random random, int leafCount, Supplier<Expr> leaves) {
    return randomTree(random, leafCount, leaves, random.nextBoolean());
  }

  private static Expr randomTree(Random random, int leafCount, Supplier<Expr> leaves, boolean and) {
    if (leafCount == 1) {
      return leaves.get();
    }
    List<Expr> children = new ArrayList<>();
    for (int left = leafCount, size; left > 0; left -= size) {
      size = 1 + random.nextInt(Math.min(left, leafCount - 1));
      children.add(randomTree(random, size, leaves, !and));
    }
    return new Expr.Call(and ? Op.AND : Op.OR, children, DataType.BOOLEAN);
  }

  /** The function takes a column and a row. */
  static VectorBlock block(int columns, int rowCount, LongBinaryOperator value) {
    List<Vector> vectors = new ArrayList<>();
    for (int column = 0; column < columns; column++) {
      long[] values = new long[rowCount];
      for (int row = 0; row < rowCount; row++) {
        values[row] = value.applyAsLong(column, row);
      }
      vectors.add(new LongVector(DataType.BIGINT, rowCount, values, null));
    }
    return new VectorBlock(rowCount, vectors);
  }

  static Settings settings(FilterStrategy strategy, LongSupplier clock) {
    return new Settings(
        strategy,
        1,
        true,
        false,
        1 << 20,
        new SpillSettings(Path.of("unused"), 0, () -> {}),
        clock);
  }

  /** The clock stands still, so plans are the same in every run. */
  static BlockFilter bind(Expr condition, FilterStrategy strategy, Table table) {
    return Filters.bind(
        Conditions.toTree(condition),
        List.of(),
        table,
        settings(strategy, () -> 0),
        Cancellation.withoutTimeout());
  }

  static BitSet apply(BlockFilter.Worker worker, Block block) {
    long[] rows = Bits.allSet(block.rowCount());
    assertThat(worker.apply(block, rows)).isEqualTo(Bits.count(rows));
    return BitSet.valueOf(rows);
  }

  static FilterProfile scan(Expr condition, FilterStrategy strategy, Table table) {
    BlockFilter filter = bind(condition, strategy, table);
    BlockFilter.Worker worker = filter.newWorker();
    try (BlockReader reader = table.newReader()) {
      for (long index = 0; index < table.blockCount(); index++) {
        apply(worker, reader.read(index));
      }
    }
    return filter.profile();
  }

  /** The rows for which the general evaluator gives TRUE. */
  static BitSet evaluate(Expr condition, Block block) {
    int[] rows = IntStream.range(0, block.rowCount()).toArray();
    Vector values = Evaluators.compile(condition).evaluate(block, rows, rows.length);
    BitSet passed = new BitSet();
    IntStream.of(rows).filter(row -> Boolean.TRUE.equals(values.get(row))).forEach(passed::set);
    return passed;
  }

  /** Writes the blocks as the one table of a file. */
  static Catalog write(Path folder, int blockCount, IntFunction<VectorBlock> blocks) {
    VectorBlock first = blocks.apply(0);
    List<Field> fields =
        IntStream.range(0, first.vectors().size())
            .mapToObj(c -> new Field("c" + c, first.column(c).type(), true))
            .toList();
    try (FixtureWriter writer =
        FixtureWriter.create(folder.resolve("t.arrow"), fields, WriteOptions.FILE)) {
      writer.write(first);
      IntStream.range(1, blockCount).forEach(index -> writer.write(blocks.apply(index)));
    }
    return Catalogs.open(folder);
  }
}
