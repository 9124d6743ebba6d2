package io.winnow.store.internal.decode;

import io.winnow.core.internal.column.ArrayPool;
import io.winnow.core.internal.column.Column;
import io.winnow.core.internal.column.PackedColumn;
import io.winnow.core.internal.column.Primitive;
import io.winnow.core.internal.column.Vector;
import io.winnow.store.internal.io.Place;
import java.nio.ByteBuffer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The fixed-width values of several small batches, read into one buffer. */
final class JoinedNumbers extends JoinedColumn implements PackedColumn {
  private @Nullable ByteBuffer data;

  JoinedNumbers(List<Column> parts, Place place, BlockArena arena) {
    super(parts, place, arena);
  }

  @Override
  public Primitive primitive() {
    return ((PackedColumn) parts.get(0)).primitive();
  }

  @Override
  public ByteBuffer data() {
    if (data == null) {
      int width = primitive().widthBytes();
      byte[] joined = arena.take(size() * width);
      for (int part = 0; part < parts.size(); part++) {
        ((PackedNumbers) parts.get(part)).copyTo(joined, firstRows[part] * width);
      }
      data = BlockArena.firstBytes(joined, size() * width);
    }
    return data;
  }

  @Override
  public Vector toVector() {
    return PackedNumbers.toVector(this, ArrayPool.NONE);
  }

  @Override
  public Vector gather(int[] rows, int count) {
    return PackedNumbers.gather(this, rows, count, ArrayPool.NONE);
  }
}
