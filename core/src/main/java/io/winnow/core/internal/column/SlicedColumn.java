package io.winnow.core.internal.column;

import io.winnow.core.internal.type.DataType;
import org.jspecify.annotations.Nullable;

/**
 * Fixed-width values as bit planes. A value's key is what {@link LongVector} would hold, or a
 * float's {@link io.winnow.core.internal.type.ValueOrder#sortKey}. The planes hold codes that never
 * fall as keys rise. What they hold under a NULL is arbitrary.
 *
 * <p>It is no interface because Java 17 remembers for each class only the last interface that it
 * was tested for, in a word that all threads then fight over.
 */
public abstract class SlicedColumn implements Column {
  private final DataType type;
  private final BitPlanes planes;
  private final long leastKey;
  private final long greatestKey;
  private final long @Nullable [] validity;

  /**
   * No value has a key outside the two. They are those of values, unless one is an infinity or a
   * NaN.
   */
  protected SlicedColumn(Vector values, BitPlanes planes, long leastKey, long greatestKey) {
    this.type = values.type();
    this.planes = planes;
    this.leastKey = leastKey;
    this.greatestKey = greatestKey;
    this.validity = values.validity();
  }

  /** Whether a code is its key less the least. If not, several keys share a code. */
  public abstract boolean isExact();

  /** The code for any key from the least to the greatest. */
  public abstract long codeOf(long key);

  /** Writes the keys of the first {@code count} of {@code rows}, from index 0. */
  public abstract void readKeys(int[] rows, int count, long[] keys);

  public final BitPlanes planes() {
    return planes;
  }

  public final long leastKey() {
    return leastKey;
  }

  public final long greatestKey() {
    return greatestKey;
  }

  @Override
  public final DataType type() {
    return type;
  }

  @Override
  public final int size() {
    return planes.rowCount();
  }

  @Override
  public final long @Nullable [] validity() {
    return validity;
  }
}
