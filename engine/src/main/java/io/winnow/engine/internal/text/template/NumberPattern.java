package io.winnow.engine.internal.text.template;

import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.ValueException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A template such as {@code FM999,990.00}, in the C locale. */
public final class NumberPattern {
  private static final Pattern ITEM =
      Pattern.compile(
          "(?s)\"((?:\\\\.|[^\"])*+)\"?|(FM|MI|PL|PR|SG|TH|RN|EEEE|[SDGLV]"
              + "|fm|mi|pl|pr|sg|th|rn|eeee|[sdglv]|[90.,])|\\\\?(\")|.");

  /**
   * @param keyword in upper case; empty for text that stands for itself
   */
  private record Item(String keyword, String written, boolean isDigit) {
    Item(String keyword, String written) {
      this(keyword, written, keyword.equals("9") || keyword.equals("0"));
    }
  }

  private final List<Item> items = new ArrayList<>();
  private final boolean padded;
  private final boolean hasPoint;
  private int wholeDigits;
  private int fractionDigits;

  /** Counted from the left, the first and the last digit that is written even as a zero. */
  private int firstZero = Integer.MAX_VALUE;

  private int lastZero = -1;
  private boolean signFollows;
  private final Set<String> keywords = new HashSet<>();

  public NumberPattern(String template) {
    for (Matcher item = ITEM.matcher(template); item.find(); ) {
      String keyword = item.group(2) == null ? "" : item.group(2).toUpperCase(Locale.ROOT);
      String text = item.group(1) == null ? null : item.group(1).replaceAll("\\\\(.)", "$1");
      add(
          new Item(
              keyword.equals("D") ? "." : keyword.equals("G") ? "," : keyword,
              text != null ? text : item.group(3) != null ? item.group(3) : item.group()));
    }
    padded = !has("FM");
    hasPoint = has(".");
  }

  private void add(Item item) {
    if (List.of("RN", "EEEE", "V").contains(item.keyword())) {
      throw new ValueException(
          SqlState.NOT_SUPPORTED, "A number's template cannot have " + item.keyword() + ".");
    }
    int position = wholeDigits + fractionDigits;
    if (item.keyword().equals("0")) {
      firstZero = Math.min(firstZero, position);
      lastZero = position;
    }
    if (item.isDigit() && has(".")) {
      fractionDigits++;
    } else if (item.isDigit()) {
      wholeDigits++;
    }
    signFollows = item.keyword().equals("S") ? position > 0 : signFollows && !item.isDigit();
    items.add(item);
    keywords.add(item.keyword());
  }

  private boolean has(String keyword) {
    return keywords.contains(keyword);
  }

  public String format(BigDecimal number) {
    BigDecimal rounded = number.setScale(fractionDigits, RoundingMode.HALF_UP);
    boolean negative = rounded.signum() < 0;
    int count = wholeDigits + fractionDigits;
    String unscaled =
        rounded.signum() == 0 ? "" : rounded.abs().movePointRight(fractionDigits).toString();
    boolean overflows = unscaled.length() > count || wholeDigits == 0;
    String digits =
        overflows ? "#".repeat(count) : "0".repeat(count - unscaled.length()) + unscaled;
    int end = count;
    while (!padded && end > Math.max(wholeDigits, lastZero + 1) && digits.charAt(end - 1) == '0') {
      end--;
    }
    // Zero is written as 0 only where no fraction follows.
    int start =
        Math.min(
            firstZero,
            Math.min(count - unscaled.length(), wholeDigits - (end > wholeDigits ? 0 : 1)));
    String blank = padded ? " " : "";
    StringBuilder text = new StringBuilder();
    int position = 0;
    boolean started = false;
    for (Item item : items) {
      if (!started && (item.isDigit() ? position >= start : item.keyword().equals("."))) {
        text.append(signBefore(negative, blank));
        started = true;
      }
      if (item.isDigit()) {
        if (started ? position < end : padded) {
          text.append(started ? digits.charAt(position) : ' ');
        }
        if (++position == count) {
          text.append(signAfter(negative, blank));
        }
      } else {
        text.append(
            switch (item.keyword()) {
              case "" -> item.written();
              case "." -> fractionDigits > 0 || overflows ? "." : "";
              case "," -> started ? "," : blank;
              case "L" -> " ";
              case "MI" -> negative ? "-" : blank;
              case "PL" -> negative ? blank : "+";
              case "SG" -> negative ? "-" : "+";
              case "TH" ->
                  negative || hasPoint || overflows
                      ? ""
                      : TimePattern.ordinalSuffix(rounded.longValue(), item.written());
              default -> "";
            });
      }
    }
    return text.toString();
  }

  private String signBefore(boolean negative, String blank) {
    if (has("S")) {
      return signFollows ? "" : negative ? "-" : "+";
    }
    return has("MI") || has("SG") ? "" : !negative ? blank : has("PR") ? "<" : "-";
  }

  private String signAfter(boolean negative, String blank) {
    if (has("PR")) {
      return negative ? ">" : blank;
    }
    return !signFollows ? "" : negative ? "-" : "+";
  }
}
