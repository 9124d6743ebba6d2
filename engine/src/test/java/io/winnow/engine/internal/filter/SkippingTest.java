package io.winnow.engine.internal.filter;

import static io.winnow.engine.internal.filter.Fixtures.and;
import static io.winnow.engine.internal.filter.Fixtures.below;
import static io.winnow.engine.internal.filter.Fixtures.block;
import static io.winnow.engine.internal.filter.Fixtures.column;
import static io.winnow.engine.internal.filter.Fixtures.equal;
import static io.winnow.engine.internal.filter.Fixtures.evaluate;
import static io.winnow.engine.internal.filter.Fixtures.leaf;
import static io.winnow.engine.internal.filter.Fixtures.not;
import static io.winnow.engine.internal.filter.Fixtures.or;
import static io.winnow.engine.internal.filter.Fixtures.randomTree;
import static io.winnow.engine.internal.filter.Fixtures.scan;
import static io.winnow.engine.internal.filter.Fixtures.write;
import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.column.VectorBlock;
import io.winnow.core.internal.column.VectorBuilder;
import io.winnow.core.internal.table.BlockReader;
import io.winnow.core.internal.table.Catalog;
import io.winnow.core.internal.table.Table;
import io.winnow.core.internal.type.DataType;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.Exprs;
import io.winnow.engine.internal.expr.KeySet;
import io.winnow.engine.internal.expr.Op;
import io.winnow.engine.internal.plan.FilterStrategy;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SkippingTest {
  private static final int BLOCKS = 200;
  private static final int ROWS = 100;
  private static final Expr NAME = new Expr.ColumnRef(3, DataType.TEXT);
  private static final Expr SPARSE = column(4);

  @TempDir Path folder;
  private Catalog catalog;
  private Table table;

  /** Two ordered numbers, a shuffled one, ordered text, and a column NULL in runs. */
  private static VectorBlock blockAt(int index) {
    List<Vector> columns =
        new ArrayList<>(
            block(3, ROWS, (c, row) -> c == 2 ? row * 37 % ROWS : index * ROWS + row).vectors());
    List<Integer> ids = IntStream.range(index * ROWS, (index + 1) * ROWS).boxed().toList();
    columns.add(
        VectorBuilder.of(DataType.TEXT, ids.stream().map(id -> "é" + (100_000 + id)).toList()));
    columns.add(
        VectorBuilder.of(
            DataType.BIGINT,
            ids.stream().map(id -> id / 1_050 % 2 == 0 ? null : (Long) (id / 300L)).toList()));
    return new VectorBlock(ROWS, columns);
  }

  @BeforeEach
  void open() {
    catalog = write(folder, BLOCKS, SkippingTest::blockAt);
    table = catalog.table("t");
  }

  @AfterEach
  void close() {
    catalog.close();
  }

  private FilterProfile secondRun(Expr condition) {
    long firstCount = scan(condition, FilterStrategy.AUTO, table).rowsOut();
    FilterProfile second = scan(condition, FilterStrategy.AUTO, table);
    assertThat(second.rowsOut()).isEqualTo(firstCount);
    return second;
  }

  private static Expr like(String pattern) {
    return Exprs.test(Op.LIKE, NAME, Exprs.text(pattern));
  }

  @Test
  void verdictsCombineAcrossColumns() {
    FilterProfile profile = secondRun(or(below(0, 250), and(equal(1, 9_050), below(2, 200))));
    assertThat(profile.rowsOut()).isEqualTo(251);
    assertThat(profile.blocksRead()).isEqualTo(2);
    assertThat(profile.leaves().get(leaf(below(0, 250))).blocksSkipped()).isEqualTo(BLOCKS - 1);
  }

  @Test
  void prefixesNullTestsAndJoinKeysSkipToo() {
    assertThat(secondRun(like("é1050%")).blocksRead()).isZero();
    assertThat(secondRun(not(like("é1050%5"))).blocksRead()).isEqualTo(1);
    assertThat(secondRun(Exprs.test(Op.IS_NULL, SPARSE)).blocksRead()).isEqualTo(10);
    record Keys(long minimum, long maximum, long size) implements KeySet {
      @Override
      public boolean contains(long key) {
        return key == minimum || key == maximum;
      }
    }
    FilterProfile joined = secondRun(new Expr.InKeys(column(0), new Keys(510, 690, 2)));
    assertThat(joined.rowsOut()).isEqualTo(2);
    assertThat(joined.blocksRead()).isEqualTo(2);
  }

  @Test
  void hardlyGathersWhereItCannotHelp() {
    scan(below(2, 50), FilterStrategy.AUTO, table);
    try (BlockReader reader = table.newReader()) {
      assertThat(
              LongStream.range(0, BLOCKS)
                  .filter(i -> reader.read(i).knownStatistics(2) != null)
                  .count())
          .isBetween(1L, 10L);
    }
  }

  @ParameterizedTest
  @EnumSource
  void neverChangesAnAnswer(FilterStrategy strategy) {
    Random random = new Random(strategy.ordinal());
    Supplier<Expr> leaves =
        () -> {
          Expr test =
              switch (random.nextInt(6)) {
                case 0, 1 -> below(random.nextInt(2), random.nextInt(BLOCKS * ROWS));
                case 2 -> below(2, random.nextInt(ROWS));
                case 3 ->
                    like(
                        "é1"
                            + random.nextInt(20)
                            + List.of("%", "%7", "_0%").get(random.nextInt(3)));
                case 4 -> Exprs.test(Op.IS_NULL, SPARSE);
                default -> below(4, random.nextInt(70));
              };
          return random.nextBoolean() ? test : not(test);
        };
    List<VectorBlock> blocks = IntStream.range(0, BLOCKS).mapToObj(SkippingTest::blockAt).toList();
    for (int trial = 0; trial < 12; trial++) {
      Expr condition = randomTree(random, random.nextInt(1, 15), leaves);
      assertThat(scan(condition, strategy, table).rowsOut())
          .as("%s", condition)
          .isEqualTo(blocks.stream().mapToLong(b -> evaluate(condition, b).cardinality()).sum());
    }
  }
}
