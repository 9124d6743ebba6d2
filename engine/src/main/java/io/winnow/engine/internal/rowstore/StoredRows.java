package io.winnow.engine.internal.rowstore;

import io.winnow.core.internal.column.ArrayPool;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.type.DataType;
import io.winnow.engine.internal.memory.MemoryReservation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Rows that were read from a store, of any number. A column is decoded when it is asked for.
 * Thread-safe.
 */
public final class StoredRows {
  private final List<DataType> types;
  private final int[] columns;
  private final BoxedValueCodec boxedValues;
  private final List<Fragment> fragments = new ArrayList<>();
  private int rowCount;

  /**
   * @param columnStarts for each kept column
   */
  record Fragment(byte[] page, int rowCount, int[] columnStarts) {}

  StoredRows(List<DataType> types, int[] columns, BoxedValueCodec boxedValues) {
    this.types = types;
    this.columns = columns;
    this.boxedValues = boxedValues;
  }

  void add(byte[] page, int offset, int lengthBytes) {
    for (int at = offset; at < offset + lengthBytes; at += PageBytes.getInt(page, at)) {
      int[] starts = new int[columns.length];
      for (int i = 0, start = at + RowWriter.HEADER_BYTES; i < starts.length; i++) {
        starts[i] = start;
        start += PageBytes.getInt(page, start);
      }
      int count = PageBytes.getInt(page, at + Integer.BYTES);
      fragments.add(new Fragment(page, count, starts));
      rowCount = MemoryReservation.checkedLength((long) rowCount + count);
    }
  }

  public int rowCount() {
    return rowCount;
  }

  /** How many columns the store has, kept or not. */
  public int width() {
    return types.size();
  }

  public boolean keeps(int column) {
    return Arrays.binarySearch(columns, column) >= 0;
  }

  public Vector decode(int column, ArrayPool pool) {
    return new ColumnReader(
            types.get(column),
            fragments,
            Arrays.binarySearch(columns, column),
            rowCount,
            boxedValues,
            pool)
        .read();
  }

  /** The kept columns. */
  public List<Vector> decodeList(ArrayPool pool) {
    List<Vector> vectors = new ArrayList<>(columns.length);
    for (int column : columns) {
      vectors.add(decode(column, pool));
    }
    return vectors;
  }

  /** Every column, with null for those that are not kept. */
  public @Nullable Vector[] decodeAll(ArrayPool pool) {
    @Nullable Vector[] vectors = new Vector[types.size()];
    for (int column : columns) {
      vectors[column] = decode(column, pool);
    }
    return vectors;
  }
}
