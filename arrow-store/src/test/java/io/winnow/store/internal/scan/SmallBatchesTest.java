package io.winnow.store.internal.scan;

import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.core.internal.column.Block;
import io.winnow.core.internal.column.DictionaryColumn;
import io.winnow.core.internal.column.PackedBytesColumn;
import io.winnow.core.internal.column.PackedColumn;
import io.winnow.core.internal.table.BlockReader;
import io.winnow.core.internal.table.Catalog;
import io.winnow.core.internal.table.Table;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Field;
import io.winnow.store.internal.SampleRows;
import io.winnow.store.internal.Tables;
import io.winnow.store.internal.catalog.Catalogs;
import io.winnow.store.internal.codec.Codec;
import io.winnow.store.internal.write.ArrowFiles;
import io.winnow.store.internal.write.Encoding;
import io.winnow.store.internal.write.WriteOptions;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SmallBatchesTest {
  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource(Encoding.class)
  void everyTypeAndEncodingComesBackFromOneBlock(Encoding encoding) {
    SampleRows sample = SampleRows.of(encoding.ordinal(), 1500, encoding != Encoding.UNSIGNED);
    Codec codec = encoding.ordinal() % 2 == 0 ? null : Codec.LZ4;
    WriteOptions options =
        WriteOptions.STREAM
            .withEncoding(encoding)
            .withCodec(codec)
            .withBatchRows(1, 0, 7, 64, 70, 30);
    try (Catalog catalog =
        Catalogs.open(
            ArrowFiles.write(
                folder.resolve("t.arrows"), sample.fields(), sample.rows(), options))) {
      Table table = catalog.table("t");
      assertThat(table.blockCount()).isEqualTo(1);
      assertThat(Tables.rows(table).equals(sample.rows())).isTrue();
    }
  }

  @Test
  void joinedBatchesKeepTheLayoutsThatKernelsRead() {
    List<Field> fields =
        List.of(
            new Field("n", DataType.BIGINT, true),
            new Field("view", DataType.TEXT, true),
            new Field("coded", DataType.TEXT, true));
    List<List<Object>> rows =
        LongStream.range(0, 40_000)
            .mapToObj(n -> Tables.row(n, "a rather long value " + n, "c" + n % 5))
            .toList();
    WriteOptions options =
        WriteOptions.STREAM
            .withEncoding("view", Encoding.VIEW)
            .withEncoding("coded", Encoding.DICTIONARY)
            .withBatchRows(1000);
    try (Catalog catalog =
            Catalogs.open(ArrowFiles.write(folder.resolve("t.arrows"), fields, rows, options));
        BlockReader reader = catalog.table("t").newReader()) {
      Block block = reader.read(4);
      assertThat(block.rowCount()).isEqualTo(8000);
      assertThat(block.column(0)).isInstanceOf(PackedColumn.class);
      assertThat(((PackedBytesColumn) block.column(1)).isInOrder()).isTrue();
      assertThat(block.column(2)).isInstanceOf(DictionaryColumn.class);
      assertThat(Tables.rows(catalog.table("t")).equals(rows)).isTrue();
    }
  }
}
