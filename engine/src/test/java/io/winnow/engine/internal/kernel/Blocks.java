package io.winnow.engine.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.core.internal.column.Bits;
import io.winnow.core.internal.column.Block;
import io.winnow.core.internal.column.Column;
import io.winnow.core.internal.column.PackedBytesColumn;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.column.VectorBlock;
import io.winnow.core.internal.column.VectorBuilder;
import io.winnow.core.internal.table.BlockReader;
import io.winnow.core.internal.table.Catalog;
import io.winnow.core.internal.table.Table;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Field;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.Exprs;
import io.winnow.engine.internal.expr.Op;
import io.winnow.engine.internal.runtime.LazyBlock;
import io.winnow.store.internal.catalog.Catalogs;
import io.winnow.store.internal.compact.BlockEncoder;
import io.winnow.store.internal.compact.CompactBlock;
import io.winnow.store.internal.compact.DictionaryView;
import io.winnow.store.internal.compact.EncoderScratch;
import io.winnow.store.internal.write.Encoding;
import io.winnow.store.internal.write.FixtureWriter;
import io.winnow.store.internal.write.WriteOptions;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Writes columns to Arrow files and holds kernels to an oracle on the blocks read back. */
final class Blocks {
  private static final double[] DENSITIES = {1, 0.6, 0.08, 0.002};
  private static final EncoderScratch ENCODING = new EncoderScratch();
  private static final KernelScratch SCRATCH = new KernelScratch();

  /** What a leaf should say of a row's boxed values; null for NULL. */
  interface Oracle {
    Boolean test(List<Object> row);
  }

  record Case(Expr leaf, Oracle oracle) {
    Case negated() {
      return new Case(
          Exprs.test(Op.NOT, leaf),
          row -> {
            Boolean truth = oracle.test(row);
            return truth == null ? null : !truth;
          });
    }
  }

  private Blocks() {}

  /** Draws from the choices, with the given share of NULLs. */
  static Vector draw(DataType type, List<?> choices, int size, double nulls, Random random) {
    VectorBuilder builder = new VectorBuilder(type, size);
    for (int i = 0; i < size; i++) {
      builder.append(
          random.nextDouble() < nulls ? null : choices.get(random.nextInt(choices.size())));
    }
    return builder.build();
  }

  /**
   * Gives the vectors as a file with that encoding holds them; if it is plain, also as they are and
   * as cached.
   */
  static void visit(Path folder, Encoding encoding, List<Vector> vectors, Consumer<Block> visitor) {
    Path file = folder.resolve(UUID.randomUUID() + ".arrow");
    List<Field> fields =
        IntStream.range(0, vectors.size())
            .mapToObj(i -> new Field("c" + i, vectors.get(i).type(), true))
            .toList();
    try (FixtureWriter writer =
        FixtureWriter.create(file, fields, WriteOptions.FILE.withEncoding(encoding))) {
      writer.write(vectors);
    }
    try (Catalog catalog = Catalogs.open(file)) {
      Table table = catalog.table(catalog.tableNames().get(0));
      try (BlockReader reader = table.newReader()) {
        for (long b = 0; b < table.blockCount(); b++) {
          Block block = reader.read(b);
          visitor.accept(block);
          if (encoding == Encoding.PLAIN) {
            visitor.accept(new VectorBlock(block.rowCount(), vectorsOf(block, fields.size())));
            visitor.accept(
                cached(vectorsOf(block, fields.size()), b % 2 == 0 ? Long.MAX_VALUE : 0));
            if (table.blockCount() == 1) {
              visitor.accept(cached(vectorsOf(block, fields.size()), 0));
            }
          }
        }
      }
    }
  }

