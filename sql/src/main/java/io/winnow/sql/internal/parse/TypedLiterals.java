package io.winnow.sql.internal.parse;

import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.CURRENT_DATE;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.CURRENT_TIMESTAMP;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.DAY;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.HOOK;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.HOUR;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.MINUS;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.MINUTE;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.PLUS;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.SLASH;
import static org.apache.calcite.sql.parser.impl.SqlParserImplConstants.STAR;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.calcite.sql.parser.impl.Token;
import org.jspecify.annotations.Nullable;

/** Rewrites date, time and interval literals so that they take every form that a cast takes. */
final class TypedLiterals {
  private static final Pattern INTERVAL_PART =
      Pattern.compile(
          "\\G\\s*(?:([-+]?\\d{1,18}(?:\\.\\d{1,18})?)\\s*"
              + "(year|quarter|month|mon|week|day|hour|hr|minute|min|second|sec|millisecond"
              + "|microsecond|nanosecond)s?|([-+]?)(\\d{1,9}):(\\d\\d)(?::(\\d\\d(?:\\.\\d{1,9})?))?)\\s*",
          Pattern.CASE_INSENSITIVE);
  private static final Pattern FRACTION = Pattern.compile(":\\d+\\.(\\d+)");
  private static final Set<String> ZONED =
      Set.of("TIMESTAMPTZ", "TIMESTAMP WITH TIME ZONE", "TIMESTAMP WITH LOCAL TIME ZONE");
  private static final int LONGEST_TYPE_WORDS = 5;

  private TypedLiterals() {}

  /**
   * Appends a string token to {@code out}, together with the type that ends {@code out}, if any.
   */
  static void append(List<Token> out, Token string, int nextKind) {
    if (out.isEmpty() || !Tokens.isWord(out.get(out.size() - 1))) {
      out.add(string);
      return;
    }
    String words = "";
    for (int count = 1; count <= Math.min(LONGEST_TYPE_WORDS, out.size()); count++) {
      Token first = out.get(out.size() - count);
      words = (first.image.toUpperCase(Locale.ROOT) + " " + words).strip();
      int previous = Tokens.kindAt(out, out.size() - count - 1);
      // No one type holds months and seconds, but each part can be added or subtracted in turn.
      boolean inTurn =
          (previous == PLUS || previous == MINUS)
              && nextKind != STAR
              && nextKind != SLASH
              && followsOperand(out, out.size() - count - 1);
      String sql =
          words.equals("INTERVAL") && !isStandardInterval(string, nextKind)
              ? interval(
                  Tokens.unquote(string), inTurn ? out.get(out.size() - count - 1).image : null)
              : asCast(words, string);
      if (sql != null) {
        out.subList(out.size() - count, out.size()).clear();
        out.addAll(Lexer.tokensAt(first, sql));
        return;
      }
    }
    out.add(string);
  }

  /** As in INTERVAL '01:30' MINUTE TO SECOND. */
  private static boolean isStandardInterval(Token string, int nextKind) {
    return string.image.contains(":")
        && (nextKind == DAY || nextKind == HOUR || nextKind == MINUTE);
  }

  private static boolean followsOperand(List<Token> out, int operator) {
    int before = Tokens.kindAt(out, operator - 1);
    return Tokens.isName(before)
        || Tokens.closes(before)
        || before == CURRENT_DATE
        || before == CURRENT_TIMESTAMP
        || before == HOOK;
  }

  private static @Nullable String asCast(String type, Token string) {
    String target =
        switch (type) {
          case "DATE" -> "DATE";
          case "TIME" -> "TIME" + precision(string);
          case "TIMESTAMP", "TIMESTAMP WITHOUT TIME ZONE" -> "TIMESTAMP" + precision(string);
          default ->
              ZONED.contains(type) ? "TIMESTAMP" + precision(string) + " WITH TIME ZONE" : null;
        };
    return target == null ? null : "CAST(" + string.image + " AS " + target + ")";
  }

  private static String precision(Token string) {
    Matcher fraction = FRACTION.matcher(string.image);
    return "(" + (fraction.find() ? Math.min(9, fraction.group(1).length()) : 0) + ")";
  }

  /** PostgreSQL's form, as in '1 day 2 hours', in standard SQL; null for any other text. */
  private static @Nullable String interval(String text, @Nullable String chainOperator) {
    List<String> parts = new ArrayList<>();
    Matcher part = INTERVAL_PART.matcher(text);
    int end = 0;
    while (part.find()) {
      parts.add(
          part.group(1) == null
              ? clock(part)
              : standardInterval(new BigDecimal(part.group(1)), part.group(2)));
      end = part.end();
    }
    if (end != text.length() || parts.isEmpty()) {
      return null;
    }
    return chainOperator == null
        ? "(" + String.join(" + ", parts) + ")"
        : "(" + String.join(") " + chainOperator + " (", parts) + ")";
  }

  private static String clock(Matcher part) {
    long minutes = Long.parseLong(part.group(4)) * 60 + Long.parseLong(part.group(5));
    BigDecimal seconds = part.group(6) == null ? BigDecimal.ZERO : new BigDecimal(part.group(6));
    return seconds(seconds.add(BigDecimal.valueOf(minutes * 60)), part.group(3) + "1");
  }

  private static String standardInterval(BigDecimal count, String unit) {
    return switch (unit.toLowerCase(Locale.ROOT)) {
      case "year" -> whole(count, 12, "MONTH");
      case "quarter" -> whole(count, 3, "MONTH");
      case "month", "mon" -> whole(count, 1, "MONTH");
      case "week" -> standardInterval(count.multiply(BigDecimal.valueOf(7)), "day");
      case "day" -> count.scale() == 0 ? whole(count, 1, "DAY") : seconds(count, "86400");
      case "hour", "hr" -> seconds(count, "3600");
      case "minute", "min" -> seconds(count, "60");
      case "millisecond" -> seconds(count, "1e-3");
      case "microsecond" -> seconds(count, "1e-6");
      case "nanosecond" -> seconds(count, "1e-9");
      default -> seconds(count, "1");
    };
  }

  private static String whole(BigDecimal count, int factor, String unit) {
    BigDecimal units = count.multiply(BigDecimal.valueOf(factor)).stripTrailingZeros();
    return "INTERVAL '" + units.toPlainString() + "' " + unit;
  }

  private static String seconds(BigDecimal count, String secondsPerUnit) {
    BigDecimal seconds = count.multiply(new BigDecimal(secondsPerUnit));
    return "INTERVAL '%s' SECOND(10, %s)"
        .formatted(seconds.toPlainString(), seconds.scale() > 6 ? "9" : "6");
  }
}
