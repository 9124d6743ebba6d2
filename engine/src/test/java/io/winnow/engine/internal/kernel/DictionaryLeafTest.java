package io.winnow.engine.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.winnow.core.internal.column.Bits;
import io.winnow.core.internal.column.VectorBuilder;
import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.ValueException;
import io.winnow.core.internal.type.DataType;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.RowFunction;
import io.winnow.store.internal.write.Encoding;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DictionaryLeafTest {
  private static final Expr COLUMN = new Expr.ColumnRef(0, DataType.BIGINT);

  @TempDir Path folder;

  /** TRUE for NULL and even numbers; fails for 13. */
  private record Even(AtomicInteger calls, boolean isDeterministic) implements RowFunction {
    @Override
    public Object apply(Object[] arguments) {
      calls.incrementAndGet();
      if (Long.valueOf(13).equals(arguments[0])) {
        throw new ValueException(SqlState.FUNCTION_FAILED, "13");
      }
      return arguments[0] == null || (Long) arguments[0] % 2 == 0;
    }

    @Override
    public String toSql(List<String> operands) {
      return "even";
    }
  }

  private static CompiledLeaf compile(Even function) {
    return Kernels.compile(new Expr.Foreign(function, List.of(COLUMN), DataType.BOOLEAN));
  }

  @ParameterizedTest
  @CsvSource({"true,4", "false,20000"})
  void evaluatesEachEntryOnceForAllBlocksAndThreads(boolean deterministic, int expectedCalls) {
    Even even = new Even(new AtomicInteger(), deterministic);
    CompiledLeaf leaf = compile(even);
    List<Long> values =
        IntStream.range(0, 20_000)
            .mapToObj(i -> i % 4 == 0 ? null : (Long) (long) (i % 4))
            .toList();
    AtomicInteger passed = new AtomicInteger();

    Blocks.visit(
        folder,
        Encoding.DICTIONARY,
        List.of(VectorBuilder.of(DataType.BIGINT, values)),
        block ->
            passed.addAndGet(
                Bits.count(
                    Blocks.select(
                        leaf.newKernel(new KernelScratch()),
                        block,
                        Bits.allSet(block.rowCount())))));

    assertThat(passed).hasValue(10_000);
    assertThat(even.calls()).hasValue(expectedCalls);
  }

  @Test
  void failingEntryMattersOnlyIfAnInputRowUsesIt() {
    Kernel kernel = compile(new Even(new AtomicInteger(), true)).newKernel(new KernelScratch());

    Blocks.visit(
        folder,
        Encoding.DICTIONARY,
        List.of(VectorBuilder.of(DataType.BIGINT, List.of(2L, 13L, 3L, 4L))),
        block -> {
          assertThat(Blocks.select(kernel, block, new long[] {0b0101})).containsExactly(0b0001);
          assertThatThrownBy(() -> Blocks.select(kernel, block, new long[] {0b1111}))
              .hasMessage("13");
          assertThat(Blocks.select(kernel, block, new long[] {0b1101})).containsExactly(0b1001);
        });
  }
}
