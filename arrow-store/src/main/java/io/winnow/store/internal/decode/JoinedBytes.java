package io.winnow.store.internal.decode;

import io.winnow.core.internal.column.Column;
import io.winnow.core.internal.column.PackedBytesColumn;
import io.winnow.core.internal.column.Vector;
import io.winnow.store.internal.io.Place;
import java.nio.ByteBuffer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The text or binary values of several small batches, in one buffer. */
final class JoinedBytes extends JoinedColumn implements PackedBytesColumn {
  private final int[] firstBytes;
  private @Nullable ByteBuffer data;

  JoinedBytes(List<Column> parts, Place place, BlockArena arena) {
    super(parts, place, arena);
    firstBytes = new int[parts.size()];
  }

  private PackedBytesColumn part(int part) {
    return (PackedBytesColumn) parts.get(part);
  }

  @Override
  public ByteBuffer data() {
    if (data == null) {
      long total = 0;
      for (int part = 0; part < parts.size(); part++) {
        firstBytes[part] = (int) total;
        total += part(part).data().limit();
        place.checkAllocation(total);
      }
      ByteBuffer joined = BlockArena.firstBytes(arena.take((int) total), (int) total);
      for (int part = 0; part < parts.size(); part++) {
        ByteBuffer own = part(part).data();
        joined.put(firstBytes[part], own, 0, own.limit());
      }
      data = joined;
    }
    return data;
  }

  @Override
  public boolean isInOrder() {
    return parts.stream().allMatch(part -> ((PackedBytesColumn) part).isInOrder());
  }

  /** From the last part back: each writes from index 0, and is then moved to its place. */
  @Override
  public void readSpans(int[] starts, int[] ends) {
    data();
    for (int part = parts.size() - 1; part >= 0; part--) {
      part(part).readSpans(starts, ends);
      move(starts, part);
      move(ends, part);
    }
  }

  private void move(int[] positions, int part) {
    int count = parts.get(part).size();
    int shift = firstBytes[part];
    for (int i = 0; i < count; i++) {
      positions[i] += shift;
    }
    System.arraycopy(positions, 0, positions, firstRows[part], count);
  }

  @Override
  public void readSpans(int[] rows, int count, int[] starts, int[] ends) {
    int[] allStarts = new int[size()];
    int[] allEnds = new int[size()];
    readSpans(allStarts, allEnds);
    for (int i = 0; i < count; i++) {
      starts[i] = allStarts[rows[i]];
      ends[i] = allEnds[rows[i]];
    }
  }

  @Override
  public Vector toVector() {
    return SpannedBytes.toVector(this, place);
  }

  @Override
  public Vector gather(int[] rows, int count) {
    return data == null && count < parts.size()
        ? gatherByParts(rows, count)
        : SpannedBytes.gather(this, place, rows, count);
  }
}
