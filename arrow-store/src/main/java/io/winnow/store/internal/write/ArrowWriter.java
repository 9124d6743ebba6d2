package io.winnow.store.internal.write;

import io.winnow.core.internal.column.Block;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.column.VectorBlock;
import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.WinnowException;
import io.winnow.core.internal.type.Field;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.memory.RootAllocator;
import org.apache.arrow.vector.ipc.message.ArrowRecordBatch;
import org.apache.arrow.vector.types.pojo.Schema;

/**
 * Writes an uncompressed Arrow IPC file or stream. Unlike reading, this needs one of Arrow's
 * allocators on the class path, and the JVM flags that the allocator asks for.
 */
public final class ArrowWriter implements AutoCloseable {
  /** Arrow's two IPC formats. */
  public enum Framing {
    FILE,
    STREAM
  }

  private final Schema schema;
  private final IpcOutput output;
  private final BufferAllocator allocator = new RootAllocator();
  private boolean closed;

  /** Closing the writer flushes the stream and leaves it open. */
  public ArrowWriter(OutputStream stream, List<Field> fields, Framing framing) {
    this.schema = new Schema(fields.stream().map(ArrowTypes::field).toList());
    this.output = new IpcOutput(stream, schema, framing);
  }

  /** Writes one batch: a vector for each field, all of one size, which may be any. */
  public void write(List<? extends Vector> vectors) {
    write(new VectorBlock(vectors.get(0).size(), List.copyOf(vectors)));
  }

  /** Writes the block as one batch. */
  public void write(Block block) {
    try (BatchBody body = new BatchBody(allocator)) {
      ColumnEncoder encoder = new ColumnEncoder(body);
      for (int index = 0; index < schema.getFields().size(); index++) {
        encoder.encode(schema.getFields().get(index), block.column(index).toVector());
      }
      try (ArrowRecordBatch batch = body.toRecordBatch(block.rowCount())) {
        output.write(batch);
      }
    } catch (IOException e) {
      throw cannotWrite(e);
    }
  }

  @Override
  public void close() {
    if (closed) {
      return;
    }
    closed = true;
    try (allocator) {
      output.close();
    } catch (IOException e) {
      throw cannotWrite(e);
    }
  }

  private static WinnowException cannotWrite(IOException cause) {
    return new WinnowException(SqlState.IO_ERROR, "Cannot write the Arrow output: " + cause, cause);
  }
}
