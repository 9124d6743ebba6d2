package io.winnow.core.internal.type;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The one order of values, shared by filters, skipping, grouping and sorting. */
public final class ValueOrder {
  private ValueOrder() {}

  /** Compares boxed values of one type. NULL, also inside a nested value, sorts last. */
  public static int compare(@Nullable Object left, @Nullable Object right) {
    if (left == null || right == null) {
      return Boolean.compare(left == null, right == null);
    }
    if (left instanceof Long a && right instanceof Long b) {
      return a.compareTo(b);
    }
    if (left instanceof Double a && right instanceof Double b) {
      return Long.compare(sortKey(a), sortKey(b));
    }
    if (left instanceof String a && right instanceof String b) {
      return compareCodePoints(a, b);
    }
    if (left instanceof List<?> a && right instanceof List<?> b) {
      return compareLists(a, b);
    }
    if (left instanceof Comparable<?> && left.getClass() == right.getClass()) {
      @SuppressWarnings("unchecked")
      Comparable<Object> comparable = (Comparable<Object>) left;
      return comparable.compareTo(right);
    }
    return left.equals(right) ? 0 : compareCodePoints(left.toString(), right.toString());
  }

  /** A long that orders as the double does: NaN is greatest, and -0.0 equals 0.0. */
  public static long sortKey(double value) {
    long bits = Double.doubleToLongBits(value + 0.0);
    return bits ^ ((bits >> 63) >>> 1);
  }

  /** The double whose {@link #sortKey} this is. */
  public static double fromSortKey(long key) {
    return Double.longBitsToDouble(key ^ ((key >> 63) >>> 1));
  }

  private static int compareCodePoints(String left, String right) {
    int shared = Math.min(left.length(), right.length());
    for (int i = 0; i < shared; i++) {
      char a = left.charAt(i);
      char b = right.charAt(i);
      if (a != b) {
        // A surrogate belongs to a code point above every single char.
        boolean aSurrogate = Character.isSurrogate(a);
        return aSurrogate == Character.isSurrogate(b) ? a - b : aSurrogate ? 1 : -1;
      }
    }
    return left.length() - right.length();
  }

  private static int compareLists(List<?> left, List<?> right) {
    int shared = Math.min(left.size(), right.size());
    for (int i = 0; i < shared; i++) {
      int order = compare(left.get(i), right.get(i));
      if (order != 0) {
        return order;
      }
    }
    return left.size() - right.size();
  }
}
