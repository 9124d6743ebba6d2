package io.winnow.store.internal.write;

import java.util.ArrayList;
import java.util.List;
import org.apache.arrow.memory.ArrowBuf;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.vector.ipc.message.ArrowFieldNode;
import org.apache.arrow.vector.ipc.message.ArrowRecordBatch;

/** The nodes and buffers of one batch as they are collected. Closing it frees them. */
final class BatchBody implements AutoCloseable {
  private final BufferAllocator allocator;
  private final List<ArrowFieldNode> nodes = new ArrayList<>();
  private final List<ArrowBuf> buffers = new ArrayList<>();

  BatchBody(BufferAllocator allocator) {
    this.allocator = allocator;
  }

  void addNode(int length, int nullCount) {
    nodes.add(new ArrowFieldNode(length, nullCount));
  }

  /** A zeroed buffer for the caller to fill. */
  ArrowBuf addBuffer(long sizeBytes) {
    ArrowBuf buffer = allocator.buffer(sizeBytes);
    buffers.add(buffer);
    return buffer.setZero(0, sizeBytes).writerIndex(sizeBytes);
  }

  /** The caller closes the result. */
  ArrowRecordBatch toRecordBatch(int rowCount) {
    return new ArrowRecordBatch(rowCount, nodes, List.copyOf(buffers));
  }

  @Override
  public void close() {
    buffers.forEach(ArrowBuf::close);
  }
}
