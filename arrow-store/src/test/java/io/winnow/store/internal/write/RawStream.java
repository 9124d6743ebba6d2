package io.winnow.store.internal.write;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.arrow.flatbuf.Message;
import org.apache.arrow.memory.ArrowBuf;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.memory.RootAllocator;
import org.apache.arrow.vector.ipc.WriteChannel;
import org.apache.arrow.vector.ipc.message.ArrowRecordBatch;
import org.apache.arrow.vector.ipc.message.MessageSerializer;
import org.apache.arrow.vector.types.IntervalUnit;
import org.apache.arrow.vector.types.TimeUnit;
import org.apache.arrow.vector.types.pojo.ArrowType;
import org.apache.arrow.vector.types.pojo.Field;
import org.apache.arrow.vector.types.pojo.FieldType;
import org.apache.arrow.vector.types.pojo.Schema;

/** Writes a stream of fixed-width columns from their bytes, so that they may have any type. */
public final class RawStream {
  private final List<Field> fields = new ArrayList<>();
  private final List<List<byte[]>> columns = new ArrayList<>();

  private RawStream add(String name, ArrowType type, String extension, Stream<byte[]> values) {
    Map<String, String> metadata =
        extension == null ? Map.of() : Map.of("ARROW:extension:name", extension);
    fields.add(new Field(name, new FieldType(true, type, null, metadata), List.of()));
    columns.add(values.toList());
    return this;
  }

  private static ByteBuffer bytes(int count) {
    return ByteBuffer.allocate(count).order(ByteOrder.LITTLE_ENDIAN);
  }

  private static Stream<byte[]> widened(int widthBytes, long... values) {
    return Arrays.stream(values)
        .mapToObj(value -> Arrays.copyOf(bytes(8).putLong(value).array(), widthBytes));
  }

  public RawStream integers(String name, int bits, long... values) {
    return add(name, new ArrowType.Int(bits, true), null, widened(bits / 8, values));
  }

  public RawStream bool8(String name, long... values) {
    return add(name, new ArrowType.Int(8, true), "arrow.bool8", widened(1, values));
  }

  public RawStream microTimestamps(String name, long... values) {
    return add(name, new ArrowType.Timestamp(TimeUnit.MICROSECOND, null), null, widened(8, values));
  }

  public RawStream uuids(String name, String... values) {
    return add(
        name,
        new ArrowType.FixedSizeBinary(16),
        "arrow.uuid",
        Arrays.stream(values)
            .map(text -> text == null ? null : HexFormat.of().parseHex(text.replace("-", ""))));
  }

  /** Each is months, days and nanoseconds. */
  public RawStream intervals(String name, long[]... values) {
    return add(
        name,
        new ArrowType.Interval(IntervalUnit.MONTH_DAY_NANO),
        null,
        Arrays.stream(values)
            .map(
                parts ->
                    parts == null
                        ? null
                        : bytes(16)
                            .putInt((int) parts[0])
                            .putInt((int) parts[1])
                            .putLong(parts[2])
                            .array()));
  }

  public Path write(Path path) throws IOException {
    ByteArrayOutputStream output = new ByteArrayOutputStream();
    WriteChannel channel = new WriteChannel(Channels.newChannel(output));
    MessageSerializer.serialize(channel, new Schema(fields));
    int rowCount = columns.get(0).size();
    try (BufferAllocator allocator = new RootAllocator();
        BatchBody body = new BatchBody(allocator)) {
      for (List<byte[]> values : columns) {
        int width = values.stream().filter(Objects::nonNull).findFirst().orElseThrow().length;
        body.addNode(rowCount, Collections.frequency(values, null));
        ArrowBuf validity = body.addBuffer((rowCount + 7) / 8);
        ArrowBuf data = body.addBuffer((long) rowCount * width);
        for (int row = 0; row < rowCount; row++) {
          if (values.get(row) != null) {
            validity.setByte(row / 8, validity.getByte(row / 8) | 1 << row % 8);
            data.setBytes((long) row * width, values.get(row));
          }
        }
      }
      try (ArrowRecordBatch batch = body.toRecordBatch(rowCount)) {
        MessageSerializer.serialize(channel, batch);
      }
    }
    Files.createDirectories(path.getParent());
    return Files.write(path, output.toByteArray());
  }

  /** Gives a column of a stream the number of a type that the format does not have. */
  public static void giveUnknownType(Path stream, int column) throws IOException {
    byte[] content = Files.readAllBytes(stream);
    Message message = Message.getRootAsMessage(ByteBuffer.wrap(content).position(8).slice());
    var field =
        ((org.apache.arrow.flatbuf.Schema) message.header(new org.apache.arrow.flatbuf.Schema()))
            .fields(column);
    byte known = field.typeType();
    for (int at = 0; field.typeType() != 99; at++) {
      if (content[at] == known) {
        content[at] = 99;
        content[at] = field.typeType() == 99 ? 99 : known;
      }
    }
    Files.write(stream, content);
  }
}
