package io.winnow.store.internal.format;

import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.WinnowException;
import io.winnow.store.internal.io.ByteRange;
import io.winnow.store.internal.io.ByteSource;
import io.winnow.store.internal.io.Place;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.function.LongConsumer;
import org.apache.arrow.flatbuf.DictionaryBatch;
import org.apache.arrow.flatbuf.Footer;
import org.apache.arrow.flatbuf.MessageHeader;
import org.apache.arrow.flatbuf.Schema;

/** Finds the batches of an IPC file or stream. */
final class IpcReader {
  private static final int MAX_PADDING_BYTES = 64;
  private static final int PADDING_PIECE_BYTES = 64 << 10;
  private static final int MESSAGES_PER_PREFETCH = 256;
  private static final int MAX_PREFETCHED_MESSAGE_BYTES = 128 << 10;

  /** Fetching up to this many bytes unasked costs less than waiting for one more request. */
  private static final int STREAM_PIECE_BYTES = 2 << 20;

  private static final int STREAM_PIECES_AHEAD = 16;
  private static final int FOOTER_ENTRY_BYTES = 24;
  private static final int LOCATION_BYTES = 48;

  private final Place file;
  private final ByteSource source;
  private final ByteRange range;
  private final List<BatchLocation> batches = new ArrayList<>();
  private final Map<Long, NavigableMap<Long, List<BatchLocation>>> dictionaries = new HashMap<>();
  private final BitSet columnsWithNulls = new BitSet();
  private final BitSet nodesWithValues = new BitSet();
  private final BiConsumer<BatchLocation, BatchHeader> headers;
  private long prefetchedEnd;
  private int batchCount;
  private int dictionaryCount;
  private long streamBytes;

  IpcReader(
      Place file,
      ByteSource source,
      ByteRange range,
      BiConsumer<BatchLocation, BatchHeader> headers) {
    this.headers = headers;
    this.file = file;
    this.source = source;
    this.range = range;
  }

  FileLayout readFile() {
    ByteBuffer bytes = FileFormat.footer(file, source, FileFormat.IPC_MAGIC);
    Footer footer = Footer.getRootAsFooter(bytes);
    Schema declared = footer.schema();
    if (declared == null) {
      throw file.damaged("its footer has no schema");
    }
    FileSchema schema = SchemaReader.read(file, declared);
    visit(
        Metadata.count(bytes, footer.dictionariesLength(), FOOTER_ENTRY_BYTES),
        footer::dictionaries,
        ByteRange.ALL,
        offset -> addDictionary(offset, false));
    visit(
        Metadata.count(bytes, footer.recordBatchesLength(), FOOTER_ENTRY_BYTES),
        footer::recordBatches,
        range,
        offset -> addBatch(offset, schema));
    return layout(schema);
  }

  /**
   * Goes through the messages that a footer lists, and fetches those that are wanted many at once.
   */
  private void visit(
      int count,
      IntFunction<org.apache.arrow.flatbuf.Block> entries,
      ByteRange wanted,
      LongConsumer reader) {
    for (int first = 0; first < count; first += MESSAGES_PER_PREFETCH) {
      List<ByteRange> messages = new ArrayList<>();
      for (int i = first; i < Math.min(count, first + MESSAGES_PER_PREFETCH); i++) {
        var entry = entries.apply(i);
        messages.add(
            new ByteRange(
                entry.offset(),
                entry.offset() + Math.min(entry.metaDataLength(), MAX_PREFETCHED_MESSAGE_BYTES)));
      }
      source.prefetch(
          messages.stream().filter(message -> wanted.contains(message.start())).toList());
      messages.forEach(message -> reader.accept(message.start()));
      source.forgetBefore(messages.get(messages.size() - 1).end());
    }
  }

  FileLayout readStream() {
    FileSchema schema = SchemaReader.read(file, IpcMessage.read(file, source, 0).schema());
    for (long offset = 0; offset < Math.min(source.sizeBytes(), Math.max(1, range.end())); ) {
      IpcMessage message;
      try {
        long lengthOffset = IpcMessage.lengthOffset(file, source, offset);
        if (IpcMessage.readInt(file, source, lengthOffset) == 0) {
          offset = afterEndMarker(lengthOffset + Integer.BYTES);
          continue;
        }
        message = IpcMessage.read(file, source, offset);
      } catch (WinnowException e) {
        if (e.state() == SqlState.DAMAGED_FILE && source.isGrowing()) {
          // Its writer is in the middle of this message.
          break;
        }
        throw e;
      }
      switch (message.metadata().headerType()) {
        case MessageHeader.DictionaryBatch -> addDictionary(offset, true);
        case MessageHeader.RecordBatch -> addBatch(offset, schema);
        default -> {
          if (offset > 0 && !schema.equals(SchemaReader.read(file, message.schema()))) {
            throw file.damaged("a stream with other columns starts at byte %,d", offset);
          }
        }
      }
      if (!source.isLocal() && offset > 0 && message.bodyBytes() < STREAM_PIECE_BYTES) {
        prefetchStream(message.end());
      }
      offset = message.end();
      streamBytes = offset;
    }
    return layout(schema);
  }

