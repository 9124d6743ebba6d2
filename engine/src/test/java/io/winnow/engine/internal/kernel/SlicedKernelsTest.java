package io.winnow.engine.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.core.internal.column.Block;
import io.winnow.core.internal.column.SlicedColumn;
import io.winnow.core.internal.column.SlicedDictionaryColumn;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.column.VectorBlock;
import io.winnow.core.internal.column.VectorBuilder;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.ValueOrder;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.Exprs;
import io.winnow.engine.internal.expr.Op;
import io.winnow.engine.internal.expr.ValueSet;
import io.winnow.store.internal.compact.BlockEncoder;
import io.winnow.store.internal.compact.CompactBlock;
import io.winnow.store.internal.compact.DictionaryView;
import io.winnow.store.internal.compact.EncoderScratch;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.TreeSet;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the kernels on cached blocks to those on plain vectors. */
class SlicedKernelsTest {
  private final Random random = new Random(12);
  private final KernelScratch scratch = new KernelScratch();

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 3, 8, 9, 16, 17, 24, 31, 32, 33, 50, 64})
  void integersOfEverySpread(int bits) {
    for (int round = 0; round < 12; round++) {
      long base = round % 3 == 0 ? Long.MIN_VALUE : random.nextLong() >> random.nextInt(1, 64);
      boolean skewed = round % 4 == 1;
      Supplier<Object> value =
          () ->
              base
                  + (bits == 0
                      ? 0
                      : random.nextLong() >>> -bits >>> (skewed ? random.nextInt(bits) : 0));
      Vector left = draw(DataType.BIGINT, value, round);
      checkSets(left, value);
      long shift = random.nextInt(3) == 0 ? 0 : random.nextInt() >> random.nextInt(32);
      Vector right = draw(DataType.BIGINT, () -> (Long) value.get() + shift, round);
      assertThat(Blocks.cached(List.of(left), 0).column(0)).isInstanceOf(SlicedColumn.class);
      for (Op op : List.of(Op.EQUAL, Op.LESS, Op.GREATER, Op.LESS_OR_EQUAL)) {
        check(
            Exprs.test(
                op, new Expr.ColumnRef(0, DataType.BIGINT), new Expr.ColumnRef(1, DataType.BIGINT)),
            List.of(left, right));
      }
    }
  }

  @Test
  void floatsOfEverySpread() {
    double[] odd = {
      Double.NaN,
      Double.POSITIVE_INFINITY,
      Double.NEGATIVE_INFINITY,
      -0.0,
      0.0,
      Double.MAX_VALUE,
      -Double.MAX_VALUE,
      Double.MIN_VALUE
    };
    for (int round = 0; round < 60; round++) {
      double scale = round % 10 == 9 ? Double.MIN_VALUE : Math.scalb(1.0, random.nextInt(-60, 60));
      int oddCount = random.nextInt(odd.length + 1) * (round % 2);
      Supplier<Object> value =
          () ->
              oddCount > 0 && random.nextInt(50) == 0
                  ? odd[random.nextInt(oddCount)]
                  : random.nextGaussian() * scale;
      checkSets(draw(DataType.DOUBLE, value, round), value);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 40, 3000})
  void textWithFewValues(int distinct) {
    Supplier<Object> value = () -> "v" + random.nextInt(distinct);
    for (int round = 0; round < 6; round++) {
      Vector text = draw(DataType.TEXT, value, round);
      assertThat(Blocks.cached(List.of(text), Long.MAX_VALUE).column(0))
          .isInstanceOf(SlicedDictionaryColumn.class);
      checkSets(text, value);
      Expr column = new Expr.ColumnRef(0, DataType.TEXT);
      check(Exprs.test(Op.LIKE, column, Exprs.text("%1%")), List.of(text));
      check(Exprs.test(Op.IS_NULL, column), List.of(text));
    }
  }

  @Test
  void aBlockCodedBeforeItsDictionaryGrewHasNoneOfTheLaterEntries() {
    BlockEncoder encoder = new BlockEncoder(DataType.TEXT, Long.MAX_VALUE, 2, bytes -> true);
    CompactBlock early =
        encoder.encode(
            VectorBuilder.of(DataType.TEXT, List.of("a", "a", "a")), new EncoderScratch());
    encoder.encode(
        VectorBuilder.of(DataType.TEXT, List.of("b", "c", "d", "e")), new EncoderScratch());
    Block block = new OneColumnBlock(early.toColumn(new DictionaryView()));
    for (String member : List.of("a", "c", "e")) {
      Expr leaf =
          new Expr.InSet(
              new Expr.ColumnRef(0, DataType.TEXT),
              new ValueSet(DataType.TEXT, List.of(new ValueSet.Range(member, true, member, true))));
      assertThat(Blocks.select(Kernels.compile(leaf).newKernel(scratch), block, new long[] {7}))
          .containsExactly(member.equals("a") ? 7 : 0);
    }
  }

  private Vector draw(DataType type, Supplier<Object> value, int round) {
    int size = round % 2 == 0 ? Block.MAX_ROWS : 1000 + round;
    List<Object> values = new ArrayList<>();
    for (int row = 0; row < size; row++) {
      values.add(round % 3 == 2 && random.nextInt(8) == 0 ? null : value.get());
    }
    return VectorBuilder.of(type, values);
  }

  private void checkSets(Vector values, Supplier<Object> value) {
    for (int rangeCount : new int[] {1, 1, 1, 2, 5, 40}) {
      TreeSet<Object> bounds = new TreeSet<>(ValueOrder::compare);
      for (int i = 0; i < 2 * rangeCount; i++) {
        Object held = values.get(random.nextInt(values.size()));
        bounds.add(held != null && random.nextBoolean() ? held : value.get());
      }
      List<ValueSet.Range> ranges = new ArrayList<>();
      while (!bounds.isEmpty()) {
        Object low = bounds.pollFirst();
        if (bounds.isEmpty() || random.nextBoolean()) {
          boolean open = bounds.isEmpty() && random.nextBoolean();
          ranges.add(new ValueSet.Range(low, true, open ? null : low, !open));
        } else {
          boolean open = ranges.isEmpty() && random.nextBoolean();
          ranges.add(
              new ValueSet.Range(
                  open ? null : low,
                  !open && random.nextBoolean(),
                  bounds.pollFirst(),
                  random.nextBoolean()));
        }
      }
      Expr leaf =
          new Expr.InSet(new Expr.ColumnRef(0, values.type()), new ValueSet(values.type(), ranges));
      check(random.nextBoolean() ? leaf : Exprs.test(Op.NOT, leaf), List.of(values));
    }
  }

  private void check(Expr leaf, List<Vector> vectors) {
    int size = vectors.get(0).size();
    Block cached = Blocks.cached(vectors, Long.MAX_VALUE);
    for (double density : new double[] {1, 0.2, 0.0003}) {
      long[] input = Blocks.input(size, density, random);
      Kernel kernel = Kernels.compile(leaf).newKernel(scratch);
      assertThat(Blocks.select(kernel, cached, input))
          .as("%s", leaf)
          .isEqualTo(Blocks.select(kernel, new VectorBlock(size, vectors), input));
    }
  }
}
