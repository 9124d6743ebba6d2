package io.winnow.store.internal.compact;

import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.core.internal.column.Block;
import io.winnow.core.internal.column.Column;
import io.winnow.core.internal.column.DictionaryColumn;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.column.VectorBuilder;
import io.winnow.core.internal.table.ColumnForm;
import io.winnow.core.internal.type.DataType;
import io.winnow.store.internal.Tables;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BlockEncoderTest {
  private final Random random = new Random(5);
  private final EncoderScratch scratch = new EncoderScratch();
  private long reservedBytes;

  @Test
  void integersOfEveryWidthComeBackAndTakeNoMoreBitsThanTheyNeed() {
    for (int bits = 1; bits <= Long.SIZE; bits++) {
      int shift = -bits;
      long base = bits == Long.SIZE ? 0 : -(1L << (bits - 1));
      check(DataType.BIGINT, () -> base + (random.nextLong() >>> shift), ColumnForm.SLICED);
      // One more bit for each row says whether it is NULL.
      assertThat(reservedBytes).isLessThan(((bits <= 32 ? bits : 74) + 1) * 1024L + 400);
    }
  }

  @Test
  void everyOtherFormComesBack() {
    check(DataType.BOOLEAN, random::nextBoolean, ColumnForm.SLICED);
    check(DataType.DATE, () -> null, ColumnForm.SLICED);
    check(
        DataType.DOUBLE,
        () -> random.nextInt(9) == 0 ? -0.0 : Double.longBitsToDouble(random.nextLong()),
        ColumnForm.SLICED);
    check(DataType.TEXT, () -> null, ColumnForm.CODED);
    check(DataType.TEXT, () -> "é".repeat(random.nextInt(20)), ColumnForm.CODED);
    check(DataType.TEXT, () -> "account " + random.nextInt(50_000), ColumnForm.CODED);
    check(DataType.TEXT, () -> Long.toString(random.nextLong()), ColumnForm.CONTIGUOUS);
  }

  @Test
  void aDecimalTooWideForALongHasNoForm() {
    DataType type = DataType.decimal(30, 0);
    assertThat(
            newEncoder(type, 1)
                .encode(VectorBuilder.of(type, List.of(BigDecimal.TEN.pow(25))), scratch))
        .isNull();
  }

  @Test
  void blocksShareADictionaryUntilItIsFull() {
    BlockEncoder encoder = newEncoder(DataType.TEXT, 12);
    CompactBlock first = encoder.encode(text("a", "a", "b", "a"), scratch);
    CompactBlock second = encoder.encode(text("c", "a", "b", "b"), scratch);
    assertThat(encoder.encode(text("a", "d"), scratch).form()).isEqualTo(ColumnForm.CONTIGUOUS);
    assertThat(encoder.encode(text("c", "a"), scratch).form()).isEqualTo(ColumnForm.CODED);
    DictionaryView view = new DictionaryView();
    assertThat(((DictionaryColumn) first.toColumn(view)).dictionary())
        .isSameAs(((DictionaryColumn) second.toColumn(view)).dictionary());
  }

  @Test
  void blocksThatShareSlabsKeepTheirOwnValues() {
    int blockCount = 200;
    for (DataType type : List.of(DataType.BIGINT, DataType.TEXT)) {
      IntFunction<Vector> values =
          block ->
              VectorBuilder.of(
                  type,
                  new Random(block)
                      .longs(3000)
                      .mapToObj(n -> type.equals(DataType.TEXT) ? Long.toString(n) : n)
                      .toList());
      BlockEncoder encoder = new BlockEncoder(type, 3000L * blockCount, blockCount, bytes -> true);
      List<CompactBlock> blocks =
          IntStream.range(0, blockCount)
              .mapToObj(block -> encoder.encode(values.apply(block), scratch))
              .toList();
      for (int block = 0; block < blockCount; block += 9) {
        assertThat(
                Tables.checkedValues(blocks.get(block).toColumn(new DictionaryView()))
                    .equals(Tables.checkedValues(values.apply(block))))
            .isTrue();
      }
    }
  }

  private BlockEncoder newEncoder(DataType type, long rowCount) {
    reservedBytes = 0;
    return new BlockEncoder(
        type,
        rowCount,
        1,
        bytes -> {
          reservedBytes += bytes;
          return true;
        });
  }

  private static Vector text(String... values) {
    return VectorBuilder.of(DataType.TEXT, List.of(values));
  }

  private void check(DataType type, Supplier<Object> value, ColumnForm form) {
    CompactBlock block = null;
    for (int size : new int[] {1, 65, Block.MAX_ROWS}) {
      List<Object> values = new ArrayList<>();
      IntStream.range(0, size).forEach(row -> values.add(row % 11 == 3 ? null : value.get()));
      block = newEncoder(type, 1_000_000).encode(VectorBuilder.of(type, values), scratch);
      Column column = block.toColumn(new DictionaryView());
      assertThat(Tables.checkedValues(column).equals(values)).isTrue();
      assertThat(column.gather(new int[] {size - 1, 0}, 2).get(0)).isEqualTo(values.get(size - 1));
    }
    assertThat(block.form()).isEqualTo(form);
  }
}
