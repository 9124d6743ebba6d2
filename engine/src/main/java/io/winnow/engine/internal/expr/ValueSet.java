package io.winnow.engine.internal.expr;

import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Kind;
import io.winnow.core.internal.type.ValueOrder;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Boxed values of one type, as ascending, disjoint ranges that are not empty. Never holds NULL. */
public final class ValueSet {
  private static final Comparator<Range> BY_LOW_BOUND =
      (left, right) -> {
        if (left.low() == null || right.low() == null) {
          return Boolean.compare(left.low() != null, right.low() != null);
        }
        int order = ValueOrder.compare(left.low(), right.low());
        return order != 0 ? order : Boolean.compare(right.lowIncluded(), left.lowIncluded());
      };

  private final DataType type;
  private final List<Range> ranges;
  private final int hash;

  /** A null bound is no bound. NaN is an ordinary value, above infinity. */
  public record Range(
      @Nullable Object low, boolean lowIncluded, @Nullable Object high, boolean highIncluded) {
    public static Range point(Object value) {
      return new Range(value, true, value, true);
    }

    public boolean isPoint() {
      return low != null && ValueOrder.compare(low, high) == 0;
    }

    private boolean startsAfter(Object value) {
      return low != null && ValueOrder.compare(low, value) >= (lowIncluded ? 1 : 0);
    }

    private boolean endsBefore(Object value) {
      return high != null && ValueOrder.compare(value, high) >= (highIncluded ? 1 : 0);
    }

    private boolean isEmpty() {
      if (low == null) {
        return !highIncluded && Objects.equals(high, Long.MIN_VALUE);
      }
      if (high == null) {
        return !lowIncluded && (low.equals(Long.MAX_VALUE) || low.equals(Double.NaN));
      }
      return startsAfter(high)
          || endsBefore(low)
          || (!lowIncluded && !highIncluded && areNeighbours(low, high));
    }

    private static boolean areNeighbours(Object lower, Object higher) {
      if (lower instanceof BigDecimal first && higher instanceof BigDecimal second) {
        return first.add(first.ulp()).compareTo(second) == 0;
      }
      return lower instanceof Long first && higher instanceof Long second && first + 1 == second;
    }
  }

  /** The ranges must already ascend, apart and not empty; {@link #of} takes any. */
  public ValueSet(DataType type, List<Range> ranges) {
    this.type = type;
    this.ranges = List.copyOf(ranges);
    int mixed = type.kind().ordinal();
    for (Range range : ranges) {
      mixed = (mixed + Objects.hashCode(range.low()) + (range.lowIncluded() ? 1 : 0)) * 0x9E3779B1;
      mixed = (Integer.rotateLeft(mixed, 15) + Objects.hashCode(range.high())) * 0x85EBCA6B;
    }
    this.hash = mixed;
  }

  /** The union of ranges that may be empty, overlap and come in any order. */
  public static ValueSet of(DataType type, List<Range> ranges) {
    List<Range> sorted = new ArrayList<>(ranges);
    sorted.removeIf(Range::isEmpty);
    sorted.sort(BY_LOW_BOUND);
    List<Range> joined = new ArrayList<>(sorted.size());
    for (Range next : sorted) {
      Range last = joined.isEmpty() ? null : joined.get(joined.size() - 1);
      if (last == null || leaveGap(last, next)) {
        joined.add(next);
      } else if (endsLater(next, last)) {
        joined.set(
            joined.size() - 1,
            new Range(last.low(), last.lowIncluded(), next.high(), next.highIncluded()));
      }
    }
    ValueSet set = new ValueSet(type, joined);
    if (type.kind() != Kind.BOOLEAN) {
      return set;
    }
    return new ValueSet(
        type, Stream.of(false, true).filter(set::contains).map(Range::point).toList());
  }

  /** The union of one or more sets of one type. */
  public static ValueSet union(List<ValueSet> sets) {
    List<Range> all = new ArrayList<>();
    sets.forEach(set -> all.addAll(set.ranges));
    return of(sets.get(0).type, all);
  }

  /** The intersection of one or more sets of one type. */
  public static ValueSet intersection(List<ValueSet> sets) {
    return union(sets.stream().map(ValueSet::complement).toList()).complement();
  }

  public DataType type() {
    return type;
  }

  public List<Range> ranges() {
    return ranges;
  }

  public ValueSet complement() {
    List<Range> gaps = new ArrayList<>(ranges.size() + 1);
    Object low = null;
    boolean lowIncluded = false;
    for (Range range : ranges) {
      if (range.low() != null) {
        gaps.add(new Range(low, lowIncluded, range.low(), !range.lowIncluded()));
      }
      if (range.high() == null) {
        return of(type, gaps);
      }
      low = range.high();
      lowIncluded = !range.highIncluded();
    }
    gaps.add(new Range(low, lowIncluded, null, false));
    return of(type, gaps);
  }

  public boolean contains(Object value) {
    return containsAll(value, value);
  }

  /** Whether one range holds every value between the inclusive bounds; null is no bound. */
  public boolean containsAll(@Nullable Object minimum, @Nullable Object maximum) {
    Range range = firstReaching(minimum);
    return range != null
        && (minimum == null ? range.low() == null : !range.startsAfter(minimum))
        && (maximum == null ? range.high() == null : !range.endsBefore(maximum));
  }

  /** Whether a range meets the values between the inclusive bounds; null is no bound. */
  public boolean containsAny(@Nullable Object minimum, @Nullable Object maximum) {
    Range range = firstReaching(minimum);
    return range != null && (maximum == null || !range.startsAfter(maximum));
  }

  private @Nullable Range firstReaching(@Nullable Object value) {
    int first = 0;
    int end = ranges.size();
    while (value != null && first < end) {
      int middle = (first + end) >>> 1;
      if (ranges.get(middle).endsBefore(value)) {
        first = middle + 1;
      } else {
        end = middle;
      }
    }
    return first < ranges.size() ? ranges.get(first) : null;
  }

  private static boolean leaveGap(Range earlier, Range later) {
    Object low = earlier.high();
    Object high = later.low();
    return low != null
        && high != null
        && !new Range(low, !earlier.highIncluded(), high, !later.lowIncluded()).isEmpty();
  }

  private static boolean endsLater(Range range, Range other) {
    // ValueOrder puts null last, which suits a missing upper bound.
    int order = ValueOrder.compare(range.high(), other.high());
    return order > 0 || (order == 0 && range.highIncluded());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ValueSet set
        && hash == set.hash
        && type.equals(set.type)
        && ranges.equals(set.ranges);
  }

  @Override
  public int hashCode() {
    return hash;
  }

  @Override
  public String toString() {
    return type + " " + ranges;
  }
}
