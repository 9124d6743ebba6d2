package io.winnow.engine.internal.kernel;

import io.winnow.core.internal.column.Block;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.ValueOrder;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.Exprs;
import io.winnow.engine.internal.expr.KeySet;
import io.winnow.engine.internal.expr.Op;
import io.winnow.engine.internal.expr.ValueSet;
import io.winnow.engine.internal.kernel.Blocks.Case;
import io.winnow.engine.internal.kernel.Samples.Sample;
import io.winnow.store.internal.write.Encoding;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Crosses every flat type with its encodings, null patterns and input densities. */
class FlatTypesTest {
  @TempDir Path folder;
  private final Random random = new Random(7);

  static List<Sample> samples() {
    return Samples.all();
  }

  @ParameterizedTest
  @MethodSource("samples")
  void sets(Sample sample) {
    Expr column = new Expr.ColumnRef(0, sample.type());
    for (Encoding encoding : sample.encodings()) {
      for (double nulls : new double[] {0, 0.3, 1}) {
        List<Case> cases = new ArrayList<>();
        cases.add(new Case(Exprs.test(Op.IS_NULL, column), row -> row.get(0) == null));
        for (int i = 0; i < (nulls == 0 ? 40 : 6); i++) {
          ValueSet set = Samples.randomSet(sample, random);
          Expr operand = i % 6 == 5 ? computed(column) : column;
          cases.add(
              new Case(
                  new Expr.InSet(operand, set),
                  row -> row.get(0) == null ? null : set.contains(row.get(0))));
        }
        int size = nulls == 0 ? Block.MAX_ROWS + 1 + random.nextInt(999) : 1 + random.nextInt(999);
        Vector values = Blocks.draw(sample.type(), Samples.stored(sample), size, nulls, random);
        Blocks.check(folder, encoding, List.of(values), cases, random);
      }
    }
  }

  private static Expr computed(Expr column) {
    return new Expr.Call(Op.COALESCE, List.of(column, column), column.type());
  }

  @ParameterizedTest
  @MethodSource("samples")
  void comparisonsOfTwoColumns(Sample sample) {
    Expr left = new Expr.ColumnRef(0, sample.type());
    Expr right = new Expr.ColumnRef(1, sample.type());
    List<Case> cases = new ArrayList<>();
    BiConsumer<Op, IntPredicate> add =
        (op, holds) ->
            cases.add(
                new Case(
                    Exprs.test(op, left, right),
                    row ->
                        row.contains(null)
                            ? null
                            : holds.test(ValueOrder.compare(row.get(0), row.get(1)))));
    add.accept(Op.EQUAL, order -> order == 0);
    add.accept(Op.NOT_EQUAL, order -> order != 0);
    add.accept(Op.LESS, order -> order < 0);
    add.accept(Op.LESS_OR_EQUAL, order -> order <= 0);
    add.accept(Op.GREATER, order -> order > 0);
    add.accept(Op.GREATER_OR_EQUAL, order -> order >= 0);
    cases.add(new Case(Exprs.test(Op.IS_NULL, computed(left)), row -> row.get(0) == null));
    for (Encoding encoding : sample.encodings()) {
      Supplier<Vector> column =
          () -> Blocks.draw(sample.type(), Samples.stored(sample), 3001, 0.1, random);
      Blocks.check(folder, encoding, List.of(column.get(), column.get()), cases, random);
    }
  }

  @Test
  void boundsBeyondWhatTheEncodingHolds() {
    Sample wide =
        new Sample(DataType.INTEGER, List.of(-70_000L, -1L, 0L, 9L, 65_535L, 65_536L, 70_000L));
    List<Case> cases = new ArrayList<>();
    for (int i = 0; i < 60; i++) {
      ValueSet set = Samples.randomSet(wide, random);
      cases.add(
          new Case(
              new Expr.InSet(new Expr.ColumnRef(0, wide.type()), set),
              row -> set.contains(row.get(0))));
    }
    Vector values =
        Blocks.draw(wide.type(), List.of(0L, 1L, 9L, 4464L, 61_072L, 65_535L), 900, 0, random);
    Blocks.check(folder, Encoding.UNSIGNED, List.of(values), cases, random);
  }

  @ParameterizedTest
  @ValueSource(longs = {2, 1_000_003})
  void largeSets(long step) {
    List<Object> numbers =
        LongStream.range(-3000, 3000).mapToObj(i -> (Object) (i * step)).toList();
    List<Object> texts =
        numbers.stream().map(n -> (Object) ("https://x/" + n + "/index.html")).sorted().toList();
    for (Sample sample :
        List.of(new Sample(DataType.BIGINT, numbers), new Sample(DataType.TEXT, texts))) {
      List<ValueSet.Range> points =
          sample.values().stream()
              .filter(v -> random.nextBoolean())
              .map(v -> new ValueSet.Range(v, true, v, true))
              .toList();
      ValueSet set = new ValueSet(sample.type(), points);
      Case member =
          new Case(
              new Expr.InSet(new Expr.ColumnRef(0, sample.type()), set),
              row -> set.contains(row.get(0)));
      Vector values = Blocks.draw(sample.type(), sample.values(), 8000, 0, random);
      Blocks.check(folder, Encoding.PLAIN, List.of(values), List.of(member), random);
    }
  }

  @Test
  void bareBooleanColumn() {
    Case bare = new Case(new Expr.ColumnRef(0, DataType.BOOLEAN), row -> (Boolean) row.get(0));
    Vector values = Blocks.draw(DataType.BOOLEAN, List.of(true, false), 9000, 0.2, random);
    Blocks.check(folder, Encoding.PLAIN, List.of(values), List.of(bare, bare.negated()), random);
  }

  @Test
  void joinKeys() {
    record Multiples(long minimum, long maximum, long size) implements KeySet {
      @Override
      public boolean contains(long key) {
        return key % 3 == 0 && key >= minimum && key <= maximum;
      }
    }
    KeySet keys = new Multiples(3, 30, 10);
    Case member =
        new Case(
            new Expr.InKeys(new Expr.ColumnRef(0, DataType.INTEGER), keys),
            row -> row.get(0) == null ? null : keys.contains((Long) row.get(0)));
    Vector values =
        Blocks.draw(DataType.INTEGER, LongStream.range(-9, 40).boxed().toList(), 999, 0.2, random);
    Blocks.check(folder, Encoding.PLAIN, List.of(values), List.of(member), random);
  }
}
