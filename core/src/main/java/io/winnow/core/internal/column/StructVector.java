package io.winnow.core.internal.column;

import io.winnow.core.internal.type.DataType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Structs with a vector for each field, which holds anything where the struct is NULL. Only the
 * functions inside an expression see one; its result is {@link ObjectVector#of boxed}.
 */
public record StructVector(DataType type, int size, List<Vector> fields, long @Nullable [] validity)
    implements Vector {
  /** The same structs, whichever form they have. */
  public static StructVector of(Vector structs) {
    if (structs instanceof StructVector flat) {
      return flat;
    }
    List<Vector> fields = new ArrayList<>();
    for (int field = 0; field < structs.type().children().size(); field++) {
      VectorBuilder values = new VectorBuilder(structs.type().child(field), structs.size());
      for (int row = 0; row < structs.size(); row++) {
        values.append(structs.get(row) instanceof List<?> struct ? struct.get(field) : null);
      }
      fields.add(values.build());
    }
    return new StructVector(structs.type(), structs.size(), fields, structs.validity());
  }

  @Override
  public @Nullable Object get(int row) {
    if (isNull(row)) {
      return null;
    }
    @Nullable Object[] struct = new Object[fields.size()];
    for (int field = 0; field < struct.length; field++) {
      struct[field] = fields.get(field).get(row);
    }
    return Arrays.asList(struct);
  }

  @Override
  public StructVector gather(int[] rows, int count) {
    return gather(rows, count, ArrayPool.NONE);
  }

  @Override
  public StructVector gather(int[] rows, int count, ArrayPool pool) {
    return new StructVector(
        type,
        count,
        fields.stream().map(field -> field.gather(rows, count, pool)).toList(),
        Bits.gather(validity, rows, count));
  }
}
