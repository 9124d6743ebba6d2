package io.winnow.store.internal.format;

import static io.winnow.store.internal.Tables.row;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.winnow.core.internal.table.Table;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Field;
import io.winnow.store.internal.FeatherFile;
import io.winnow.store.internal.MemoryFile;
import io.winnow.store.internal.Tables;
import io.winnow.store.internal.codec.Codec;
import io.winnow.store.internal.write.ArrowFiles;
import io.winnow.store.internal.write.Encoding;
import io.winnow.store.internal.write.WriteOptions;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.memory.RootAllocator;
import org.apache.arrow.vector.DecimalVector;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.apache.arrow.vector.ipc.ArrowStreamWriter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FormatTest {
  private static final List<Field> ONE_INT = List.of(new Field("n", DataType.INTEGER, true));

  @TempDir Path folder;

  @Test
  void readsEveryKindOfFeatherColumn() {
    Table table = new MemoryFile(FeatherFile.bytes(), true).table();
    assertThat(table.fields().stream().map(field -> field.type().toString()))
        .containsExactly(
            "BOOLEAN", "VARCHAR", "VARCHAR", "TIMESTAMP(6) WITH TIME ZONE", "DATE", "TIME(0)");
    assertThat(Tables.rows(table))
        .containsExactly(
            row(true, "ab", "hi", -1L, 1L, 0L),
            row(false, null, "lo", 0L, 2L, 60L),
            row(null, "c", null, 1_700_000_000_000_000L, 19_000L, 86_399L));
  }

  @Test
  void namesAreMadeDistinctAndNoRealNameIsTaken() throws IOException {
    List<Field> fields =
        Stream.of("a", "a", "a_1", "", "A", "column4", "a")
            .map(name -> new Field(name, DataType.INTEGER, true))
            .toList();
    Table table = table(bytes(fields, List.of(), WriteOptions.FILE));
    assertThat(table.fields().stream().map(Field::name))
        .containsExactly("a", "a_2", "a_1", "column4_1", "A_4", "column4", "a_3");
  }

  @Test
  void aColumnIsNotNullOnlyIfItsBatchesAgree() throws IOException {
    List<Field> fields =
        List.of(
            new Field("honest", DataType.INTEGER, false),
            new Field("wrong", DataType.INTEGER, false));
    Table table =
        table(bytes(fields, List.of(row(1, 1), row(2, null)), WriteOptions.FILE.withBatchRows(1)));
    assertThat(table.fields().stream().map(Field::nullable)).containsExactly(false, true);
    assertThat(Tables.rows(table)).containsExactly(row(1L, 1L), row(2L, null));
  }

  @ParameterizedTest
  @CsvSource({"3, -2, 'DECIMAL(5, 0)', -12300", "3, 5, 'DECIMAL(5, 5)', -0.00123"})
  void oddDecimalScalesAreNormalised(int precision, int scale, String type, BigDecimal value)
      throws IOException {
    ByteArrayOutputStream output = new ByteArrayOutputStream();
    try (BufferAllocator allocator = new RootAllocator();
        DecimalVector vector = new DecimalVector("d", allocator, precision, scale)) {
      vector.setSafe(0, -123L);
      vector.setValueCount(2);
      try (ArrowStreamWriter writer =
          new ArrowStreamWriter(VectorSchemaRoot.of(vector), null, output)) {
        writer.writeBatch();
      }
    }
    Table table = table(output.toByteArray());
    assertThat(table.fields().get(0).type()).hasToString(type);
    assertThat(Tables.rows(table)).containsExactly(row(value), row((Object) null));
  }

  @Test
  void halfFloatsKeepTheirEdges() throws IOException {
    List<List<Object>> rows =
        Stream.of(0x1p-24, -0x1p-14, -0.0, 65_504.0, Double.NEGATIVE_INFINITY, Double.NaN)
            .map(Tables::row)
            .toList();
    List<Field> fields = List.of(new Field("h", DataType.REAL, true));
    assertThat(
            Tables.rows(
                table(bytes(fields, rows, WriteOptions.FILE.withEncoding(Encoding.NARROW)))))
        .isEqualTo(rows);
  }

  @Test
  void aStreamMayLackItsEndMarkerOrBeFollowedByAnother() throws IOException {
    byte[] stream =
        bytes(ONE_INT, List.of(row(7)), WriteOptions.STREAM.withEncoding(Encoding.DICTIONARY));
    byte[] second =
        bytes(ONE_INT, List.of(row(8)), WriteOptions.STREAM.withEncoding(Encoding.DICTIONARY));
    assertThat(Tables.rows(table(Arrays.copyOf(stream, stream.length - 8))))
        .containsExactly(row(7L));
    assertThat(Tables.rows(table(joined(stream, second)))).containsExactly(row(7L), row(8L));
    assertThatThrownBy(() -> table(joined(stream, bytes(ONE_INT, List.of(), WriteOptions.STREAM))))
        .hasMessageContaining("a stream with other columns");
    assertThatThrownBy(() -> table(Arrays.copyOf(stream, stream.length - 12)))
        .hasMessageContaining("cut short");
  }

  @ParameterizedTest
  @CsvSource({"3", "700", "200000"})
  void zerosAfterTheEndArePadding(int zeros) throws IOException {
    byte[] stream = bytes(ONE_INT, List.of(row(1), row(5)), WriteOptions.STREAM);
    byte[] padded = joined(stream, new byte[zeros]);
    assertThat(Tables.rows(table(padded))).containsExactly(row(1L), row(5L));
    assertThat(Tables.rows(table(joined(padded, padded)))).hasSize(4);
    assertThat(
            Tables.rows(
                table(joined(bytes(ONE_INT, List.of(row(1)), WriteOptions.FILE), new byte[zeros]))))
        .containsExactly(row(1L));
    assertThatThrownBy(
            () -> table(joined(padded, "rows?".repeat(20).getBytes(StandardCharsets.UTF_8))))
        .hasMessageContaining("100 bytes follow the end");
  }

  @ParameterizedTest
  @CsvSource({
    "'', it is empty",
    "'id,name,city and more text', does not start as one",
    "PAR1 and the rest, Parquet",
    "version https://git-lfs.github.com/spec/v1, git lfs pull"
  })
  void saysWhatAFileIsInstead(String content, String hint) {
    assertThatThrownBy(() -> table(content.getBytes(StandardCharsets.UTF_8)))
        .hasMessageStartingWith("memory.arrow is not an Arrow file")
        .hasMessageContaining(hint);
  }

  @Test
  void typesNestUpToALimit() throws IOException {
    DataType type = DataType.INTEGER;
    for (int depth = 0; depth < 63; depth++) {
      type = DataType.list(type);
    }
    List<Field> deepest = List.of(new Field("deep", type, true));
    assertThat(table(bytes(deepest, List.of(), WriteOptions.FILE)).fields()).isEqualTo(deepest);
    byte[] deeper =
        bytes(List.of(new Field("deep", DataType.list(type), true)), List.of(), WriteOptions.FILE);
    assertThatThrownBy(() -> table(deeper)).hasMessageContaining("nest more than 64 deep");
  }

  @Test
  void aDeclaredSizePastTheLimitIsRefused() throws IOException {
    Random random = new Random(1);
    List<List<Object>> rows =
        Stream.generate(() -> row(random.nextInt(1000))).limit(50_000).toList();
    byte[] file = bytes(ONE_INT, rows, WriteOptions.STREAM.withCodec(Codec.ZSTD));
    ByteBuffer bytes = ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN);
    int prefix = 0;
    while (bytes.getLong(prefix) != 50_000 * Integer.BYTES) {
      prefix += Long.BYTES;
    }
    bytes.putLong(prefix, 2_000_000_001L);
    assertThatThrownBy(() -> Tables.rows(table(file)))
        .hasMessageStartingWith(
            "memory.arrow, batch 1, column \"n\": reading it takes 2,000,000,001 bytes");
  }

  private byte[] bytes(List<Field> fields, List<List<Object>> rows, WriteOptions options)
      throws IOException {
    return Files.readAllBytes(ArrowFiles.write(folder.resolve("t"), fields, rows, options));
  }

  private static byte[] joined(byte[] first, byte[] second) {
    return ByteBuffer.allocate(first.length + second.length).put(first).put(second).array();
  }

  private static Table table(byte[] content) {
    return new MemoryFile(content, true).table();
  }
}
