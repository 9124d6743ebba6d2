package io.winnow.core.internal.text;

import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.WinnowException;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.Map;

/** Finds the zone that a statement names. */
public final class TimeZones {
  /** In hours. Each has one meaning wherever it is in common use. */
  private static final Map<String, Integer> ABBREVIATIONS =
      Map.ofEntries(
          Map.entry("Z", 0),
          Map.entry("EST", -5),
          Map.entry("EDT", -4),
          Map.entry("CDT", -5),
          Map.entry("MST", -7),
          Map.entry("MDT", -6),
          Map.entry("PST", -8),
          Map.entry("PDT", -7),
          Map.entry("HST", -10),
          Map.entry("CEST", 2),
          Map.entry("EEST", 3),
          Map.entry("JST", 9));

  private TimeZones() {}

  /** A region in any letter case, an abbreviation or an offset. Throws DateTimeException. */
  public static ZoneId of(String name) {
    Integer hours = ABBREVIATIONS.get(name.toUpperCase(Locale.ROOT));
    if (hours != null) {
      return ZoneOffset.ofHours(hours);
    }
    try {
      return ZoneId.of(name.indexOf(':') == 2 ? name.charAt(0) + "0" + name.substring(1) : name)
          .normalized();
    } catch (DateTimeException e) {
      return ZoneId.of(
              ZoneId.getAvailableZoneIds().stream()
                  .filter(name::equalsIgnoreCase)
                  .findFirst()
                  .orElseThrow(() -> e))
          .normalized();
    }
  }

  /** As {@link #of}, for a name that stands alone. */
  public static ZoneId require(String name) {
    try {
      return of(name);
    } catch (DateTimeException e) {
      throw new WinnowException(
          SqlState.INVALID_ARGUMENT,
          "There is no time zone '" + name + "'. Write one such as UTC, Europe/Paris or +05:30.",
          e);
    }
  }
}
