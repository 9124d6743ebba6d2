package io.winnow.store.internal.format;

import io.winnow.store.internal.codec.Codec;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * The nodes and buffers of a batch. Each buffer is known to lie in the file.
 *
 * @param firstBuffers for each node, the index of its validity bitmap, which its other buffers
 *     follow
 * @param bufferOffsets from the start of the file
 * @param dataBufferCounts for each node of views, the buffers that hold its long values
 */
public record BatchHeader(
    long rowCount,
    long[] nodeLengths,
    long[] nullCounts,
    int[] firstBuffers,
    long[] bufferOffsets,
    long[] bufferLengths,
    int[] dataBufferCounts,
    @Nullable Codec codec) {
  /** Keeps every product of a row count and a width within a long. */
  static final long MAX_LENGTH = 1L << 40;

  private static final long MAX_BLOCK_BYTES = 32 << 20;
  private static final long MAX_BLOCK_COLUMN_BYTES = 2 << 20;
  private static final int BOXED_ELEMENT_BYTES = 16;
  private static final int ASSUMED_COMPRESSION_RATIO = 4;

  /** How many blocks it takes to hold the batch, by its size alone. It may be a fraction. */
  double weight() {
    double largestBytes = 0;
    double totalBytes = 0;
    for (long length : bufferLengths) {
      double plainBytes = codec == null ? length : (double) length * ASSUMED_COMPRESSION_RATIO;
      largestBytes = Math.max(largestBytes, plainBytes);
      totalBytes += plainBytes;
    }
    for (long length : nodeLengths) {
      largestBytes = Math.max(largestBytes, (double) length * BOXED_ELEMENT_BYTES);
    }
    return Math.max(largestBytes / MAX_BLOCK_COLUMN_BYTES, totalBytes / MAX_BLOCK_BYTES);
  }

  /** Adds the nodes that have a value which is not NULL. */
  void addNodesWithValues(BitSet nodes) {
    for (int node = 0; node < nodeLengths.length; node++) {
      if (nodeLengths[node] > Math.max(0, nullCounts[node])) {
        nodes.set(node);
      }
    }
  }

  /** The heap that this header takes. */
  public long sizeBytes() {
    return 200 + 24L * nodeLengths.length + 16L * bufferLengths.length;
  }
}
