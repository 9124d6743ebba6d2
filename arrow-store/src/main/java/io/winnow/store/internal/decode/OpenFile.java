package io.winnow.store.internal.decode;

import io.winnow.core.internal.column.Column;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.column.VectorBuilder;
import io.winnow.core.internal.type.DataType;
import io.winnow.store.internal.cache.FileCache;
import io.winnow.store.internal.format.ArrowField;
import io.winnow.store.internal.format.BatchHeader;
import io.winnow.store.internal.format.BatchLocation;
import io.winnow.store.internal.format.FileLayout;
import io.winnow.store.internal.io.ByteRange;
import io.winnow.store.internal.io.ByteSource;
import io.winnow.store.internal.io.Place;
import io.winnow.store.internal.io.StoredFile;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;

/** One thread's access to the batches and dictionaries of a file. */
public final class OpenFile implements AutoCloseable {
  private static final int ENTRY_BYTES = 8;
  private static final int BOXED_ENTRY_BYTES = 96;
  private static final int DICTIONARY_OVERHEAD_BYTES = 400;

  private record DictionaryKey(ArrowField entries, long offset) {}

  private record HeadersKey(long offset, int batchCount) {}

  private record HeaderKey(long offset) {}

  /** The span is that of all their buffers. */
  private record Headers(BatchHeader[] ofBatch, long spanOffset, long spanBytes) {}

  private record Dictionary(long offset, Column entries) {}

  private final StoredFile file;
  private final FileLayout layout;
  private final FileCache cache;
  private final ByteSource source;
  private final SpanSource spans;
  private final IdentityHashMap<ArrowField, Dictionary> dictionaries = new IdentityHashMap<>(4);

  public OpenFile(StoredFile file, FileLayout layout, FileCache cache) {
    this.file = file;
    this.layout = layout;
    this.cache = cache;
    this.source = file.open();
    this.spans = new SpanSource(source);
  }

  /** Batches that lie one after another. Their headers are kept for later queries. */
  public List<DecodedBatch> batches(
      List<BatchLocation> locations, BufferSpace space, BlockArena arena) {
    Headers headers = headers(locations);
    boolean readsSpans = locations.size() > 1 && source.isLocal();
    if (readsSpans) {
      spans.moveTo(headers.spanOffset, headers.spanBytes);
    }
    ByteSource bodies = readsSpans ? spans : source;
    List<DecodedBatch> batches = new ArrayList<>(locations.size());
    for (int i = 0; i < locations.size(); i++) {
      BatchLocation location = locations.get(i);
      batches.add(
          new DecodedBatch(
              this,
              bodies,
              placeOf(location),
              location.offset(),
              headers.ofBatch[i],
              space,
              arena));
    }
    return batches;
  }

  /** Spares a later reader the request for this header. */
  public static void keepHeader(FileCache cache, BatchLocation batch, BatchHeader header) {
    cache.putIfAbsent(new HeaderKey(batch.offset()), BatchHeader.class, header, header.sizeBytes());
  }

  /** Where a column's buffers lie in these batches, but for those that are fetched bit by bit. */
  public List<ByteRange> buffers(List<BatchLocation> locations, int column) {
    List<ArrowField> columns = layout.schema().columns();
    List<ByteRange> ranges = new ArrayList<>();
    for (BatchHeader header : headers(locations).ofBatch) {
      int end =
          column + 1 < columns.size()
              ? header.firstBuffers()[columns.get(column + 1).node()]
              : header.bufferLengths().length;
      for (int i = Math.max(0, header.firstBuffers()[columns.get(column).node()]); i < end; i++) {
        long length = header.bufferLengths()[i];
        if (length > 0 && length <= DecodedBatch.MAX_FETCH_WHOLE_BYTES) {
          ranges.add(new ByteRange(header.bufferOffsets()[i], header.bufferOffsets()[i] + length));
        }
      }
    }
    return ranges;
  }

  private Headers headers(List<BatchLocation> locations) {
    HeadersKey key = new HeadersKey(locations.get(0).offset(), locations.size());
    Headers known = cache.get(key, Headers.class);
    return known != null ? known : readHeaders(key, locations);
  }

