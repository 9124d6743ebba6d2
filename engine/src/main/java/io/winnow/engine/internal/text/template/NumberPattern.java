package io.winnow.engine.internal.text.template;

import io.winnow.core.internal.column.VectorBuilder;
import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.ValueException;
import java.io.ByteArrayOutputStream;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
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
  private final boolean hasOrdinal;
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
    hasOrdinal = has("TH") && !has(".");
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

  /** For one thread. */
  public Writer newWriter() {
    return new Writer();
  }

  /** Writes numbers. Those of one sign and length share a layout, which it works out once. */
  public final class Writer {
    private final int count = wholeDigits + fractionDigits;
    private final byte[] digits = new byte[count];
    private final Map<Shape, Layout> layouts = new HashMap<>();

    private Writer() {}

    /** The digits after the point, to which a number is rounded. */
    public int scale() {
      return fractionDigits;
    }

    /**
     * @param unscaled the number, rounded and without its point
     */
    public void write(long unscaled, VectorBuilder texts) {
      int length = 0;
      // Negative, since the least long has no opposite.
      for (long rest = -Math.abs(unscaled), next; rest != 0; rest = next) {
        next = rest / 10;
        if (++length <= count) {
          digits[count - length] = (byte) ('0' + next * 10 - rest);
        }
      }
      write(unscaled < 0, length, unscaled, texts);
    }

    public void write(BigDecimal number, VectorBuilder texts) {
      BigInteger unscaled = number.setScale(fractionDigits, RoundingMode.HALF_UP).unscaledValue();
      String written = unscaled.signum() == 0 ? "" : unscaled.abs().toString();
      int length = written.length();
      for (int i = 1; i <= Math.min(length, count); i++) {
        digits[count - i] = (byte) written.charAt(length - i);
      }
      write(
          unscaled.signum() < 0,
          length,
          unscaled.remainder(BigInteger.valueOf(100)).longValue(),
          texts);
    }

    private void write(boolean negative, int length, long lastDigits, VectorBuilder texts) {
      boolean overflows = length > count || wholeDigits == 0;
      Arrays.fill(digits, 0, overflows ? count : count - length, (byte) (overflows ? '#' : '0'));
      int end = count;
      while (!padded && end > Math.max(wholeDigits, lastZero + 1) && digits[end - 1] == '0') {
        end--;
      }
      // Zero is written as 0 only where no fraction follows.
      int start =
          Math.min(firstZero, Math.min(count - length, wholeDigits - (end > wholeDigits ? 0 : 1)));
      int ordinal = hasOrdinal && !negative && !overflows ? (int) (lastDigits % 100) : -1;
      Shape shape = new Shape(negative, overflows, start, end, ordinal);
      Layout layout = layouts.get(shape);
      if (layout == null) {
        layout = layOut(shape);
        layouts.put(shape, layout);
      }
      byte[] text = layout.text();
      for (int position = Math.max(0, start); position < end; position++) {
        text[layout.places()[position]] = digits[position];
      }
      texts.appendBytes(text, 0, text.length);
    }
  }

  /**
   * All that a number's text depends on but its digits.
   *
   * @param start the first digit to write, from the left
   * @param ordinal the last two digits if they decide a suffix; otherwise -1
   */
  private record Shape(boolean negative, boolean overflows, int start, int end, int ordinal) {}

  /** A text, and where in it each digit goes. */
  private record Layout(byte[] text, int[] places) {}

  private Layout layOut(Shape shape) {
    boolean negative = shape.negative();
    String blank = padded ? " " : "";
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    Consumer<String> append = part -> text.writeBytes(part.getBytes(StandardCharsets.UTF_8));
    int[] places = new int[wholeDigits + fractionDigits];
    int position = 0;
    boolean started = false;
    for (Item item : items) {
      if (!started && (item.isDigit() ? position >= shape.start() : item.keyword().equals("."))) {
        append.accept(signBefore(negative, blank));
        started = true;
      }
      if (item.isDigit()) {
        places[position] = text.size();
        if (started ? position < shape.end() : padded) {
          text.write(' ');
        }
        if (++position == places.length) {
          append.accept(signAfter(negative, blank));
        }
      } else {
        append.accept(
            switch (item.keyword()) {
              case "" -> item.written();
              case "." -> fractionDigits > 0 || shape.overflows() ? "." : "";
              case "," -> started ? "," : blank;
              case "L" -> " ";
              case "MI" -> negative ? "-" : blank;
              case "PL" -> negative ? blank : "+";
              case "SG" -> negative ? "-" : "+";
              case "TH" ->
                  shape.ordinal() < 0
                      ? ""
                      : TimePattern.ordinalSuffix(shape.ordinal(), item.written());
              default -> "";
            });
      }
    }
    return new Layout(text.toByteArray(), places);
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
