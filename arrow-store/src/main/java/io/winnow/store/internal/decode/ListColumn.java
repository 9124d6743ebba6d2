package io.winnow.store.internal.decode;

import io.winnow.core.internal.column.Bits;
import io.winnow.core.internal.column.Column;
import io.winnow.core.internal.column.ListVector;
import io.winnow.core.internal.column.ObjectVector;
import io.winnow.core.internal.column.Primitive;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.type.Kind;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;

/** Lists of every layout, and maps, which are lists of entries. */
final class ListColumn extends SliceColumn implements ListVector.Source {
  ListColumn(Slice slice) {
    super(slice);
  }

  @Override
  public Vector gather(int[] rows, int count) {
    ListVector lists = gatherLists(rows, count);
    ObjectVector boxed = ObjectVector.of(lists);
    for (int row = 0; type().kind() == Kind.MAP && row < count; row++) {
      if (boxed.get(row) instanceof List<?> entries
          && !entries.stream()
              .allMatch(entry -> entry instanceof List<?> pair && pair.get(0) != null)) {
        throw slice.damaged("a map has a NULL key");
      }
    }
    return boxed;
  }

  @Override
  public ListVector gatherLists(int[] rows, int count) {
    long[] valid = Bits.gather(validity(), rows, count);
    long[] starts = new long[count];
    long[] ends = new long[count];
    readSpans(rows, starts, ends);
    long first = Long.MAX_VALUE;
    long last = 0;
    long total = 0;
    for (int i = 0; i < count; i++) {
      if (!isValid(valid, i)) {
        ends[i] = starts[i];
      } else if (starts[i] != ends[i]) {
        slice.checkChildRange(0, starts[i], ends[i]);
        first = Math.min(first, starts[i]);
        last = Math.max(last, ends[i]);
        total += ends[i] - starts[i];
        NestedValueBoxer.checkRoom(slice, total);
      }
    }
    int[] positions = new int[(int) total];
    int[] listStarts = new int[count];
    int[] listEnds = new int[count];
    for (int i = 0, next = 0; i < count; i++) {
      listStarts[i] = next;
      for (long position = starts[i]; position < ends[i]; position++) {
        positions[next++] = (int) (position - first);
      }
      listEnds[i] = next;
    }
    Column span = slice.child(0, Math.min(first, last), last, null).toColumn();
    Vector elements = span.gather(positions, positions.length);
    slice.checkAllocation(NestedValueBoxer.sizeBytes(elements));
    return new ListVector(type(), count, listStarts, listEnds, elements, valid);
  }

  private void readSpans(int[] rows, long[] starts, long[] ends) {
    Primitive primitive = slice.primitive();
    int width = primitive.widthBytes();
    switch (slice.field().layout()) {
      case LISTS -> {
        ByteBuffer offsets = slice.numbers(1, width, slice.from(), size() + 1L);
        Arrays.setAll(starts, i -> LittleEndian.get(offsets, primitive, rows[i]));
        Arrays.setAll(ends, i -> LittleEndian.get(offsets, primitive, rows[i] + 1));
      }
      case LIST_VIEWS -> {
        ByteBuffer offsets = slice.numbers(1, width);
        ByteBuffer sizes = slice.numbers(2, width);
        Arrays.setAll(starts, i -> LittleEndian.get(offsets, primitive, rows[i]));
        Arrays.setAll(ends, i -> starts[i] + LittleEndian.get(sizes, primitive, rows[i]));
      }
      default -> {
        Arrays.setAll(starts, i -> slice.scaled(slice.from() + rows[i]));
        Arrays.setAll(ends, i -> slice.scaled(slice.from() + rows[i] + 1));
      }
    }
  }
}
