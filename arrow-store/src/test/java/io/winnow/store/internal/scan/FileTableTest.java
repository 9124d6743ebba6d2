package io.winnow.store.internal.scan;

import static io.winnow.store.internal.Tables.row;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.winnow.core.internal.column.Block;
import io.winnow.core.internal.column.Column;
import io.winnow.core.internal.column.DictionaryColumn;
import io.winnow.core.internal.column.LongVector;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.table.BlockReader;
import io.winnow.core.internal.table.Catalog;
import io.winnow.core.internal.table.Table;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Field;
import io.winnow.store.internal.MemoryFile;
import io.winnow.store.internal.Tables;
import io.winnow.store.internal.catalog.Catalogs;
import io.winnow.store.internal.codec.Codec;
import io.winnow.store.internal.io.ByteRange;
import io.winnow.store.internal.write.ArrowFiles;
import io.winnow.store.internal.write.Encoding;
import io.winnow.store.internal.write.FixtureWriter;
import io.winnow.store.internal.write.WriteOptions;
import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FileTableTest {
  private static final List<Field> FIELDS =
      List.of(new Field("a", DataType.BIGINT, true), new Field("b", DataType.BIGINT, true));

  @Test
  void rangesThatTileAFileShareOutItsBatches() {
    byte[] content = numbers(10, 1000, WriteOptions.FILE.withEncoding("b", Encoding.DICTIONARY));
    MemoryFile file = new MemoryFile(content, false);
    List<List<Object>> rows = new ArrayList<>();
    int step = content.length / 3 + 1;
    for (int start = 0; start < content.length; start += step) {
      Table part =
          new FileTable("t", FIELDS, List.of(file.read(new ByteRange(start, start + step))));
      assertThat(part.rowCount()).isBetween(2000L, 4000L);
      rows.addAll(Tables.rows(part));
    }
    assertThat(rows).isEqualTo(LongStream.range(0, 10_000).mapToObj(n -> row(n, n)).toList());
  }

  @Test
  void aGivenSchemaChoosesAndChecksColumns() {
    List<TableFile> files =
        List.of(new MemoryFile(numbers(1, 1, WriteOptions.FILE), false).read(ByteRange.ALL));
    Field absent = new Field("z", DataType.TEXT, true);
    assertThat(Tables.rows(new FileTable("t", List.of(absent, FIELDS.get(1)), files)))
        .containsExactly(row(null, 0L));
    assertThatThrownBy(
            () -> new FileTable("t", List.of(new Field("a", DataType.TEXT, true)), files))
        .hasMessageContaining("column \"a\" is BIGINT, but VARCHAR in the table");
  }

  @Test
  void onlyTheBuffersInUseAreFetchedAndOnlyOnce() {
    byte[] content = numbers(2, 40_000, WriteOptions.FILE);
    MemoryFile file = new MemoryFile(content, false);
    Table table = file.table();
    long atOpen = file.bytesRead();
    try (BlockReader reader = table.newReader()) {
      assertThat(reader.read(3).rowCount()).isEqualTo(Block.MAX_ROWS);
      assertThat(file.bytesRead()).isEqualTo(atOpen);
      LongStream.range(0, table.blockCount())
          .forEach(block -> reader.read(block).column(1).toVector());
    }
    assertThat(file.bytesRead()).isBetween(640_000L, 645_000L);
  }

  @Test
  void readingAheadGivesEachBlockItsOwnValuesInAnyOrder() {
    int batchRows = 9 * Block.MAX_ROWS + 5;
    MemoryFile file = new MemoryFile(numbers(2, batchRows, WriteOptions.FILE), true);
    try (BlockReader reader = file.table().newReader()) {
      for (int block : new int[] {0, 1, 2, 3, 2, 3, 4, 5, 6, 8, 9, 10, 11, 12, 13, 2, 17, 18, 19}) {
        Block read = reader.read(block);
        List<Column> columns = List.of(read.column(0), read.column(1));
        long first = block / 10L * batchRows + block % 10L * Block.MAX_ROWS;
        for (Column column : columns) {
          assertThat(((LongVector) column.toVector()).values())
              .isEqualTo(LongStream.range(first, first + read.rowCount()).toArray());
        }
      }
      reader.read(0).column(0).toVector();
      reader.read(1).column(0).toVector();
      reader.read(2).column(0).toVector();
      long before = file.bytesRead();
      reader.read(3).column(0).toVector();
      assertThat(file.bytesRead()).isEqualTo(before);
    }
  }

  @Test
  void aCompressedBatchIsOneRun() {
    Table plain = new MemoryFile(numbers(2, 20_000, WriteOptions.FILE), true).table();
    Table compressed =
        new MemoryFile(numbers(2, 20_000, WriteOptions.FILE.withCodec(Codec.LZ4)), true).table();
    assertThat(LongStream.range(0, 6).map(plain::endOfRun)).containsExactly(1L, 2L, 3L, 4L, 5L, 6L);
    assertThat(LongStream.range(0, 6).map(compressed::endOfRun))
        .containsExactly(3L, 3L, 3L, 6L, 6L, 6L);
  }

  @Test
  void oneHugeCompressedBatchIsDecompressedOnceForAllReaders() {
    MemoryFile file =
        new MemoryFile(numbers(1, 300_000, WriteOptions.FILE.withCodec(Codec.LZ4)), true);
    Table table = file.table();
    assertThat(table.endOfRun(0)).isEqualTo(1);
    try (BlockReader first = table.newReader();
        BlockReader second = table.newReader()) {
      assertThat(first.read(0).column(0).toVector().get(5)).isEqualTo(5L);
      long afterFirst = file.bytesRead();
      assertThat(second.read(1).column(0).toVector().get(0)).isEqualTo(8192L);
      assertThat(file.bytesRead() - afterFirst).isLessThan(1000);
    }
  }

  @Test
  void largeRowsComeInSmallerBlocks(@TempDir Path folder) {
    List<Field> fields =
        List.of(new Field("text", DataType.TEXT, true), new Field("flag", DataType.BOOLEAN, true));
    List<List<Object>> rows =
        IntStream.range(0, 21)
            .mapToObj(n -> row("x".repeat(400_000 + n), n % 3 == 0 ? null : n % 2 == 0))
            .toList();
    try (Catalog catalog =
        Catalogs.open(ArrowFiles.write(folder.resolve("t.arrow"), fields, rows))) {
      assertThat(catalog.table("t").blockCount()).isEqualTo(6);
      assertThat(Tables.rows(catalog.table("t")).equals(rows)).isTrue();
    }
  }

  @Test
  void aDictionaryIsOneObjectForAllBatchesAndReaders() {
    Table table =
        new MemoryFile(numbers(2, 10, WriteOptions.FILE.withEncoding(Encoding.DICTIONARY)), true)
            .table();
    try (BlockReader first = table.newReader();
        BlockReader second = table.newReader()) {
      assertThat(((DictionaryColumn) first.read(0).column(0)).dictionary())
          .isSameAs(((DictionaryColumn) second.read(1).column(0)).dictionary());
    }
  }

  private static byte[] numbers(int batches, int batchRows, WriteOptions options) {
    ByteArrayOutputStream output = new ByteArrayOutputStream();
    try (FixtureWriter writer = FixtureWriter.create(output, FIELDS, options)) {
      for (long first = 0; first < (long) batches * batchRows; first += batchRows) {
        long[] values = LongStream.range(first, first + batchRows).toArray();
        Vector vector = new LongVector(DataType.BIGINT, batchRows, values, null);
        writer.write(List.of(vector, vector));
      }
    }
    return output.toByteArray();
  }
}
