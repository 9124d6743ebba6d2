package io.winnow.benchmarks.kernels;

import static java.util.Objects.requireNonNull;

import io.winnow.core.internal.column.Bits;
import io.winnow.core.internal.column.Block;
import io.winnow.core.internal.table.BlockReader;
import io.winnow.core.internal.table.Catalog;
import io.winnow.core.internal.table.Table;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Field;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.Exprs;
import io.winnow.engine.internal.expr.Op;
import io.winnow.engine.internal.expr.ValueSet;
import io.winnow.engine.internal.kernel.Kernel;
import io.winnow.engine.internal.kernel.KernelScratch;
import io.winnow.engine.internal.kernel.Kernels;
import io.winnow.store.internal.catalog.Catalogs;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/**
 * One kernel on one block after another of a file, reading included. Scores are per row of the
 * block, whatever the share of its rows in the input.
 */
@State(Scope.Thread)
public class KernelBenchmark {
  static final List<String> LEAVES =
      List.of("int32", "double", "in", "prefix", "substring", "parts", "lower");

  private static final int INPUTS = 64;

  /** The folder of the logs table, or for {@code int32} of the forest table. */
  @Param("")
  public String folder = "";

  @Param("int32")
  public String leaf = "";

  @Param("1")
  public double density;

  private final long[][] inputs = new long[INPUTS][Bits.wordsFor(Block.MAX_ROWS)];
  private final long[] passed = Bits.allSet(Block.MAX_ROWS);
  private @Nullable Scan scan;
  private long step;

  private record Scan(Catalog catalog, BlockReader reader, long fullBlocks, List<Kernel> kernels) {}

  @Setup
  public void open() {
    SplittableRandom random = new SplittableRandom(1);
    for (long[] input : inputs) {
      IntStream.range(0, Block.MAX_ROWS)
          .filter(row -> row == 0 || random.nextDouble() < density)
          .forEach(row -> Bits.set(input, row));
    }
    Catalog catalog = Catalogs.open(Path.of(folder));
    Table table = requireNonNull(catalog.table(catalog.tableNames().get(0)));
    KernelScratch scratch = new KernelScratch();
    List<Kernel> kernels =
        leaves(table).stream().map(expr -> Kernels.compile(expr).newKernel(scratch)).toList();
    scan = new Scan(catalog, table.newReader(), table.blockCount() - 1, kernels);
  }

  /** The forest's columns take turns, so that together they outgrow the caches. */
  private List<Expr> leaves(Table table) {
    if (leaf.equals("int32")) {
      return table.fields().stream().map(f -> below(column(table, f.name()), 150L)).toList();
    }
    Expr message = column(table, "message");
    return List.of(
        switch (leaf) {
          case "double" -> below(column(table, "amount"), 500.0);
          case "in" -> among(column(table, "country"), "BR", "DE", "JP", "US");
          case "prefix" -> like(column(table, "url"), "/api/v2/%");
          case "substring" -> like(message, "%timeout%");
          case "parts" -> like(message, "%timeout%retry%");
          default -> like(new Expr.Call(Op.LOWER, List.of(message), DataType.TEXT), "%timeout%");
        });
  }

  private static Expr column(Table table, String name) {
    int index = table.fields().stream().map(Field::name).toList().indexOf(name);
    return new Expr.ColumnRef(index, table.fields().get(index).type());
  }

  private static Expr below(Expr column, Object bound) {
    return new Expr.InSet(
        column,
        new ValueSet(column.type(), List.of(new ValueSet.Range(null, false, bound, false))));
  }

  private static Expr among(Expr column, String... members) {
    List<ValueSet.Range> points =
        Stream.of(members).map(member -> new ValueSet.Range(member, true, member, true)).toList();
    return new Expr.InSet(column, new ValueSet(column.type(), points));
  }

  private static Expr like(Expr text, String pattern) {
    return Exprs.test(Op.LIKE, text, Exprs.text(pattern));
  }

  @Benchmark
  @OperationsPerInvocation(Block.MAX_ROWS)
  public long[] select() {
    Scan open = requireNonNull(scan);
    int kernelCount = open.kernels().size();
    long[] input = inputs[(int) (step % INPUTS)];
    Block block = open.reader().read(step / kernelCount % open.fullBlocks());
    open.kernels()
        .get((int) (step++ % kernelCount))
        .select(block, input, Bits.count(input), passed);
    return passed;
  }

  @TearDown
  public void close() {
    requireNonNull(scan).reader().close();
    scan.catalog().close();
  }
}
