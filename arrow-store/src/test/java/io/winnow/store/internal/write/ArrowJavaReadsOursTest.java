package io.winnow.store.internal.write;

import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.core.internal.column.VectorBuilder;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Field;
import io.winnow.core.internal.type.Kind;
import io.winnow.store.internal.SampleRows;
import io.winnow.store.internal.codec.Codec;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Period;
import java.util.List;
import org.apache.arrow.compression.CommonsCompressionFactory;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.memory.RootAllocator;
import org.apache.arrow.vector.FieldVector;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.apache.arrow.vector.ipc.ArrowFileReader;
import org.apache.arrow.vector.ipc.ArrowReader;
import org.apache.arrow.vector.ipc.ArrowStreamReader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** An independent reader, so that our writer and reader cannot agree on a mistake. */
class ArrowJavaReadsOursTest {
  private static final SampleRows SAMPLE = SampleRows.of(2, 100, true);

  @ParameterizedTest
  @CsvSource({"PLAIN,", "PLAIN,LZ4", "LARGE,ZSTD", "VIEW,", "WIDE,", "RUN_END,"})
  void readsAFile(Encoding encoding, Codec codec, @TempDir Path folder) throws IOException {
    WriteOptions options =
        WriteOptions.FILE.withEncoding(encoding).withCodec(codec).withBatchRows(70);
    Path file =
        ArrowFiles.write(folder.resolve("t.arrow"), SAMPLE.fields(), SAMPLE.rows(), options);
    try (BufferAllocator allocator = new RootAllocator();
        ArrowReader reader =
            new ArrowFileReader(
                Files.newByteChannel(file), allocator, CommonsCompressionFactory.INSTANCE)) {
      int first = 0;
      while (reader.loadNextBatch()) {
        VectorSchemaRoot batch = reader.getVectorSchemaRoot();
        for (int column = 0; column < SAMPLE.fields().size(); column++) {
          assertValues(batch.getVector(column), column, first, batch.getRowCount());
        }
        first += batch.getRowCount();
      }
      assertThat(first).isEqualTo(SAMPLE.rows().size());
    }
  }

  @Test
  void readsAStreamOfForeignObjectsAsText() throws IOException {
    ByteArrayOutputStream output = new ByteArrayOutputStream();
    List<Field> fields = List.of(new Field("o", DataType.OTHER, true));
    try (ArrowWriter writer = new ArrowWriter(output, fields, ArrowWriter.Framing.STREAM)) {
      writer.write(List.of(VectorBuilder.of(DataType.OTHER, List.of(Period.ofDays(2)))));
    }
    try (BufferAllocator allocator = new RootAllocator();
        ArrowReader reader =
            new ArrowStreamReader(new ByteArrayInputStream(output.toByteArray()), allocator)) {
      assertThat(reader.loadNextBatch()).isTrue();
      assertThat(reader.getVectorSchemaRoot().getVector(0).getObject(0)).hasToString("P2D");
      assertThat(reader.loadNextBatch()).isFalse();
    }
  }

  private static void assertValues(FieldVector vector, int column, int first, int count) {
    Kind kind = SAMPLE.fields().get(column).type().kind();
    boolean printsAlike = kind.isNumeric() || kind == Kind.TEXT || kind == Kind.BOOLEAN;
    for (int row = 0; row < count; row++) {
      Object expected = SAMPLE.rows().get(first + row).get(column);
      Object actual = vector.getObject(row);
      if (expected == null) {
        assertThat(actual).isNull();
      } else if (printsAlike || kind == Kind.TIMESTAMP_TZ) {
        assertThat(actual).hasToString(expected.toString());
      } else if (kind == Kind.LIST) {
        assertThat(actual.toString().replace(" ", ""))
            .isEqualTo(expected.toString().replace(" ", ""));
      } else {
        assertThat(actual).isNotNull();
      }
    }
  }
}
