package io.winnow.store.internal.write;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.apache.arrow.vector.ipc.ArrowStreamWriter;
import org.apache.arrow.vector.ipc.WriteChannel;
import org.apache.arrow.vector.ipc.message.ArrowBlock;
import org.apache.arrow.vector.ipc.message.ArrowDictionaryBatch;
import org.apache.arrow.vector.ipc.message.ArrowFooter;
import org.apache.arrow.vector.ipc.message.ArrowRecordBatch;
import org.apache.arrow.vector.ipc.message.IpcOption;
import org.apache.arrow.vector.ipc.message.MessageSerializer;
import org.apache.arrow.vector.types.pojo.Schema;

/** The framing of an IPC file or stream: its schema, its messages and its end. */
final class IpcOutput implements AutoCloseable {
  private static final byte[] MAGIC = "ARROW1".getBytes(StandardCharsets.US_ASCII);
  private static final int BUFFER_BYTES = 1 << 18;

  private final OutputStream output;
  private final WriteChannel channel;
  private final Schema schema;
  private final ArrowWriter.Framing framing;
  private final List<ArrowBlock> dictionaries = new ArrayList<>();
  private final List<ArrowBlock> batches = new ArrayList<>();

  IpcOutput(OutputStream sink, Schema schema, ArrowWriter.Framing framing) {
    this.output = new BufferedOutputStream(sink, BUFFER_BYTES);
    this.channel = new WriteChannel(Channels.newChannel(output));
    this.schema = schema;
    this.framing = framing;
  }

  void write(ArrowRecordBatch batch) throws IOException {
    start();
    batches.add(MessageSerializer.serialize(channel, batch));
  }

  void write(ArrowDictionaryBatch batch) throws IOException {
    start();
    dictionaries.add(MessageSerializer.serialize(channel, batch));
  }

  /** Writes the end and flushes. The stream below stays open. */
  @Override
  public void close() throws IOException {
    start();
    ArrowStreamWriter.writeEndOfStream(channel, IpcOption.DEFAULT);
    if (framing == ArrowWriter.Framing.FILE) {
      long footerBytes = channel.write(new ArrowFooter(schema, dictionaries, batches), false);
      channel.writeIntLittleEndian((int) footerBytes);
      channel.write(MAGIC);
    }
    output.flush();
  }

  private void start() throws IOException {
    if (channel.getCurrentPosition() == 0) {
      if (framing == ArrowWriter.Framing.FILE) {
        channel.write(MAGIC);
        channel.align();
      }
      MessageSerializer.serialize(channel, schema);
    }
  }
}
