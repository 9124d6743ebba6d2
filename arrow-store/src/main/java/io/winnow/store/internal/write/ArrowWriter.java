package io.winnow.store.internal.write;

import io.winnow.core.internal.column.Block;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.column.VectorBlock;
import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.WinnowException;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Field;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.memory.RootAllocator;
import org.apache.arrow.vector.ipc.ArrowStreamWriter;
import org.apache.arrow.vector.ipc.WriteChannel;
import org.apache.arrow.vector.ipc.message.ArrowBlock;
import org.apache.arrow.vector.ipc.message.ArrowDictionaryBatch;
import org.apache.arrow.vector.ipc.message.ArrowFooter;
import org.apache.arrow.vector.ipc.message.ArrowRecordBatch;
import org.apache.arrow.vector.ipc.message.IpcOption;
import org.apache.arrow.vector.ipc.message.MessageSerializer;
import org.apache.arrow.vector.types.pojo.Schema;
import org.jspecify.annotations.Nullable;

/**
 * Writes an Arrow IPC file or stream. Unlike reading, this needs one of Arrow's allocators on the
 * class path, and the JVM flags that the allocator asks for.
 */
public final class ArrowWriter implements AutoCloseable {
  private static final byte[] MAGIC = "ARROW1".getBytes(StandardCharsets.US_ASCII);

  private record ColumnPlan(
      org.apache.arrow.vector.types.pojo.Field values, @Nullable DictionaryEncoder dictionary) {}

  private final String target;
  private final OutputStream output;
  private final Closeable owned;
  private final WriteChannel channel;
  private final WriteOptions options;
  private final Schema schema;
  private final List<ColumnPlan> columns = new ArrayList<>();
  private final List<ArrowBlock> dictionaryBlocks = new ArrayList<>();
  private final List<ArrowBlock> batchBlocks = new ArrayList<>();
  private final BufferAllocator allocator = new RootAllocator();
  private boolean closed;

  private ArrowWriter(
      String target, OutputStream sink, Closeable owned, List<Field> fields, WriteOptions options) {
    this.target = target;
    this.output = new HugePageOutput(sink);
    this.owned = owned;
    this.channel = new WriteChannel(Channels.newChannel(output));
    this.options = options;
    this.schema = new Schema(fields.stream().map(this::addColumn).toList());
  }

  /** Creates or overwrites the file, and creates the folders above it. */
  public static ArrowWriter create(Path path, List<Field> fields, WriteOptions options) {
    try {
      Path folder = path.toAbsolutePath().getParent();
      if (folder != null) {
        Files.createDirectories(folder);
      }
      OutputStream file = Files.newOutputStream(path);
      return new ArrowWriter(path.toString(), file, file, fields, options);
    } catch (IOException e) {
      throw cannotWrite(path.toString(), e);
    }
  }

  /** Closing the writer flushes the stream and leaves it open. */
  public static ArrowWriter create(OutputStream output, List<Field> fields, WriteOptions options) {
    return new ArrowWriter("the Arrow output", output, () -> {}, fields, options);
  }

  /** Writes one batch: a vector for each field, all of one size, which may be any. */
  public void write(List<? extends Vector> vectors) {
    write(new VectorBlock(vectors.get(0).size(), List.copyOf(vectors)));
  }

  /** Writes the block as one batch. */
  public void write(Block block) {
    try (BatchBody body = new BatchBody(allocator)) {
      start();
      ColumnEncoder encoder = new ColumnEncoder(body);
      for (int index = 0; index < columns.size(); index++) {
        ColumnPlan column = columns.get(index);
        Vector vector = block.column(index).toVector();
        if (column.dictionary == null) {
          encoder.encode(column.values, vector);
        } else {
          DictionaryEncoder.Encoded encoded = column.dictionary.encode(vector);
          writeDictionary(index, encoded);
          encoder.encode(
              ArrowTypes.field("codes", DataType.INTEGER, true, Encoding.PLAIN), encoded.codes());
        }
      }
      try (ArrowRecordBatch batch = body.toRecordBatch(block.rowCount(), options.codec())) {
        batchBlocks.add(MessageSerializer.serialize(channel, batch));
      }
    } catch (IOException e) {
      throw cannotWrite(target, e);
    }
  }

  @Override
  public void close() {
    if (closed) {
      return;
    }
    closed = true;
    try (allocator;
        owned) {
      start();
      ArrowStreamWriter.writeEndOfStream(channel, IpcOption.DEFAULT);
      if (!options.stream()) {
        long footerBytes =
            channel.write(new ArrowFooter(schema, dictionaryBlocks, batchBlocks), false);
        channel.writeIntLittleEndian((int) footerBytes);
        channel.write(MAGIC);
      }
      output.flush();
    } catch (IOException e) {
      throw cannotWrite(target, e);
    }
  }

  private org.apache.arrow.vector.types.pojo.Field addColumn(Field field) {
    Encoding encoding = options.encodingOf(field.name());
    var values = ArrowTypes.field(field.name(), field.type(), field.nullable(), encoding);
    if (!encoding.isDictionary()) {
      columns.add(new ColumnPlan(values, null));
      return values;
    }
    columns.add(
        new ColumnPlan(values, new DictionaryEncoder(encoding == Encoding.REPLACED_DICTIONARY)));
    return ArrowTypes.dictionaryEncoded(values, columns.size() - 1L);
  }

  private void start() throws IOException {
    if (channel.getCurrentPosition() == 0) {
      if (!options.stream()) {
        channel.write(MAGIC);
        channel.align();
      }
      MessageSerializer.serialize(channel, schema);
    }
  }

  private void writeDictionary(int column, DictionaryEncoder.Encoded encoded) throws IOException {
    Vector entries = encoded.newEntries();
    if (encoded.isDelta() && entries.size() == 0) {
      return;
    }
    try (BatchBody body = new BatchBody(allocator)) {
      new ColumnEncoder(body).encode(columns.get(column).values, entries);
      try (ArrowDictionaryBatch batch =
          new ArrowDictionaryBatch(
              column, body.toRecordBatch(entries.size(), options.codec()), encoded.isDelta())) {
        dictionaryBlocks.add(MessageSerializer.serialize(channel, batch));
      }
    }
  }

  private static WinnowException cannotWrite(String target, IOException cause) {
    return new WinnowException(SqlState.IO_ERROR, "Cannot write " + target + ": " + cause, cause);
  }
}
