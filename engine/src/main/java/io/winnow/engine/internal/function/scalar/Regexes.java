package io.winnow.engine.internal.function.scalar;

import com.google.re2j.Pattern;
import com.google.re2j.PatternSyntaxException;
import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.ValueException;
import io.winnow.core.internal.type.DataType;
import io.winnow.engine.internal.text.Regex;

/** Checks and compiles regular expressions, which match in linear time. */
final class Regexes {
  /** RE2/J writes repetitions out and then recurses over the result, with no limit of its own. */
  private static final int MAX_EXPANDED_SIZE = 100_000;

  /** Matching takes a stack frame for each operator in a row, so operators count for more. */
  private static final int OPERATOR_SIZE = 25;

  private static final int MAX_GROUP_DEPTH = 100;
  private static final java.util.regex.Pattern REPETITION =
      java.util.regex.Pattern.compile("\\{(?:\\d{1,4},)?(\\d{1,4}),?}");

  private Regexes() {}

  static Regex compile(String regex, String flags) {
    int options = 0;
    for (int i = 0; i < flags.length(); i++) {
      options =
          switch (flags.charAt(i)) {
            case 'i' -> options | Pattern.CASE_INSENSITIVE;
            case 'c' -> options & ~Pattern.CASE_INSENSITIVE;
            case 's' -> options | Pattern.DOTALL;
            case 'm', 'n' -> options | Pattern.MULTILINE;
            default ->
                throw invalid(regex, "its flags '" + flags + "' are not among i, c, s and m");
          };
    }
    checkSize(regex);
    try {
      return new Regex(regex, options);
    } catch (PatternSyntaxException e) {
      throw invalid(regex, e.getDescription());
    }
  }

  /** The regular expression that finds a match in just the texts that are SIMILAR TO a pattern. */
  static Regex similar(String pattern, String escape) {
    if (escape.codePointCount(0, escape.length()) > 1) {
      throw invalid(pattern, "its escape must be one character");
    }
    int escapeCode = escape.isEmpty() ? -1 : escape.codePointAt(0);
    StringBuilder regex = new StringBuilder("^(?:");
    boolean isEscaped = false;
    int classDepth = 0;
    for (int code : pattern.codePoints().toArray()) {
      if (!isEscaped && code == escapeCode) {
        isEscaped = true;
      } else if (isEscaped || code == '\\' || (classDepth == 0 && ".^$".indexOf(code) >= 0)) {
        regex.append("\\x{").append(Integer.toHexString(code)).append('}');
        isEscaped = false;
      } else if (classDepth == 0 && (code == '%' || code == '_')) {
        regex.append(code == '%' ? "(?:.*)" : ".");
      } else {
        classDepth = Math.max(0, classDepth + (code == '[' ? 1 : code == ']' ? -1 : 0));
        regex.appendCodePoint(code);
      }
    }
    if (isEscaped) {
      throw invalid(pattern, "it ends with its escape character");
    }
    return compile(regex.append(")$").toString(), "s");
  }

  private static void checkSize(String regex) {
    long[] sizeBeforeGroup = new long[MAX_GROUP_DEPTH];
    int depth = 0;
    long size = 0;
    long lastItemSize = 0;
    java.util.regex.Matcher repetition = REPETITION.matcher(regex);
    int at = 0;
    while (at < regex.length()) {
      char unit = regex.charAt(at);
      size += "()?*+|{^$".indexOf(unit) >= 0 ? OPERATOR_SIZE : 0;
      if (unit == '(') {
        if (depth == MAX_GROUP_DEPTH) {
          throw invalid(regex, "its groups nest more than " + MAX_GROUP_DEPTH + " deep");
        }
        sizeBeforeGroup[depth++] = size;
      } else if (unit == ')' && depth > 0) {
        lastItemSize = ++size - sizeBeforeGroup[--depth];
      } else if (unit == '{' && repetition.region(at, regex.length()).lookingAt()) {
        size += lastItemSize * Integer.parseInt(repetition.group(1));
      } else {
        size++;
        lastItemSize = 1;
      }
      if (size > MAX_EXPANDED_SIZE) {
        throw invalid(regex, "it is too large once its repetitions are written out");
      }
      at = endOfItem(regex, at);
    }
  }

  /** An escape or a class is one item, whatever brackets it holds. */
  private static int endOfItem(String regex, int start) {
    if (regex.startsWith("\\x{", start)) {
      return Math.max(start + 3, regex.indexOf('}', start) + 1);
    }
    if (regex.charAt(start) != '[') {
      return start + (regex.charAt(start) == '\\' ? 2 : 1);
    }
    int first = start + (regex.startsWith("[^", start) ? 2 : 1);
    int at = first;
    while (at < regex.length() && (at == first || regex.charAt(at) != ']')) {
      at += regex.charAt(at) == '\\' ? 2 : 1;
    }
    return at + 1;
  }

  private static ValueException invalid(String pattern, String reason) {
    return new ValueException(
        SqlState.INVALID_PATTERN,
        "The pattern "
            + ValueErrors.show(pattern, DataType.TEXT)
            + " is not valid: "
            + reason
            + ".");
  }
}
