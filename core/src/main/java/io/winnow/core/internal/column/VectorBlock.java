package io.winnow.core.internal.column;

import java.util.List;

/** A block of vectors, which stays valid for ever. */
public record VectorBlock(int rowCount, List<Vector> vectors) implements Block {
  @Override
  public Vector column(int index) {
    return vectors.get(index);
  }
}
