package io.winnow.store.internal.decode;

import io.winnow.core.internal.column.Column;
import io.winnow.core.internal.error.SqlState;
import io.winnow.store.internal.codec.Codec;
import io.winnow.store.internal.format.ArrowField;
import io.winnow.store.internal.format.BatchHeader;
import io.winnow.store.internal.io.ByteSource;
import io.winnow.store.internal.io.HeapSource;
import io.winnow.store.internal.io.Place;
import java.util.function.Consumer;
import java.util.zip.DataFormatException;
import org.jspecify.annotations.Nullable;

/** One thread's view of a batch. A buffer is fetched or decompressed when it is first needed. */
public final class DecodedBatch {
  /** From a source that is not mapped, a larger buffer is fetched block by block. */
  private static final int MAX_FETCH_WHOLE_BYTES = 16 << 20;

  private final OpenFile file;
  private final Place place;
  private final long offset;
  private final BatchHeader header;
  private final BufferSpace space;
  private final @Nullable Region[] regions;

  DecodedBatch(OpenFile file, Place place, long offset, BatchHeader header, BufferSpace space) {
    this.file = file;
    this.place = place;
    this.offset = offset;
    this.header = header;
    this.space = space;
    this.regions = new Region[header.bufferLengths().length];
  }

  /** Some rows of a column, valid until the file is closed or the buffer space is used again. */
  public Column column(ArrowField field, long firstRow, int rowCount) {
    return new Slice(this, field, field.name(), firstRow, rowCount, null).toColumn();
  }

  String describe() {
    return place.describe();
  }

  BatchHeader header() {
    return header;
  }

  boolean isBigEndian() {
    return file.isBigEndian();
  }

  Column dictionary(ArrowField field) {
    return file.dictionary(field, offset);
  }

  Region buffer(Place column, int index) {
    Region region = regions[index];
    if (region == null) {
      region = load(column, index);
      regions[index] = region;
    }
    return region;
  }

  private Region load(Place column, int index) {
    ByteSource source = file.source();
    long start = header.bufferOffsets()[index];
    long length = header.bufferLengths()[index];
    Codec codec = header.codec();
    if (codec != null && length > 0) {
      if (length < Long.BYTES) {
        throw column.damaged("a compressed buffer has only %d bytes", length);
      }
      long plainBytes = source.read(start, Long.BYTES).getLong(0);
      start += Long.BYTES;
      length -= Long.BYTES;
      if (plainBytes != Codec.STORED_RAW) {
        return decompress(column, index, codec, new Region(source, start, length), plainBytes);
      }
    }
    Region stored = new Region(source, start, length);
    if (source.readsInPlace() || length == 0 || length > MAX_FETCH_WHOLE_BYTES) {
      return stored;
    }
    int size = (int) length;
    return onHeap(column, index, size, array -> stored.read(column, 0, size).get(array, 0, size));
  }

  private Region decompress(Place column, int index, Codec codec, Region stored, long plainBytes) {
    if (plainBytes == 0) {
      return new Region(stored.source(), 0, 0);
    }
    if (plainBytes < 0 || plainBytes > codec.maxPlainBytes(stored.lengthBytes())) {
      throw column.damaged(
          "%,d bytes of %s cannot hold the %,d that they claim",
          stored.lengthBytes(), codec, plainBytes);
    }
    return onHeap(
        column,
        index,
        plainBytes,
        array -> {
          try {
            codec.decompress(stored.read(column, 0, stored.lengthBytes()), array, (int) plainBytes);
          } catch (DataFormatException e) {
            throw column.damaged(
                "a buffer is not sound %s: %s", codec, String.valueOf(e.getMessage()));
          } catch (LinkageError e) {
            throw column.error(
                SqlState.NOT_SUPPORTED,
                "%s cannot run in this JVM (%s). Start it with"
                    + " --sun-misc-unsafe-memory-access=allow, or export the file with LZ4.",
                codec,
                e);
          }
        });
  }

  private Region onHeap(Place column, int index, long sizeBytes, Consumer<byte[]> fill) {
    column.checkAllocation(sizeBytes);
    try {
      byte[] array = space.load(index, (int) sizeBytes, fill);
      return new Region(new HeapSource(array, sizeBytes), 0, sizeBytes);
    } catch (OutOfMemoryError e) {
      throw column.error(
          SqlState.OUT_OF_MEMORY,
          "the Java heap has no room for another %,d bytes of this batch. Raise -Xmx, or write the"
              + " file in smaller batches.",
          sizeBytes);
    }
  }
}