  /** Only one message tells where the next is, so a stream of small ones is fetched whole. */
  private void prefetchStream(long offset) {
    long end = Math.min(range.end(), offset + (long) STREAM_PIECES_AHEAD * STREAM_PIECE_BYTES);
    source.forgetBefore(offset);
    for (prefetchedEnd = Math.max(prefetchedEnd, offset);
        prefetchedEnd < end;
        prefetchedEnd += STREAM_PIECE_BYTES) {
      source.prefetch(List.of(new ByteRange(prefetchedEnd, prefetchedEnd + STREAM_PIECE_BYTES)));
    }
  }

  /**
   * Zeros are padding, and streams that were appended are read on; anything else would be rows
   * lost.
   */
  private long afterEndMarker(long markerEnd) {
    long offset = afterZeros(markerEnd);
    long remainingBytes = source.sizeBytes() - offset;
    if (remainingBytes == 0 || source.sizeBytes() - markerEnd <= MAX_PADDING_BYTES) {
      return source.sizeBytes();
    }
    if (remainingBytes < Integer.BYTES
        || IpcMessage.readInt(file, source, offset) != IpcMessage.CONTINUATION) {
      throw file.damaged("%,d bytes follow the end of the stream", remainingBytes);
    }
    return offset;
  }

  private long afterZeros(long start) {
    long offset = start;
    while (offset < source.sizeBytes()) {
      ByteBuffer piece =
          source.read(offset, (int) Math.min(PADDING_PIECE_BYTES, source.sizeBytes() - offset));
      int other = piece.mismatch(ByteBuffer.allocate(piece.limit()));
      if (other >= 0) {
        return offset + other;
      }
      offset += piece.limit();
    }
    return offset;
  }

  private void addBatch(long offset, FileSchema schema) {
    int number = ++batchCount;
    if (!range.contains(offset)) {
      return;
    }
    Place place = () -> file.describe() + ", batch " + number;
    IpcMessage message = IpcMessage.read(place, source, offset);
    BatchHeader header = HeaderReader.read(place, message, schema.columns());
    for (int column = 0; column < schema.columns().size(); column++) {
      if (header.nullCounts()[schema.columns().get(column).node()] != 0) {
        columnsWithNulls.set(column);
      }
    }
    if (header.rowCount() > 0) {
      file.checkAllocation((long) batches.size() * LOCATION_BYTES);
      batches.add(
          new BatchLocation(
              number, offset, header.rowCount(), header.weight(), header.codec() != null, null));
      header.addNodesWithValues(nodesWithValues);
      headers.accept(batches.get(batches.size() - 1), header);
    }
  }

  private void addDictionary(long offset, boolean inStream) {
    int number = ++dictionaryCount;
    Place place = () -> file.describe() + ", dictionary batch " + number;
    file.checkAllocation(4L * number * LOCATION_BYTES);
    IpcMessage message = IpcMessage.read(place, source, offset);
    DictionaryBatch dictionary = message.dictionary();
    var versions = dictionaries.computeIfAbsent(dictionary.id(), id -> new TreeMap<>());
    if (versions.isEmpty() || !dictionary.isDelta()) {
      if (!inStream && !versions.isEmpty()) {
        throw place.error(
            SqlState.DAMAGED_FILE,
            "it replaces dictionary %d, which a stream may do but a file may not. Export it as a"
                + " stream, or with one dictionary for all batches.",
            dictionary.id());
      }
      versions.put(inStream ? offset : 0, new ArrayList<>());
    }
    versions
        .lastEntry()
        .getValue()
        .add(
            new BatchLocation(
                number, offset, message.batch().length(), 1, message.codec() != null, null));
  }

  private FileLayout layout(FileSchema schema) {
    for (int index = 0; index < schema.columns().size(); index++) {
      ArrowField column = schema.columns().get(index);
      if (column.nullable() || !column.layout().countsItsNulls()) {
        columnsWithNulls.set(index);
      }
    }
    return new FileLayout(
        schema,
        List.copyOf(batches),
        Map.copyOf(dictionaries),
        columnsWithNulls,
        nodesWithValues,
        streamBytes);
  }
}
