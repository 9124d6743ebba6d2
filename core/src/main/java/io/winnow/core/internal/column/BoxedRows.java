package io.winnow.core.internal.column;

import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Field;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Converts between blocks and rows of boxed values, for operators that work a row at a time. */
public final class BoxedRows {
  private BoxedRows() {}

  public static List<@Nullable Object> get(VectorBlock block, int row) {
    List<@Nullable Object> values = new ArrayList<>(block.vectors().size());
    for (Vector vector : block.vectors()) {
      values.add(vector.get(row));
    }
    return values;
  }

  /** Takes up to a block's worth of rows; null if there are none. */
  public static @Nullable VectorBlock nextBlock(
      List<DataType> types, Iterator<? extends List<? extends @Nullable Object>> rows) {
    List<VectorBuilder> builders = types.stream().map(type -> new VectorBuilder(type, 0)).toList();
    int count = 0;
    for (; count < Block.MAX_ROWS && rows.hasNext(); count++) {
      List<? extends @Nullable Object> row = rows.next();
      for (int column = 0; column < types.size(); column++) {
        builders.get(column).append(row.get(column));
      }
    }
    return count == 0
        ? null
        : new VectorBlock(count, builders.stream().map(VectorBuilder::build).toList());
  }

  public static List<VectorBlock> toBlocks(
      List<Field> fields, Iterator<? extends List<? extends @Nullable Object>> rows) {
    List<DataType> types = fields.stream().map(Field::type).toList();
    List<VectorBlock> blocks = new ArrayList<>();
    for (VectorBlock block = nextBlock(types, rows);
        block != null;
        block = nextBlock(types, rows)) {
      blocks.add(block);
    }
    return blocks;
  }

  /** Rows that are already in memory. */
  public static BlockStream stream(List<VectorBlock> blocks) {
    Iterator<VectorBlock> remaining = blocks.iterator();
    return new BlockStream() {
      @Override
      public @Nullable VectorBlock next() {
        return remaining.hasNext() ? remaining.next() : null;
      }

      @Override
      public void close() {}
    };
  }
}
