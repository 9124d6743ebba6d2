package io.winnow.store.internal.format;

import static java.util.Objects.requireNonNull;

import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.WinnowException;
import io.winnow.store.internal.io.Place;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.apache.arrow.flatbuf.Buffer;
import org.apache.arrow.flatbuf.FieldNode;
import org.apache.arrow.flatbuf.MetadataVersion;
import org.apache.arrow.flatbuf.RecordBatch;

/** Matches the nodes and buffers of a message to the fields that it should hold. */
final class HeaderReader {
  private static final int STRUCT_BYTES = 16;

  private final Place place;
  private final IpcMessage message;
  private final RecordBatch batch;
  private final BatchHeader header;
  private final FieldNode node = new FieldNode();
  private int nextNode;
  private int nextBuffer;
  private int nextView;
  private int buffersOfUnknownType;

  private HeaderReader(Place place, IpcMessage message) {
    this.place = place;
    this.message = message;
    this.batch = message.batch();
    int nodes = Metadata.count(batch.getByteBuffer(), batch.nodesLength(), STRUCT_BYTES);
    int buffers = Metadata.count(batch.getByteBuffer(), batch.buffersLength(), STRUCT_BYTES);
    place.checkAllocation(24L * nodes + 16L * buffers);
    this.header =
        new BatchHeader(
            batch.length(),
            new long[nodes],
            new long[nodes],
            new int[nodes],
            new long[buffers],
            new long[buffers],
            new int[nodes],
            message.codec());
  }

  static BatchHeader read(Place place, IpcMessage message, List<ArrowField> columns) {
    return new HeaderReader(place, message).read(columns);
  }

  private BatchHeader read(List<ArrowField> columns) {
    shareOutSpareBuffers(columns);
    for (ArrowField column : columns) {
      readNode(column);
      if (header.nodeLengths()[column.node()] != header.rowCount()) {
        throw place.damaged(
            "it has %,d rows but column \"%s\" has %,d",
            header.rowCount(), column.name(), header.nodeLengths()[column.node()]);
      }
    }
    if (nextNode != header.nodeLengths().length || nextBuffer != header.bufferLengths().length) {
      throw mismatch();
    }
    Buffer buffer = new Buffer();
    for (int i = 0; i < nextBuffer; i++) {
      long offset = batch.buffers(buffer, i).offset();
      long length = buffer.length();
      if (length != 0 && (offset < 0 || length < 0 || length > message.bodyBytes() - offset)) {
        throw place.damaged(
            "a buffer of %,d bytes at %,d lies outside the batch's %,d",
            length, offset, message.bodyBytes());
      }
      header.bufferOffsets()[i] = length == 0 ? 0 : message.bodyOffset() + offset;
      header.bufferLengths()[i] = length;
    }
    return header;
  }

  /** The fields of an unknown type have the buffers that no other has. */
  private void shareOutSpareBuffers(List<ArrowField> columns) {
    if (!hasUnknownType(columns)) {
      return;
    }
    List<ArrowField> nodes = new ArrayList<>(columns);
    List<String> unknown = new ArrayList<>();
    long spare = header.bufferLengths().length;
    for (int i = 0; i < nodes.size(); i++) {
      ArrowField field = nodes.get(i);
      nodes.addAll(field.childNodes());
      spare -= field.layout().bufferCount() - (hasLostBitmap(field) ? 1 : 0);
      spare -= field.layout() == Layout.BYTE_VIEWS ? readDataBufferCount() : 0;
      if (field.layout() == Layout.UNKNOWN_TYPE) {
        unknown.add(requireNonNull(field.storage().unknown()));
      }
    }
    if (spare < 0) {
      throw mismatch();
    } else if (Set.copyOf(unknown).size() > 1 || nextView != batch.variadicBufferCountsLength()) {
      throw place.error(
          SqlState.NOT_SUPPORTED,
          "it has %s, which cannot be read, and the other columns cannot be told from it. Export it as another type.",
          unknown.get(0));
    }
    nextView = 0;
    buffersOfUnknownType = (int) spare / unknown.size();
  }

  private static boolean hasUnknownType(List<ArrowField> fields) {
    for (ArrowField field : fields) {
      if (field.layout() == Layout.UNKNOWN_TYPE || hasUnknownType(field.childNodes())) {
        return true;
      }
    }
    return false;
  }

  private boolean hasLostBitmap(ArrowField field) {
    return field.layout().isUnion() && message.metadata().version() >= MetadataVersion.V5;
  }

  private void readNode(ArrowField field) {
    int index = nextNode++;
    if (index >= header.nodeLengths().length) {
      throw mismatch();
    }
    long length = batch.nodes(node, index).length();
    if (length < 0 || length > BatchHeader.MAX_LENGTH || node.nullCount() > length) {
      throw place.damaged(
          "\"%s\" claims %,d values, %,d of them NULL", field.name(), length, node.nullCount());
    }
    boolean lostBitmap = hasLostBitmap(field);
    int bufferCount =
        field.layout() == Layout.UNKNOWN_TYPE ? buffersOfUnknownType : field.layout().bufferCount();
    header.nodeLengths()[index] = length;
    header.nullCounts()[index] = lostBitmap || bufferCount == 0 ? 0 : node.nullCount();
    header.firstBuffers()[index] = lostBitmap ? nextBuffer - 1 : nextBuffer;
    if (field.layout() == Layout.BYTE_VIEWS) {
      header.dataBufferCounts()[index] = readDataBufferCount();
    }
    nextBuffer = header.firstBuffers()[index] + bufferCount + header.dataBufferCounts()[index];
    for (ArrowField child : field.childNodes()) {
      readNode(child);
    }
  }

  private int readDataBufferCount() {
    long count =
        nextView < batch.variadicBufferCountsLength() ? batch.variadicBufferCounts(nextView++) : -1;
    if (count < 0 || count > header.bufferLengths().length - nextBuffer) {
      throw mismatch();
    }
    return (int) count;
  }

  private WinnowException mismatch() {
    return place.damaged(
        "its %,d nodes and %,d buffers do not match the schema",
        header.nodeLengths().length, header.bufferLengths().length);
  }
}
