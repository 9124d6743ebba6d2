package io.winnow.store.internal.write;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.winnow.core.internal.column.Block;
import io.winnow.core.internal.table.Catalog;
import io.winnow.core.internal.table.Table;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Field;
import io.winnow.store.internal.SampleRows;
import io.winnow.store.internal.Tables;
import io.winnow.store.internal.catalog.Catalogs;
import io.winnow.store.internal.codec.Codec;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class RoundTripTest {
  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource(Encoding.class)
  void everyTypeComesBackFromEveryEncodingAndCodec(Encoding encoding) {
    SampleRows sample = SampleRows.of(encoding.ordinal(), 400, encoding != Encoding.UNSIGNED);
    for (Codec codec : Arrays.asList(null, Codec.LZ4, Codec.ZSTD)) {
      for (WriteOptions format : List.of(WriteOptions.FILE, WriteOptions.STREAM)) {
        if (format.stream() || encoding != Encoding.REPLACED_DICTIONARY) {
          assertRoundTrip(
              sample,
              format.withEncoding(encoding).withCodec(codec).withBatchRows(0, 1, 63, 64, 65, 1000));
        }
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"PLAIN", "DICTIONARY", "RUN_END", "VIEW"})
  void aLargeBatchIsSplitIntoBlocks(Encoding encoding) {
    SampleRows sample = SampleRows.of(1, Block.MAX_ROWS + 777, true);
    Codec codec = encoding == Encoding.VIEW ? Codec.LZ4 : null;
    assertRoundTrip(sample, WriteOptions.FILE.withEncoding(encoding).withCodec(codec));
  }

  @Test
  void aTableWithoutRowsKeepsItsColumns() {
    assertRoundTrip(SampleRows.of(1, 0, true), WriteOptions.FILE.withEncoding(Encoding.DICTIONARY));
  }

  @Test
  void aValueTooLargeForItsColumnIsRefused() {
    List<Field> fields = List.of(new Field("small", DataType.TINYINT, true));
    assertThatThrownBy(
            () -> ArrowFiles.write(folder.resolve("t.arrow"), fields, List.of(List.of(128))))
        .hasMessageContaining("\"small\": 128 does not fit");
  }

  private void assertRoundTrip(SampleRows sample, WriteOptions options) {
    Path file =
        ArrowFiles.write(folder.resolve("t.arrow"), sample.fields(), sample.rows(), options);
    try (Catalog catalog = Catalogs.open(file)) {
      Table table = catalog.table("t");
      assertThat(table.fields()).isEqualTo(sample.fields());
      assertThat(Tables.rows(table)).as(options.toString()).isEqualTo(sample.rows());
    }
  }
}
