package io.winnow.engine.internal.text.template;

import io.winnow.core.internal.type.EpochDays;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A template of only YYYY, MM, DD, HH24, MI, SS and ASCII characters, whose texts all have one
 * shape.
 */
public final class FixedTemplate {
  /** In place of a value, for a text or a time that needs the full rules. */
  public static final long IRREGULAR = Long.MIN_VALUE;

  private static final List<TimeKeyword> FIELDS =
      List.of(
          TimeKeyword.YYYY,
          TimeKeyword.MM,
          TimeKeyword.DD,
          TimeKeyword.HH24,
          TimeKeyword.MI,
          TimeKeyword.SS);

  /** With 0 for each digit. */
  private final byte[] shape;

  /** By field; -1 for one that it lacks. */
  private final int[] places;

  private FixedTemplate(byte[] shape, int[] places) {
    this.shape = shape;
    this.places = places;
  }

  static @Nullable FixedTemplate of(List<TimePattern.Item> items) {
    StringBuilder shape = new StringBuilder();
    int[] places = {-1, -1, -1, -1, -1, -1};
    for (TimePattern.Item item : items) {
      int field = item.keyword() == null ? -1 : FIELDS.indexOf(item.keyword());
      char written = item.written().charAt(0);
      if (item.keyword() == null && written > 0 && written < 0x80 && !Character.isDigit(written)) {
        shape.append(written);
      } else if (field >= 0 && places[field] < 0 && item.padded() && item.ordinal().isEmpty()) {
        places[field] = shape.length();
        shape.append("\0".repeat(FIELDS.get(field).width));
      } else {
        return null;
      }
    }
    return new FixedTemplate(shape.toString().getBytes(StandardCharsets.US_ASCII), places);
  }

  public int length() {
    return shape.length;
  }

  /**
   * Writes the time on a wall clock, given as seconds since 1970. False if its year has not four
   * digits.
   */
  public boolean write(long seconds, byte[] text, int at) {
    long day = Math.floorDiv(seconds, EpochDays.SECONDS_PER_DAY);
    long year = EpochDays.year(day);
    if (year < 1 || year > 9999) {
      return false;
    }
    System.arraycopy(shape, 0, text, at, shape.length);
    int ofDay = (int) (seconds - day * EpochDays.SECONDS_PER_DAY);
    writePair((int) year / 100, places[0], text, at);
    writePair((int) year % 100, places[0], text, at + 2);
    writePair(EpochDays.month(day), places[1], text, at);
    writePair(EpochDays.dayOfMonth(day), places[2], text, at);
    writePair(ofDay / 3600, places[3], text, at);
    writePair(ofDay / 60 % 60, places[4], text, at);
    writePair(ofDay % 60, places[5], text, at);
    return true;
  }

  private static void writePair(int value, int place, byte[] text, int at) {
    if (place >= 0) {
      text[at + place] = (byte) ('0' + value / 10);
      text[at + place + 1] = (byte) ('0' + value % 10);
    }
  }

  /** The time on a wall clock, as seconds since 1970. */
  public long read(byte[] text, int from, int to) {
    if (to - from != shape.length || places[0] < 0) {
      return IRREGULAR;
    }
    for (int i = 0; i < shape.length; i++) {
      if (shape[i] == 0
          ? text[from + i] < '0' || text[from + i] > '9'
          : text[from + i] != shape[i]) {
        return IRREGULAR;
      }
    }
    int year = 100 * readPair(places[0], 0, text, from) + readPair(places[0], 0, text, from + 2);
    int month = readPair(places[1], 1, text, from);
    int dayOfMonth = readPair(places[2], 1, text, from);
    int hour = readPair(places[3], 0, text, from);
    int minute = readPair(places[4], 0, text, from);
    int second = readPair(places[5], 0, text, from);
    long day = EpochDays.firstOfMonth(year, month) + dayOfMonth - 1;
    boolean exists =
        year >= 1
            && month >= 1
            && month <= 12
            && dayOfMonth >= 1
            && (dayOfMonth <= 28 || day < EpochDays.firstOfMonth(year, month + 1L))
            && hour < 24
            && minute < 60
            && second < 60;
    return exists ? ((day * 24 + hour) * 60 + minute) * 60 + second : IRREGULAR;
  }

  private static int readPair(int place, int ifAbsent, byte[] text, int from) {
    return place < 0 ? ifAbsent : (text[from + place] - '0') * 10 + text[from + place + 1] - '0';
  }
}
