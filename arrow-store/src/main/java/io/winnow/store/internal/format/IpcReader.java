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
import org.apache.arrow.flatbuf.DictionaryBatch;
import org.apache.arrow.flatbuf.Footer;
import org.apache.arrow.flatbuf.MessageHeader;
import org.apache.arrow.flatbuf.Schema;

/** Finds the batches of an IPC file or stream. */
final class IpcReader {
  private static final int MAX_PADDING_BYTES = 64;
  private static final int FOOTER_ENTRY_BYTES = 24;
  private static final int LOCATION_BYTES = 48;

  private final Place file;
  private final ByteSource source;
  private final ByteRange range;
  private final List<BatchLocation> batches = new ArrayList<>();
  private final Map<Long, NavigableMap<Long, List<BatchLocation>>> dictionaries = new HashMap<>();
  private final BitSet columnsWithNulls = new BitSet();
  private int batchCount;
  private int dictionaryCount;
  private long streamBytes;

  IpcReader(Place file, ByteSource source, ByteRange range) {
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
    for (int i = 0;
        i < Metadata.count(bytes, footer.dictionariesLength(), FOOTER_ENTRY_BYTES);
        i++) {
      addDictionary(footer.dictionaries(i).offset(), false);
    }
    for (int i = 0;
        i < Metadata.count(bytes, footer.recordBatchesLength(), FOOTER_ENTRY_BYTES);
        i++) {
      addBatch(footer.recordBatches(i).offset(), schema);
    }
    return layout(schema);
  }

  FileLayout readStream() {
    FileSchema schema = SchemaReader.read(file, IpcMessage.read(file, source, 0).schema());
    for (long offset = 0; offset < source.sizeBytes(); ) {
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
      offset = message.end();
      streamBytes = offset;
    }
    return layout(schema);
  }

  /** Streams that were appended to one file are read on; anything else would be rows lost. */
  private long afterEndMarker(long offset) {
    long remainingBytes = source.sizeBytes() - offset;
    if (remainingBytes <= MAX_PADDING_BYTES) {
      return source.sizeBytes();
    }
    if (IpcMessage.readInt(file, source, offset) != IpcMessage.CONTINUATION) {
      throw file.damaged("%,d bytes follow the end of the stream", remainingBytes);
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
        schema, List.copyOf(batches), Map.copyOf(dictionaries), columnsWithNulls, streamBytes);
  }
}
