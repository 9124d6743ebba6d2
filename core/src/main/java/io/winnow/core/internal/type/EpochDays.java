package io.winnow.core.internal.type;

/**
 * The proleptic Gregorian calendar on days since 1970-01-01. Unlike LocalDate it allocates nothing
 * and covers every timestamp that a file can hold.
 */
public final class EpochDays {
  public static final long SECONDS_PER_DAY = 86_400;

  /** The calendar repeats every 400 years. */
  private static final int DAYS_PER_ERA = 146_097;

  /** From 0000-03-01: a year that starts in March has its leap day last. */
  private static final int DAYS_BEFORE_EPOCH = 719_468;

  private static final int MARCH_TO_JANUARY_DAYS = 306;

  private EpochDays() {}

  public static long ticksPerDay(int scale) {
    return SECONDS_PER_DAY * Ticks.perSecond(scale);
  }

  public static long year(long day) {
    long quarterDays = 4 * (day + DAYS_BEFORE_EPOCH) + 3;
    int inCentury = Math.floorMod(quarterDays, DAYS_PER_ERA) | 3;
    long marchYear = 100 * Math.floorDiv(quarterDays, DAYS_PER_ERA) + inCentury / 1461;
    return inCentury % 1461 / 4 >= MARCH_TO_JANUARY_DAYS ? marchYear + 1 : marchYear;
  }

  public static int month(long day) {
    int fromMarch = (5 * daysSinceMarch(day) + 2) / 153;
    return fromMarch < 10 ? fromMarch + 3 : fromMarch - 9;
  }

  public static int dayOfMonth(long day) {
    return (5 * daysSinceMarch(day) + 2) % 153 / 5 + 1;
  }

  /** From 1 for Monday. */
  public static int isoDayOfWeek(long day) {
    return Math.floorMod(day + 3, 7) + 1;
  }

  /** The Thursday of a week decides which ISO year the week belongs to. */
  public static long thursdayOfWeek(long day) {
    return day - isoDayOfWeek(day) + 4;
  }

  public static long dayOfYear(long day) {
    return day - firstOfMonth(year(day), 1) + 1;
  }

  /** A month outside 1 to 12 lies in another year. */
  public static long firstOfMonth(long year, long month) {
    long marchYear = year + Math.floorDiv(month - 3, 12);
    long leapDays =
        Math.floorDiv(marchYear, 4) - Math.floorDiv(marchYear, 100) + Math.floorDiv(marchYear, 400);
    int inYear = (153 * Math.floorMod(month - 3, 12) + 2) / 5;
    return Math.multiplyExact(marchYear, 365) + leapDays + inYear - DAYS_BEFORE_EPOCH;
  }

  /** A day that the new month lacks becomes its last. */
  public static long plusMonths(long day, long months) {
    long year = year(day);
    long month = Math.addExact(month(day), months);
    return Math.min(
        firstOfMonth(year, month) + dayOfMonth(day) - 1, firstOfMonth(year, month + 1) - 1);
  }

  private static int daysSinceMarch(long day) {
    return (Math.floorMod(4 * (day + DAYS_BEFORE_EPOCH) + 3, DAYS_PER_ERA) | 3) % 1461 / 4;
  }
}
