package io.winnow.store.internal.write;

import io.winnow.core.internal.column.LongVector;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.column.VectorBuilder;
import io.winnow.core.internal.type.DataType;
import java.util.HashMap;
import java.util.Map;

/** Turns the batches of one column into codes, and the entries that each batch adds. */
final class DictionaryEncoder {
  record Encoded(Vector codes, Vector newEntries, boolean isDelta) {}

  private final Map<Object, Integer> codesByValue = new HashMap<>();
  private final boolean replacing;
  private boolean started;

  DictionaryEncoder(boolean replacing) {
    this.replacing = replacing;
  }

  Encoded encode(Vector vector) {
    boolean isDelta = started && !replacing;
    started = true;
    if (replacing) {
      codesByValue.clear();
    }
    long[] codes = new long[vector.size()];
    VectorBuilder newEntries = new VectorBuilder(vector.type(), 16);
    for (int row = 0; row < vector.size(); row++) {
      Object value = vector.get(row);
      if (value != null) {
        Integer code = codesByValue.get(value);
        if (code == null) {
          code = codesByValue.size();
          codesByValue.put(value, code);
          newEntries.appendFrom(vector, row);
        }
        codes[row] = code;
      }
    }
    return new Encoded(
        new LongVector(DataType.INTEGER, vector.size(), codes, vector.validity()),
        newEntries.build(),
        isDelta);
  }
}
