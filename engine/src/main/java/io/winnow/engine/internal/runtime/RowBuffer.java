package io.winnow.engine.internal.runtime;

import static java.util.Objects.requireNonNull;

import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.error.Cancellation;
import io.winnow.core.internal.type.DataType;
import io.winnow.engine.internal.memory.MemoryReservation;
import io.winnow.engine.internal.memory.VectorOperations;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One thread's kept rows, in chunks, which {@link #merge} puts back in the input's order. */
public final class RowBuffer {
  private static final int CHUNK_OVERHEAD_BYTES = 64;

  private final MemoryReservation memory;
  private final List<Chunk> chunks = new ArrayList<>();
  private long rowCount;

  private record Chunk(int ordinal, @Nullable Vector[] columns) {}

  public RowBuffer(MemoryReservation memory) {
    this.memory = memory;
  }

  public long rowCount() {
    return rowCount;
  }

  /**
   * @param columns null for those not kept; the buffer takes the array over
   */
  public void add(int ordinal, int count, @Nullable Vector[] columns) {
    memory.reserve(chunkBytes(columns.length));
    for (int i = 0; i < columns.length; i++) {
      Vector column = columns[i];
      if (column != null) {
        memory.reserve(VectorOperations.footprintBytes(column));
        columns[i] = VectorOperations.compact(column);
      }
    }
    chunks.add(new Chunk(ordinal, columns));
    rowCount += count;
  }

  /** Empties the buffers into one set, whose columns stay reserved. */
  public static MaterializedRows merge(
      List<RowBuffer> buffers, List<DataType> types, BitSet kept, Cancellation cancellation) {
    MemoryReservation memory = buffers.get(0).memory;
    List<Chunk> chunks = new ArrayList<>();
    long total = 0;
    for (RowBuffer buffer : buffers) {
      chunks.addAll(buffer.chunks);
      total += buffer.rowCount;
      buffer.chunks.clear();
      buffer.rowCount = 0;
    }
    chunks.sort(Comparator.comparingInt(Chunk::ordinal));
    int rowCount = MemoryReservation.checkedLength(total);
    List<@Nullable Vector> columns = new ArrayList<>();
    for (int column = 0; column < types.size(); column++) {
      cancellation.check();
      columns.add(
          kept.get(column)
              ? takeColumn(chunks, column, types.get(column), rowCount, memory)
              : null);
    }
    memory.release(chunks.size() * chunkBytes(types.size()));
    return new MaterializedRows(rowCount, columns);
  }

  private static Vector takeColumn(
      List<Chunk> chunks, int column, DataType type, int rowCount, MemoryReservation memory) {
    List<Vector> parts = new ArrayList<>(chunks.size());
    long partBytes = 0;
    for (Chunk chunk : chunks) {
      Vector part = requireNonNull(chunk.columns()[column]);
      chunk.columns()[column] = null;
      parts.add(part);
      partBytes += VectorOperations.footprintBytes(part);
    }
    if (parts.size() == 1) {
      return parts.get(0);
    }
    memory.reserve(partBytes);
    Vector whole = VectorOperations.concat(type, parts, rowCount);
    memory.release(2 * partBytes - VectorOperations.footprintBytes(whole));
    return whole;
  }

  private static long chunkBytes(int columnCount) {
    return CHUNK_OVERHEAD_BYTES + (long) Integer.BYTES * columnCount;
  }
}
