package io.winnow.engine.internal.text.template;

import java.time.Instant;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoField;
import java.time.temporal.IsoFields;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A template such as {@code YYYY-"Q"Q}. Calcite's own lacks quoted text and the ISO week's days.
 */
public final class TimePattern {
  private static final DateTimeFormatter ZONE_NAME =
      DateTimeFormatter.ofPattern("z", Locale.ENGLISH);

  /**
   * @param keyword null for a character that stands for itself
   * @param written the character, or the keyword in the letter case that its value takes
   * @param ordinal "TH", "th" or nothing
   */
  record Item(@Nullable TimeKeyword keyword, String written, boolean padded, String ordinal) {}

  private final List<Item> items = new ArrayList<>();

  private final @Nullable FixedTemplate fixed;

  public TimePattern(String template) {
    boolean quoted = false;
    int at = 0;
    while (at < template.length()) {
      int end = quoted ? at : addKeyword(template, at);
      if (end > at) {
        at = end;
      } else if (template.charAt(at) == '"') {
        quoted = !quoted;
        at++;
      } else {
        boolean escapes =
            template.charAt(at) == '\\'
                && at + 1 < template.length()
                && (quoted || template.charAt(at + 1) == '"');
        at += escapes ? 1 : 0;
        items.add(new Item(null, template.substring(at, ++at), false, ""));
      }
    }
    fixed = FixedTemplate.of(items);
  }

  /** Null unless its texts all have one shape. */
  public @Nullable FixedTemplate fixed() {
    return fixed;
  }

  /** Adds the keyword at that place, if there is one, and returns where it ends. */
  private int addKeyword(String template, int start) {
    if (has(template, start, "FX")) {
      return start + 2;
    }
    boolean padded = !has(template, start, "FM") && !has(template, start, "TM");
    int at = padded ? start : start + 2;
    for (TimeKeyword keyword : TimeKeyword.LONGEST_FIRST) {
      String text = keyword.text;
      boolean isCapitalised =
          keyword.names.size() > 2
              && template.startsWith(text.charAt(0) + lower(text.substring(1)), at);
      if (has(template, at, text) || isCapitalised) {
        int end = at + text.length();
        String ordinal = has(template, end, "TH") ? template.substring(end, end + 2) : "";
        items.add(new Item(keyword, template.substring(at, end), padded, ordinal));
        return end + ordinal.length();
      }
    }
    return at;
  }

  private static boolean has(String template, int at, String word) {
    return template.startsWith(word, at) || template.startsWith(lower(word), at);
  }

  private static String lower(String text) {
    return text.toLowerCase(Locale.ROOT);
  }

  /** Throws DateTimeException if the text does not follow the template. */
  public Instant parse(String text, ZoneId zone) {
    return new TimeReading(text, items).toInstant(zone);
  }

  public void format(ZonedDateTime time, StringBuilder text) {
    for (Item item : items) {
      TimeKeyword keyword = item.keyword();
      if (keyword == null) {
        text.append(item.written());
      } else {
        text.append(format(time, keyword, item));
      }
    }
  }

  private static String format(ZonedDateTime time, TimeKeyword keyword, Item item) {
    long value = time.getLong(keyword.field);
    if (!keyword.names.isEmpty()) {
      String name = keyword.names.get((int) (value - keyword.field.range().getMinimum()));
      return inCase(item.padded() ? name + " ".repeat(keyword.width - name.length()) : name, item);
    }
    if (keyword.field == ChronoField.NANO_OF_SECOND) {
      return digits(value, 9).substring(0, keyword.width);
    }
    if (keyword.field == ChronoField.OFFSET_SECONDS) {
      String hours = (value < 0 ? "-" : "+") + digits(Math.abs(value) / 3600, 2);
      String minutes = digits(Math.abs(value) / 60 % 60, 2);
      return switch (keyword) {
        case TZH -> hours;
        case TZM -> minutes;
        case OF -> value % 3600 == 0 ? hours : hours + ":" + minutes;
        default -> inCase(ZONE_NAME.format(time).replaceFirst("^Z$", "UTC"), item);
      };
    }
    long shown =
        switch (keyword) {
          case CC -> (value + 99) / 100;
          case IDDD -> 7 * (time.getLong(IsoFields.WEEK_OF_WEEK_BASED_YEAR) - 1) + value;
          case YYY, YY, Y, IYY, IY, I -> value % (long) Math.pow(10, keyword.width);
          default -> value;
        };
    String number =
        keyword == TimeKeyword.YEAR_WITH_COMMA
            ? shown / 1000 + "," + digits(shown % 1000, 3)
            : digits(shown, item.padded() ? keyword.width : 0);
    return number + ordinalSuffix(shown, item.ordinal());
  }

  /** The suffix of 1st or 12th, in the letter case of the "th" that asks for it. */
  static String ordinalSuffix(long number, String asked) {
    int last = (int) Math.abs(number % 10);
    String suffix =
        Math.abs(number % 100) / 10 == 1 || last > 3
            ? "th"
            : List.of("th", "st", "nd", "rd").get(last);
    return asked.isEmpty() ? "" : asked.equals("th") ? suffix : suffix.toUpperCase(Locale.ROOT);
  }

  private static String inCase(String name, Item item) {
    String upper = item.written().toUpperCase(Locale.ROOT);
    return item.written().equals(upper)
        ? name.toUpperCase(Locale.ROOT)
        : item.written().equals(lower(upper)) ? lower(name) : name;
  }

  private static String digits(long number, int width) {
    String digits = Long.toString(number);
    return "0".repeat(Math.max(0, width - digits.length())) + digits;
  }
}