  private Headers readHeaders(HeadersKey key, List<BatchLocation> locations) {
    BatchHeader[] headers = new BatchHeader[locations.size()];
    long sizeBytes = 0;
    long start = source.sizeBytes();
    long end = 0;
    for (int i = 0; i < headers.length; i++) {
      BatchLocation batch = locations.get(i);
      BatchHeader header = cache.get(new HeaderKey(batch.offset()), BatchHeader.class);
      if (header == null) {
        header = batch.readHeader(placeOf(batch), source, layout.schema().columns());
      }
      headers[i] = header;
      sizeBytes += header.sizeBytes();
      for (int buffer = 0; buffer < header.bufferLengths().length; buffer++) {
        if (header.bufferLengths()[buffer] > 0) {
          start = Math.min(start, header.bufferOffsets()[buffer]);
          end = Math.max(end, header.bufferOffsets()[buffer] + header.bufferLengths()[buffer]);
        }
      }
    }
    return cache.putIfAbsent(
        key, Headers.class, new Headers(headers, start, Math.max(0, end - start)), sizeBytes);
  }

  private Place placeOf(BatchLocation location) {
    return () -> file.describe() + ", batch " + location.number();
  }

  public ByteSource source() {
    return source;
  }

  @Override
  public void close() {
    source.close();
  }

  boolean isBigEndian() {
    return layout.schema().bigEndian();
  }

  /** The entries of a dictionary-encoded field, as they stand for the batch at this offset. */
  Column dictionary(ArrowField field, long batchOffset) {
    List<BatchLocation> parts = layout.dictionaryAt(field.storage().parameter(), batchOffset);
    long offset = parts.isEmpty() ? -1 : parts.get(0).offset();
    Dictionary current = dictionaries.get(field);
    if (current == null || current.offset != offset) {
      DictionaryKey key = new DictionaryKey(field.child(0), offset);
      Column entries = cache.get(key, Column.class);
      current = new Dictionary(offset, entries != null ? entries : load(key, parts));
      dictionaries.put(field, current);
    }
    return current.entries;
  }

  /** A dictionary is copied to the heap and shared, unless it is large and can stay where it is. */
  private Column load(DictionaryKey key, List<BatchLocation> parts) {
    ArrowField field = key.entries;
    Place place = () -> file.describe() + ", the dictionary of \"" + field.name() + "\"";
    List<Column> columns = new ArrayList<>();
    long entryCount = 0;
    long sizeBytes = DICTIONARY_OVERHEAD_BYTES;
    for (BatchLocation part : parts) {
      entryCount += part.rowCount();
      place.checkAllocation(entryCount * Integer.BYTES);
      BatchHeader header = part.readHeader(place, source, List.of(field));
      DecodedBatch batch =
          new DecodedBatch(
              this, source, place, part.offset(), header, BufferSpace.shared(), BlockArena.NONE);
      columns.add(batch.column(field, 0, (int) part.rowCount()));
      sizeBytes += heapBytes(place, batch, field.type());
    }
    if (columns.size() == 1 && sizeBytes > FileCache.BUDGET_BYTES / 2) {
      return columns.get(0);
    }
    place.checkAllocation(sizeBytes);
    return cache.putIfAbsent(key, Column.class, concatenate(field.type(), columns), sizeBytes);
  }

  private static long heapBytes(Place place, DecodedBatch batch, DataType type) {
    boolean boxed = type.kind().isNested() || type.precision() > 18;
    long sizeBytes = 0;
    for (long length : batch.header().nodeLengths()) {
      sizeBytes += Math.min(length, Integer.MAX_VALUE) * (boxed ? BOXED_ENTRY_BYTES : ENTRY_BYTES);
    }
    for (int index = 0; index < batch.header().bufferLengths().length; index++) {
      sizeBytes += batch.buffer(place, index).lengthBytes();
    }
    return sizeBytes;
  }

  private static Vector concatenate(DataType type, List<Column> columns) {
    if (columns.size() == 1) {
      return columns.get(0).toVector();
    }
    VectorBuilder all = new VectorBuilder(type, columns.stream().mapToInt(Column::size).sum());
    for (Column column : columns) {
      Vector part = column.toVector();
      for (int row = 0; row < part.size(); row++) {
        all.appendFrom(part, row);
      }
    }
    return all.build();
  }
}
