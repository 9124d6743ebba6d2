package io.winnow.store.internal.format;

import com.google.flatbuffers.Table;
import io.winnow.core.internal.error.SqlState;
import io.winnow.store.internal.codec.Codec;
import io.winnow.store.internal.io.ByteSource;
import io.winnow.store.internal.io.Place;
import java.nio.ByteBuffer;
import java.util.Locale;
import java.util.function.Predicate;
import org.apache.arrow.flatbuf.BodyCompression;
import org.apache.arrow.flatbuf.DictionaryBatch;
import org.apache.arrow.flatbuf.KeyValue;
import org.apache.arrow.flatbuf.Message;
import org.apache.arrow.flatbuf.MessageHeader;
import org.apache.arrow.flatbuf.MetadataVersion;
import org.apache.arrow.flatbuf.RecordBatch;
import org.apache.arrow.flatbuf.Schema;
import org.jspecify.annotations.Nullable;

/** One message, in the current framing or that before Arrow 0.15. Its body lies in the file. */
record IpcMessage(Place place, Message metadata, long bodyOffset, long bodyBytes) {
  static final int CONTINUATION = -1;

  private static final String OLD_CODEC_KEY = "ARROW:experimental_compression";

  static IpcMessage read(Place place, ByteSource source, long offset) {
    long start = lengthOffset(place, source, offset) + Integer.BYTES;
    int length = readInt(place, source, start - Integer.BYTES);
    Message metadata =
        Message.getRootAsMessage(Metadata.read(place, source, start, length, source.sizeBytes()));
    if (metadata.version() < MetadataVersion.V4 || metadata.version() > MetadataVersion.V5) {
      throw place.error(
          SqlState.NOT_SUPPORTED,
          "its metadata is version %d, and only 4 and 5 can be read. Export the file again.",
          metadata.version() + 1);
    }
    long bodyOffset = start + length;
    long bodyBytes = metadata.bodyLength();
    if (bodyBytes < 0 || bodyBytes > source.sizeBytes() - bodyOffset) {
      throw place.damaged(
          "a batch of %,d bytes starts at byte %,d of %,d; the file may be cut short",
          bodyBytes, bodyOffset, source.sizeBytes());
    }
    return new IpcMessage(place, metadata, bodyOffset, bodyBytes);
  }

  /** Where the length of the message at this offset stands. A length of 0 ends a stream. */
  static long lengthOffset(Place place, ByteSource source, long offset) {
    return readInt(place, source, offset) == CONTINUATION ? offset + Integer.BYTES : offset;
  }

  static int readInt(Place place, ByteSource source, long offset) {
    return Metadata.read(place, source, offset, Integer.BYTES, source.sizeBytes()).getInt(0);
  }

  long end() {
    return bodyOffset + bodyBytes;
  }

  Schema schema() {
    return header(MessageHeader.Schema, new Schema());
  }

  DictionaryBatch dictionary() {
    return header(MessageHeader.DictionaryBatch, new DictionaryBatch());
  }

  /** The rows of a record batch, or the entries of a dictionary batch. */
  RecordBatch batch() {
    RecordBatch batch =
        metadata.headerType() == MessageHeader.DictionaryBatch
            ? dictionary().data()
            : header(MessageHeader.RecordBatch, new RecordBatch());
    if (batch == null) {
      throw place.damaged("a dictionary has no data");
    }
    if (batch.length() < 0 || batch.length() > BatchHeader.MAX_LENGTH) {
      throw place.damaged("it claims %,d rows", batch.length());
    }
    return batch;
  }

  @Nullable Codec codec() {
    BodyCompression compression = batch().compression();
    if (compression != null) {
      return findCodec(compression.codec(), codec -> codec.arrowId() == compression.codec());
    }
    // Arrow 0.17 named the codec here.
    for (int i = 0; i < metadata.customMetadataLength(); i++) {
      KeyValue entry = metadata.customMetadata(i);
      ByteBuffer key = entry.keyAsByteBuffer();
      if (key != null
          && key.remaining() == OLD_CODEC_KEY.length()
          && OLD_CODEC_KEY.equals(entry.key())) {
        String name = String.valueOf(entry.value()).toUpperCase(Locale.ROOT);
        return name.equals("UNCOMPRESSED")
            ? null
            : findCodec(name, codec -> name.startsWith(codec.name()));
      }
    }
    return null;
  }

  private Codec findCodec(Object name, Predicate<Codec> matches) {
    for (Codec codec : Codec.values()) {
      if (matches.test(codec)) {
        return codec;
      }
    }
    throw place.error(
        SqlState.NOT_SUPPORTED, "codec %s is unknown. Export the file with LZ4 or ZSTD.", name);
  }

  private <T extends Table> T header(byte type, T header) {
    if (metadata.headerType() != type || metadata.header(header) == null) {
      throw place.damaged(
          "a message of kind %d stands where a %s should",
          metadata.headerType(), MessageHeader.name(type));
    }
    return header;
  }
}
