package io.winnow.core.internal.type;

/** Comparisons with no branch to mispredict. Each gives all ones for true, and 0 for false. */
public final class Signs {
  private Signs() {}

  public static long whereLess(long left, long right) {
    return whereNegative(left - right, left, right);
  }

  /** The sign of the difference of two longs, less any borrow, mended where that overflowed. */
  public static long whereNegative(long difference, long left, long right) {
    return (difference ^ ((left ^ right) & (difference ^ left))) >> 63;
  }
}
