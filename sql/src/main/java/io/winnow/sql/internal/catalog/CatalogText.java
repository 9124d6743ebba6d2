package io.winnow.sql.internal.catalog;

import static java.util.Objects.requireNonNullElse;

import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.ValueException;
import io.winnow.core.internal.text.ValueText;
import io.winnow.sql.internal.setting.Identifiers;
import java.util.List;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The text that {@code format}, {@code quote_literal} and their kin give. */
final class CatalogText {
  private static final int MAX_CHARACTERS = 1 << 24;
  private static final Pattern SPECIFIER =
      Pattern.compile("(?s)%(?:([1-9]\\d{0,5})\\$)?(-?)(\\d{0,6})(.?)");
  private static final List<String> UNITS = List.of("bytes", "kB", "MB", "GB", "TB", "PB");

  private CatalogText() {}

  static String literal(@Nullable String text) {
    if (text == null) {
      return "NULL";
    }
    return text.contains("\\")
        ? "E" + ValueText.quote(text.replace("\\", "\\\\"))
        : ValueText.quote(text);
  }

  /** The pattern comes first; the others are text or NULL. */
  static @Nullable String format(List<?> arguments) {
    if (!(arguments.get(0) instanceof String pattern)) {
      return null;
    }
    StringBuilder text = new StringBuilder();
    Matcher specifier = SPECIFIER.matcher(pattern);
    int position = 0;
    while (specifier.find()) {
      specifier.appendReplacement(text, "");
      if (specifier.group().equals("%%")) {
        text.append('%');
        continue;
      }
      position = specifier.group(1) != null ? Integer.parseInt(specifier.group(1)) : position + 1;
      if (position >= arguments.size()) {
        throw new ValueException(
            SqlState.INVALID_ARGUMENT, "FORMAT has too few arguments for its pattern.");
      }
      String value = written((String) arguments.get(position), specifier.group(4));
      int width = Integer.parseInt("0" + specifier.group(3));
      String padding = " ".repeat(Math.max(0, width - value.codePointCount(0, value.length())));
      text.append(specifier.group(2).isEmpty() ? padding + value : value + padding);
      if (text.length() > MAX_CHARACTERS) {
        throw new ValueException(
            SqlState.LIMIT_EXCEEDED, "FORMAT is past the limit of 16 million characters.");
      }
    }
    return specifier.appendTail(text).toString();
  }

  private static String written(@Nullable String value, String style) {
    if (style.equals("s")) {
      return requireNonNullElse(value, "");
    } else if (style.equals("L")) {
      return literal(value);
    } else if (style.equals("I") && value != null) {
      return Identifiers.quote(value);
    }
    throw new ValueException(
        SqlState.INVALID_ARGUMENT,
        style.equals("I")
            ? "FORMAT cannot write NULL as a name."
            : "FORMAT knows %s, %I, %L and %%, but not %" + style + ".");
  }

  /** Keys and values take turns, each as JSON text or NULL. */
  static String jsonObject(List<?> arguments) {
    StringJoiner object = new StringJoiner(", ", "{", "}");
    for (int i = 0; i < arguments.size(); i += 2) {
      if (!(arguments.get(i) instanceof String key)
          || key.matches("(?s)[\\[{].*")
          || i + 1 == arguments.size()) {
        throw new ValueException(
            SqlState.INVALID_ARGUMENT,
            "JSON_BUILD_OBJECT needs plain keys that are not NULL, each followed by its value.");
      }
      object.add((key.startsWith("\"") ? key : '"' + key + '"') + " : " + arguments.get(i + 1));
    }
    return object.toString();
  }

  /** In the first unit of which it is less than 10,240. */
  static String size(long bytes) {
    double size = Math.abs((double) bytes);
    int unit = 0;
    for (; Math.round(size) >= 10_240 && unit < UNITS.size() - 1; unit++) {
      size /= 1024;
    }
    return Long.signum(bytes) * Math.round(size) + " " + UNITS.get(unit);
  }
}
