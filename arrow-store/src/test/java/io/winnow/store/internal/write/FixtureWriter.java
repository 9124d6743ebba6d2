package io.winnow.store.internal.write;

import io.winnow.core.internal.column.Block;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.column.VectorBlock;
import io.winnow.core.internal.type.Field;
import io.winnow.store.internal.codec.Codec;
import io.winnow.store.internal.codec.Compressors;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.arrow.flatbuf.BodyCompressionMethod;
import org.apache.arrow.memory.ArrowBuf;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.memory.RootAllocator;
import org.apache.arrow.vector.compression.NoCompressionCodec;
import org.apache.arrow.vector.ipc.message.ArrowBodyCompression;
import org.apache.arrow.vector.ipc.message.ArrowDictionaryBatch;
import org.apache.arrow.vector.ipc.message.ArrowRecordBatch;
import org.apache.arrow.vector.types.pojo.Schema;

/** Writes test files in any encoding and codec. */
public final class FixtureWriter implements AutoCloseable {
  private record ColumnPlan(
      org.apache.arrow.vector.types.pojo.Field values, DictionaryEncoder dictionary) {}

  private static final org.apache.arrow.vector.types.pojo.Field CODES =
      org.apache.arrow.vector.types.pojo.Field.nullable("codes", EncodedTypes.INT32);

  private final Closeable owned;
  private final WriteOptions options;
  private final List<ColumnPlan> columns = new ArrayList<>();
  private final IpcOutput output;
  private final BufferAllocator allocator = new RootAllocator();

  private FixtureWriter(
      OutputStream sink, Closeable owned, List<Field> fields, WriteOptions options) {
    this.owned = owned;
    this.options = options;
    this.output =
        new IpcOutput(
            sink,
            new Schema(fields.stream().map(this::addColumn).toList()),
            options.stream() ? ArrowWriter.Framing.STREAM : ArrowWriter.Framing.FILE);
  }

  /** Creates or overwrites the file, and creates the folders above it. */
  public static FixtureWriter create(Path path, List<Field> fields, WriteOptions options) {
    try {
      Files.createDirectories(path.toAbsolutePath().getParent());
      OutputStream file = Files.newOutputStream(path);
      return new FixtureWriter(file, file, fields, options);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Closing the writer flushes the stream and leaves it open. */
  public static FixtureWriter create(
      OutputStream output, List<Field> fields, WriteOptions options) {
    return new FixtureWriter(output, () -> {}, fields, options);
  }

  /** Writes one batch: a vector for each field, all of one size, which may be any. */
  public void write(List<? extends Vector> vectors) {
    write(new VectorBlock(vectors.get(0).size(), List.copyOf(vectors)));
  }

  /** Writes the block as one batch. */
  public void write(Block block) {
    try (BatchBody body = new BatchBody(allocator)) {
      EncodedColumnEncoder encoder = new EncodedColumnEncoder(body);
      for (int index = 0; index < columns.size(); index++) {
        ColumnPlan column = columns.get(index);
        Vector vector = block.column(index).toVector();
        if (column.dictionary == null) {
          encoder.encode(column.values, vector);
        } else {
          DictionaryEncoder.Encoded encoded = column.dictionary.encode(vector);
          writeDictionary(index, encoded);
          encoder.encode(CODES, encoded.codes());
        }
      }
      try (ArrowRecordBatch batch = finish(encoder, block.rowCount())) {
        output.write(batch);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() {
    try (allocator;
        owned) {
      output.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private org.apache.arrow.vector.types.pojo.Field addColumn(Field field) {
    Encoding encoding = options.encodingOf(field.name());
    var values = EncodedTypes.encode(ArrowTypes.field(field), encoding);
    if (!encoding.isDictionary()) {
      columns.add(new ColumnPlan(values, null));
      return values;
    }
    columns.add(
        new ColumnPlan(values, new DictionaryEncoder(encoding == Encoding.REPLACED_DICTIONARY)));
    return EncodedTypes.dictionaryEncoded(values, columns.size() - 1L);
  }

  private void writeDictionary(int column, DictionaryEncoder.Encoded encoded) throws IOException {
    Vector entries = encoded.newEntries();
    if (encoded.isDelta() && entries.size() == 0) {
      return;
    }
    try (BatchBody body = new BatchBody(allocator)) {
      EncodedColumnEncoder encoder = new EncodedColumnEncoder(body);
      encoder.encode(columns.get(column).values, entries);
      try (ArrowDictionaryBatch batch =
          new ArrowDictionaryBatch(column, finish(encoder, entries.size()), encoded.isDelta())) {
        output.write(batch);
      }
    }
  }

  private ArrowRecordBatch finish(EncodedColumnEncoder encoder, int rowCount) {
    Codec codec = options.codec();
    try (ArrowRecordBatch plain = encoder.body.toRecordBatch(rowCount)) {
      return new ArrowRecordBatch(
          rowCount,
          plain.getNodes(),
          List.copyOf(plain.getBuffers()).stream()
              .map(buffer -> codec == null ? buffer : compress(buffer, codec, encoder.body))
              .toList(),
          codec == null
              ? NoCompressionCodec.DEFAULT_BODY_COMPRESSION
              : new ArrowBodyCompression(codec.arrowId(), BodyCompressionMethod.BUFFER),
          encoder.variadicCounts,
          true);
    }
  }

  /** The result belongs to the body, which frees it. */
  private static ArrowBuf compress(ArrowBuf buffer, Codec codec, BatchBody body) {
    if (buffer.writerIndex() == 0) {
      return buffer;
    }
    byte[] plain = new byte[Math.toIntExact(buffer.writerIndex())];
    buffer.getBytes(0, plain);
    byte[] compressed = Compressors.compress(codec, plain);
    boolean smaller = compressed.length < plain.length;
    byte[] stored = smaller ? compressed : plain;
    ArrowBuf result = body.addBuffer((long) Long.BYTES + stored.length);
    result.setLong(0, smaller ? plain.length : Codec.STORED_RAW);
    result.setBytes(Long.BYTES, stored);
    return result;
  }
}
