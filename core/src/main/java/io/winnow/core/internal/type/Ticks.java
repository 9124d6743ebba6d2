package io.winnow.core.internal.type;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;

/** Converts between tick counts and {@code java.time}. A tick is 10^-scale seconds. */
public final class Ticks {
  public static final int MICROS = 6;
  public static final int NANOS = 9;

  private static final long[] PER_SECOND = {1, 1_000, 1_000_000, 1_000_000_000};

  private Ticks() {}

  public static long perSecond(int scale) {
    return PER_SECOND[scale / 3];
  }

  /** Rounds down when the target is coarser; throws ArithmeticException when it does not fit. */
  public static long rescale(long ticks, int fromScale, int toScale) {
    return toScale >= fromScale
        ? Math.multiplyExact(ticks, perSecond(toScale - fromScale))
        : Math.floorDiv(ticks, perSecond(fromScale - toScale));
  }

  /** Rounds down; throws ArithmeticException when the count does not fit. */
  public static long of(long seconds, int nanos, int scale) {
    long fraction = rescale(nanos, 9, scale);
    long perSecond = perSecond(scale);
    // The lowest second fits only together with its fraction.
    return seconds < 0
        ? Math.addExact(Math.multiplyExact(seconds + 1, perSecond), fraction - perSecond)
        : Math.addExact(Math.multiplyExact(seconds, perSecond), fraction);
  }

  /** Whether a date or a timestamp lies in the years 1678 to 2262 that nanoseconds can count. */
  public static boolean fitsNanos(long value, DataType type) {
    long nanosEach =
        type.kind() == Kind.DATE ? EpochDays.ticksPerDay(NANOS) : perSecond(NANOS - type.scale());
    return value >= Long.MIN_VALUE / nanosEach && value <= Long.MAX_VALUE / nanosEach;
  }

  public static long seconds(long ticks, int scale) {
    return Math.floorDiv(ticks, perSecond(scale));
  }

  public static int nanoOfSecond(long ticks, int scale) {
    return (int) rescale(Math.floorMod(ticks, perSecond(scale)), scale, 9);
  }

  public static Instant toInstant(long ticks, int scale) {
    return Instant.ofEpochSecond(seconds(ticks, scale), nanoOfSecond(ticks, scale));
  }

  public static LocalDateTime toDateTime(long ticks, int scale) {
    return LocalDateTime.ofEpochSecond(
        seconds(ticks, scale), nanoOfSecond(ticks, scale), ZoneOffset.UTC);
  }

  public static Duration toDuration(long ticks, int scale) {
    return Duration.ofSeconds(seconds(ticks, scale), nanoOfSecond(ticks, scale));
  }
}
