package io.winnow.engine.internal.function.scalar;

import io.winnow.core.internal.text.IntervalParser;
import io.winnow.core.internal.type.Binary;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Kind;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads text as a value of a flat type, as CAST does. Space around the text is ignored. */
final class TextParser {
  private static final Pattern WHOLE = Pattern.compile("[+-]?\\d++");
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eE][+-]?\\d{1,9})?");

  private static final Pattern ELEMENT =
      Pattern.compile(
          "(?s)\\s*+(?:\"((?:[^\"\\\\]++|\\\\.)*+)\"\\s*+|((?:[^\"\\\\{},]++|\\\\.)++))(?:,|}\\z)");

  private static final String UUID_DIGITS = "\\p{XDigit}{4}(?:-?\\p{XDigit}{4}){7}";
  private static final Pattern UUID_FORM =
      Pattern.compile("(?:\\\\x)?" + UUID_DIGITS + "|\\{" + UUID_DIGITS + "}");

  /** BigDecimal takes quadratic time to read digits. */
  private static final int MAX_NUMBER_CHARS = 2000;

  private TextParser() {}

  static @Nullable Object parse(String text, DataType type, ZoneId zone) {
    return switch (type.kind()) {
      case NULL -> null;
      case BOOLEAN -> truth(text);
      case TINYINT, SMALLINT, INTEGER, BIGINT -> whole(text, type);
      case DECIMAL -> exact(text, NUMBER, type, "a number such as 12.5");
      case REAL, DOUBLE -> floating(text, type);
      case TEXT -> text;
      case BINARY -> type.equals(DataType.UUID) ? uuid(text) : binary(text);
      case DURATION, MONTHS -> interval(text, type);
      default -> TimeParser.parse(text, type, zone);
    };
  }

  private static Object whole(String text, DataType type) {
    return exact(text, WHOLE, type, "a whole number");
  }

  private static Boolean truth(String text) {
    return switch (text.strip().toLowerCase(Locale.ROOT)) {
      case "t", "true", "y", "yes", "on", "1" -> true;
      case "f", "false", "n", "no", "off", "0" -> false;
      default -> throw ValueErrors.unreadable(text, DataType.BOOLEAN, "true or false");
    };
  }

  private static Object exact(String text, Pattern form, DataType type, String expected) {
    String number = text.strip();
    if (number.length() > MAX_NUMBER_CHARS || !form.matcher(number).matches()) {
      throw ValueErrors.unreadable(text, type, expected);
    }
    return Decimals.fit(new BigDecimal(number), type);
  }

  private static Double floating(String text, DataType type) {
    String number = text.strip();
    if (NUMBER.matcher(number).matches()) {
      double value =
          type.kind() == Kind.REAL ? Float.parseFloat(number) : Double.parseDouble(number);
      if (Double.isInfinite(value)) {
        throw ValueErrors.outOfRange(ValueErrors.show(text, DataType.TEXT), type);
      }
      return value;
    }
    return switch (number.toLowerCase(Locale.ROOT)) {
      case "nan", "+nan", "-nan" -> Double.NaN;
      case "inf", "+inf", "infinity", "+infinity" -> Double.POSITIVE_INFINITY;
      case "-inf", "-infinity" -> Double.NEGATIVE_INFINITY;
      default -> throw ValueErrors.unreadable(text, type, "a number such as 12.5 or 1e-3");
    };
  }

  private static Object interval(String text, DataType type) {
    IntervalParser.Parts parts = IntervalParser.parts(text);
    boolean isMonths = type.kind() == Kind.MONTHS;
    long months = parts == null || parts.months() == null ? 0 : parts.months();
    if (parts == null || (isMonths ? parts.elapsedSeconds().signum() != 0 : months != 0)) {
      throw ValueErrors.unreadable(
          text, type, isMonths ? "text such as 2 years 3 months" : "text such as 1 day 02:30:00");
    }
    return Decimals.fit(isMonths ? BigDecimal.valueOf(months) : parts.elapsedSeconds(), type);
  }

  /** PostgreSQL's form of a list, as in {@code {a,"b c",NULL}}. */
  static List<@Nullable Object> list(String text, DataType type, ZoneId zone) {
    String braced = text.strip();
    List<@Nullable Object> elements = new ArrayList<>();
    Matcher element = ELEMENT.matcher(braced);
    int at = braced.matches("\\{\\s*+}") ? braced.length() : 1;
    while (braced.startsWith("{") && element.region(at, braced.length()).lookingAt()) {
      String bare = element.group(2) == null ? null : element.group(2).strip();
      String value = (bare == null ? element.group(1) : bare).replaceAll("(?s)\\\\(.)", "$1");
      elements.add("null".equalsIgnoreCase(bare) ? null : parse(value, type.child(0), zone));
      at = element.end();
    }
    if (at != braced.length() || !braced.endsWith("}")) {
      throw ValueErrors.unreadable(text, type, "a list such as {1,2,3}");
    }
    return elements;
  }

  /** As in PostgreSQL, the hyphens may be left out, and braces may enclose it. */
  private static Binary uuid(String text) {
    Matcher form = UUID_FORM.matcher(text.strip());
    if (!form.matches()) {
      throw ValueErrors.unreadable(
          text, DataType.UUID, "text such as 0f8fad5b-d9cb-469f-a165-70867728950e");
    }
    return new Binary(HexFormat.of().parseHex(form.group().replaceAll("[-{}\\\\x]", "")));
  }

  private static Binary binary(String text) {
    if (!text.startsWith("\\x")) {
      return new Binary(text.getBytes(StandardCharsets.UTF_8));
    }
    try {
      return new Binary(HexFormat.of().parseHex(text, 2, text.length()));
    } catch (IllegalArgumentException e) {
      throw ValueErrors.unreadable(text, DataType.BINARY, "pairs of hexadecimal digits after \\x");
    }
  }
}
