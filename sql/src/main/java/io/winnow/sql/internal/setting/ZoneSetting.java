package io.winnow.sql.internal.setting;

import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.WinnowException;
import io.winnow.core.internal.text.TimeZones;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The values of TimeZone. In a name such as {@code UTC+3}, as in POSIX, a plus sign means west. */
final class ZoneSetting {
  private static final Pattern HOURS = Pattern.compile("[+-]?\\d{1,2}(\\.\\d{1,4})?");
  private static final Pattern POSIX =
      Pattern.compile("(?:[A-Za-z]{3,}|<[^>]*>)?([+-]?)(\\d{1,2})(?::(\\d\\d)(?::(\\d\\d))?)?");

  private ZoneSetting() {}

  static String name(ZoneId zone) {
    if (!(zone instanceof ZoneOffset offset)) {
      return zone.getId();
    }
    String east = offset.getId().replaceFirst("^(...):00$", "$1");
    return offset.getTotalSeconds() == 0
        ? "UTC"
        : "<" + east + ">" + (east.startsWith("+") ? "-" : "+") + east.substring(1);
  }

  /** What SHOW gives for a value. Throws if it names no zone. */
  static String shown(String value) {
    ZoneId zone = zone(value);
    return HOURS.matcher(value).matches()
            || !(zone instanceof ZoneOffset)
            || value.matches("(?i)utc|z")
        ? name(zone)
        : value;
  }

  static ZoneId zone(String value) {
    Matcher posix = POSIX.matcher(value);
    try {
      if (HOURS.matcher(value).matches()) {
        return ZoneOffset.ofTotalSeconds((int) Math.round(Double.parseDouble(value) * 3600));
      } else if (posix.matches()) {
        int seconds = part(posix, 2) * 3600 + part(posix, 3) * 60 + part(posix, 4);
        return ZoneOffset.ofTotalSeconds(posix.group(1).equals("-") ? seconds : -seconds);
      }
    } catch (DateTimeException e) {
      throw new WinnowException(
          SqlState.INVALID_ARGUMENT, "The time zone '" + value + "' is over 18 hours from UTC.", e);
    }
    return TimeZones.require(value);
  }

  private static int part(Matcher posix, int group) {
    return posix.group(group) == null ? 0 : Integer.parseInt(posix.group(group));
  }
}
