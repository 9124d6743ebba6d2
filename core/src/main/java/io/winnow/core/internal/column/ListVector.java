package io.winnow.core.internal.column;

import io.winnow.core.internal.type.DataType;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Lists whose elements lie in one vector: row i has those from {@code starts[i]} up to {@code
 * ends[i]}. Only the functions inside an expression see one; its result is {@link ObjectVector#of
 * boxed}.
 */
public record ListVector(
    DataType type, int size, int[] starts, int[] ends, Vector elements, long @Nullable [] validity)
    implements Vector {
  /** A column that can give its lists in this form. */
  public interface Source {
    ListVector gatherLists(int[] rows, int count);
  }

  /** The same lists, whichever form they have. */
  public static ListVector of(Vector lists) {
    if (lists instanceof ListVector flat) {
      return flat;
    }
    int[] starts = new int[lists.size()];
    int[] ends = new int[lists.size()];
    VectorBuilder elements = new VectorBuilder(lists.type().child(0), lists.size());
    for (int row = 0; row < ends.length; row++) {
      starts[row] = elements.size();
      if (lists.get(row) instanceof List<?> list) {
        list.forEach(elements::append);
      }
      ends[row] = elements.size();
    }
    return new ListVector(
        lists.type(), ends.length, starts, ends, elements.build(), lists.validity());
  }

  @Override
  public @Nullable Object get(int row) {
    if (isNull(row)) {
      return null;
    }
    @Nullable Object[] list = new Object[ends[row] - starts[row]];
    for (int i = 0; i < list.length; i++) {
      list[i] = elements.get(starts[row] + i);
    }
    return Arrays.asList(list);
  }

  @Override
  public ListVector gather(int[] rows, int count) {
    int[] gatheredStarts = new int[count];
    int[] gatheredEnds = new int[count];
    for (int i = 0; i < count; i++) {
      gatheredStarts[i] = starts[rows[i]];
      gatheredEnds[i] = ends[rows[i]];
    }
    return new ListVector(
        type, count, gatheredStarts, gatheredEnds, elements, Bits.gather(validity, rows, count));
  }
}
