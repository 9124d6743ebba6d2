package io.winnow.engine.internal.memory;

import io.winnow.core.internal.column.DoubleVector;
import io.winnow.core.internal.column.LongVector;
import io.winnow.core.internal.column.Vector;
import java.util.AbstractList;
import java.util.Objects;
import java.util.RandomAccess;
import org.jspecify.annotations.Nullable;

/** Some neighbouring values of a vector as a list, which boxes one only when it is read. */
public final class VectorSlice extends AbstractList<@Nullable Object> implements RandomAccess {
  private final Vector values;
  private final int start;
  private final int size;

  public VectorSlice(Vector values, int start, int size) {
    this.values = values;
    this.start = start;
    this.size = size;
  }

  /** Whether each value is a long or a double, and so of one size. */
  boolean holdsWords() {
    return values instanceof LongVector || values instanceof DoubleVector;
  }

  @Override
  public @Nullable Object get(int index) {
    return values.get(start + Objects.checkIndex(index, size));
  }

  @Override
  public int size() {
    return size;
  }
}
