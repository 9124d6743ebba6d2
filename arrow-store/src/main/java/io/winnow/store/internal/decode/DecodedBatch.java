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
  /** From a source that is not local, a larger buffer is fetched bit by bit. */
  static final int MAX_FETCH_WHOLE_BYTES = 16 << 20;

  private final OpenFile file;
  private final ByteSource source;
  private final Place place;
  private final long offset;
  private final BatchHeader header;
  private final BufferSpace space;
  private final BlockArena arena;
  private final @Nullable Region[] regions;
  private @Nullable ReadAhead readAhead;

  DecodedBatch(
      OpenFile file,
      ByteSource source,
      Place place,
      long offset,
      BatchHeader header,
      BufferSpace space,
      BlockArena arena) {
    this.file = file;
    this.source = source;
    this.place = place;
    this.offset = offset;
    this.header = header;
    this.space = space;
    this.arena = arena;
    this.regions = new Region[header.bufferLengths().length];
  }

  /**
   * Some rows of a column, valid until the file is closed or the buffer space or the arena is used
   * again.
   */
  public Column column(ArrowField field, long firstRow, int rowCount) {
    return new Slice(this, field, field.name(), firstRow, rowCount, null).toColumn();
  }

  String describe() {
    return place.describe();
  }

  BatchHeader header() {
    return header;
  }

  BlockArena arena() {
    return arena;
  }

  boolean isBigEndian() {
    return file.isBigEndian();
  }

  Column dictionary(ArrowField field) {
    return file.dictionary(field, offset);
  }

  /** Null unless the batch is read from a local file as it lies, by one thread. */
  @Nullable ReadAhead readAhead() {
    if (readAhead == null
        && header.codec() == null
        && source.isLocal()
        && !isBigEndian()
        && !arena.equals(BlockArena.NONE)) {
      readAhead = new ReadAhead(space);
    }
    return readAhead;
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
    Region stored =
        new Region(source, header.bufferOffsets()[index], header.bufferLengths()[index]);
    long length = stored.lengthBytes();
    Codec codec = header.codec();
    if (codec != null && length > 0) {
      return loadCompressed(column, index, codec, stored);
    }
    return fetch(column, index, stored);
  }

  private Region fetch(Place column, int index, Region stored) {
    long length = stored.lengthBytes();
    if (stored.source().isLocal() || length == 0) {
      return stored;
    } else if (length > MAX_FETCH_WHOLE_BYTES) {
      return new Region(
          new WindowedSource(stored.source(), stored.offset() + length), stored.offset(), length);
    }
    return onHeap(column, index, length, array -> stored.readInto(0, array, 0, (int) length));
  }

  private Region loadCompressed(Place column, int index, Codec codec, Region whole) {
    if (whole.lengthBytes() < Long.BYTES) {
      throw column.damaged("a compressed buffer has only %d bytes", whole.lengthBytes());
    }
    long plainBytes = whole.source().read(whole.offset(), Long.BYTES).getLong(0);
    Region stored =
        new Region(whole.source(), whole.offset() + Long.BYTES, whole.lengthBytes() - Long.BYTES);
    if (plainBytes == Codec.STORED_RAW) {
      return fetch(column, index, stored);
    }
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
        array -> arena.lend(() -> decompress(column, codec, stored, array, (int) plainBytes)));
  }

  private void decompress(Place column, Codec codec, Region stored, byte[] output, int plainBytes) {
    try {
      codec.decompress(stored.read(column, 0, stored.lengthBytes(), arena), output, plainBytes);
    } catch (DataFormatException e) {
      throw column.damaged("a buffer is not sound %s: %s", codec, String.valueOf(e.getMessage()));
    }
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
