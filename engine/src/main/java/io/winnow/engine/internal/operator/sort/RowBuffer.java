package io.winnow.engine.internal.operator.sort;

import static java.util.Objects.requireNonNull;

import io.winnow.core.internal.column.Block;
import io.winnow.core.internal.column.Column;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.column.Vectors;
import io.winnow.core.internal.type.DataType;
import io.winnow.engine.internal.memory.MemoryReservation;
import io.winnow.engine.internal.memory.VectorOperations;
import io.winnow.engine.internal.runtime.Batch;
import io.winnow.engine.internal.runtime.MaterializedRows;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A few rows that one thread keeps as vectors, because it will soon drop most of them. */
final class RowBuffer {
  private final MemoryReservation memory;
  private final List<@Nullable Vector[]> chunks = new ArrayList<>();
  private int rowCount;
  private long heldBytes;

  RowBuffer(MemoryReservation memory) {
    this.memory = memory;
  }

  int rowCount() {
    return rowCount;
  }

  long heldBytes() {
    return heldBytes;
  }

  /** Copies some rows of the columns, among which null stands for one that is not kept. */
  void add(@Nullable Column[] columns, int[] rows, int count) {
    @Nullable Vector[] chunk = new Vector[columns.length];
    long bytes = 0;
    for (int i = 0; i < columns.length; i++) {
      Column column = columns[i];
      if (column != null) {
        Vector values = VectorOperations.compact(column.gather(rows, count));
        bytes += VectorOperations.footprintBytes(values);
        chunk[i] = values;
      }
    }
    heldBytes += bytes;
    memory.reserve(bytes);
    chunks.add(chunk);
    rowCount += count;
  }

  /** Empties it into whole columns. */
  MaterializedRows take(List<DataType> types, BitSet kept) {
    @Nullable Vector[] columns = new Vector[types.size()];
    for (int column = kept.nextSetBit(0); column >= 0; column = kept.nextSetBit(column + 1)) {
      List<Vector> parts = new ArrayList<>(chunks.size());
      for (@Nullable Vector[] chunk : chunks) {
        parts.add(requireNonNull(chunk[column]));
      }
      columns[column] =
          parts.size() == 1
              ? parts.get(0)
              : VectorOperations.concat(types.get(column), parts, rowCount);
    }
    MaterializedRows all = new MaterializedRows(rowCount, columns);
    chunks.clear();
    memory.release(heldBytes);
    heldBytes = 0;
    rowCount = 0;
    return all;
  }

  /** Empties it into a sort. */
  void moveTo(ExternalSort.Writer writer, List<DataType> types, BitSet kept) {
    MaterializedRows all = take(types, kept);
    int[] order = Vectors.allRows(all.rowCount());
    Batch batch = new Batch();
    for (int from = 0; from < order.length; from += Block.MAX_ROWS) {
      writer.accept(
          all.show(batch, order, from, Math.min(order.length, from + Block.MAX_ROWS), List.of()),
          0);
    }
  }
}