  /** The forms that the cache would give them in a table of this many rows. */
  static Block cached(List<Vector> vectors, long tableRows) {
    List<Column> columns = new ArrayList<>();
    for (Vector vector : vectors) {
      BlockEncoder encoder = new BlockEncoder(vector.type(), tableRows, 1, bytes -> true);
      CompactBlock compact = encoder.encode(vector, ENCODING);
      if (compact instanceof PackedBytesColumn text
          && text.trigrams() == null
          && compact.wantsTrigrams()) {
        encoder.addTrigrams(compact, ENCODING);
      }
      columns.add(compact == null ? vector : compact.toColumn(new DictionaryView()));
    }
    return new LazyBlock(vectors.get(0).size(), columns.size(), columns::get);
  }

  private static List<Vector> vectorsOf(Block block, int width) {
    return IntStream.range(0, width).mapToObj(c -> block.column(c).toVector()).toList();
  }

  /** Checks that each case, or at random its NOT, has a kernel that is right at every density. */
  static void check(
      Path folder, Encoding encoding, List<Vector> vectors, List<Case> cases, Random random) {
    List<Case> chosen = cases.stream().map(c -> random.nextInt(3) == 0 ? c.negated() : c).toList();
    List<CompiledLeaf> compiled = chosen.stream().map(c -> Kernels.compile(c.leaf())).toList();
    assertThat(compiled).allMatch(CompiledLeaf::isSpecialised);
    List<Kernel> kernels = compiled.stream().map(leaf -> leaf.newKernel(SCRATCH)).toList();
    visit(
        folder,
        encoding,
        vectors,
        block -> {
          List<List<Object>> rows = rowsOf(block, vectors.size());
          List<long[]> inputs =
              Arrays.stream(DENSITIES).mapToObj(d -> input(rows.size(), d, random)).toList();
          for (int i = 0; i < chosen.size(); i++) {
            checkCase(kernels.get(i), chosen.get(i), block, rows, inputs, encoding);
          }
        });
  }

  private static List<List<Object>> rowsOf(Block block, int width) {
    List<Vector> vectors = vectorsOf(block, width);
    return IntStream.range(0, block.rowCount())
        .mapToObj(row -> vectors.stream().map(vector -> vector.get(row)).toList())
        .toList();
  }

  private static void checkCase(
      Kernel kernel,
      Case tested,
      Block block,
      List<List<Object>> rows,
      List<long[]> inputs,
      Encoding encoding) {
    Map<List<Object>, Boolean> truths = new HashMap<>();
    long[] expected = new long[Bits.wordsFor(rows.size())];
    for (int row = 0; row < rows.size(); row++) {
      if (truths.computeIfAbsent(
          rows.get(row), r -> Boolean.TRUE.equals(tested.oracle().test(r)))) {
        Bits.set(expected, row);
      }
    }
    for (long[] input : inputs) {
      long[] passed = select(kernel, block, input);
      for (int w = 0; w < input.length; w++) {
        long wrong = passed[w] ^ (expected[w] & input[w]);
        if (wrong != 0) {
          int row = w * 64 + Long.numberOfTrailingZeros(wrong);
          throw new AssertionError(
              "%s is wrong at row %s, %s, with %s of %s rows in, %s"
                  .formatted(
                      tested.leaf(), row, rows.get(row), Bits.count(input), rows.size(), encoding));
        }
      }
    }
  }

  static long[] select(Kernel kernel, Block block, long[] input) {
    long[] passed = new long[input.length];
    Arrays.fill(passed, 0x5A5A5A5A5A5A5A5AL);
    long[] copy = input.clone();
    kernel.select(block, copy, Bits.count(input), passed);
    assertThat(Arrays.equals(copy, input)).as("input unchanged").isTrue();
    return passed;
  }

  static long[] input(int rowCount, double density, Random random) {
    long[] input = new long[Bits.wordsFor(rowCount)];
    Bits.set(input, random.nextInt(rowCount));
    IntStream.range(0, rowCount)
        .filter(r -> random.nextDouble() < density)
        .forEach(r -> Bits.set(input, r));
    return input;
  }
}
