package io.winnow.jdbc.internal.value;

import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Kind;
import java.math.BigDecimal;
import java.util.Locale;

/** Reads a boxed value as a number or a truth value. A fraction may be cut; nothing may wrap. */
public final class NumberConversions {
  private static final int MAX_DIGITS = 1000;

  private NumberConversions() {}

  /** Refuses a number such as 1e999999999, whose digits would take minutes to write out. */
  public static BigDecimal bounded(BigDecimal number) {
    if (number.precision() > MAX_DIGITS || Math.abs((long) number.scale()) > MAX_DIGITS) {
      throw Refusals.outOfRange(number, "in " + MAX_DIGITS + " digits");
    }
    return number;
  }

  public static boolean toBoolean(Object value, DataType type) {
    if (value instanceof Boolean truth) {
      return truth;
    }
    if (value instanceof String text) {
      return switch (text.strip().toLowerCase(Locale.ROOT)) {
        case "true", "t", "yes", "y", "on", "1" -> true;
        case "false", "f", "no", "n", "off", "0" -> false;
        default -> throw Refusals.unreadable(text, "a boolean");
      };
    }
    return value instanceof Double number ? number != 0 : toDecimal(value, type).signum() != 0;
  }

  /** The whole part, which must fit a signed integer of that many bits. */
  public static long toInteger(Object value, DataType type, int bits) {
    BigDecimal decimal =
        value instanceof Double number && Double.isFinite(number)
            ? new BigDecimal(number)
            : toDecimal(value, type);
    // Digits are counted first, since text such as 1e999999999 must not be expanded.
    long wholeDigits = (long) decimal.precision() - decimal.scale();
    if (wholeDigits <= 0 || decimal.signum() == 0) {
      return 0;
    }
    if (wholeDigits > 19 || decimal.toBigInteger().bitLength() >= bits) {
      throw Refusals.outOfRange(value, "a " + bits + "-bit integer");
    }
    return decimal.longValue();
  }

  public static double toDouble(Object value, DataType type) {
    if (value instanceof Double number) {
      return number;
    }
    if (value instanceof String text && text.strip().matches("NaN|[+-]?Infinity")) {
      return Double.parseDouble(text);
    }
    double number = toDecimal(value, type).doubleValue();
    if (Double.isInfinite(number)) {
      throw Refusals.outOfRange(value, "a double");
    }
    return number;
  }

  public static float toFloat(Object value, DataType type) {
    double number = toDouble(value, type);
    if (Float.isInfinite((float) number) && !Double.isInfinite(number)) {
      throw Refusals.outOfRange(value, "a float");
    }
    return (float) number;
  }

  public static BigDecimal toDecimal(Object value, DataType type) {
    if (value instanceof BigDecimal decimal) {
      return decimal;
    }
    if (value instanceof Long number && type.kind().isInteger()) {
      return BigDecimal.valueOf(number);
    }
    if (value instanceof Boolean truth) {
      return truth ? BigDecimal.ONE : BigDecimal.ZERO;
    }
    if (value instanceof Double number) {
      if (!Double.isFinite(number)) {
        throw Refusals.outOfRange(value, "an exact number");
      }
      return new BigDecimal(
          type.kind() == Kind.REAL ? Float.toString(number.floatValue()) : number.toString());
    }
    if (type.kind() != Kind.TEXT && type.kind() != Kind.OTHER) {
      throw Refusals.mismatch(type, "a number");
    }
    try {
      return new BigDecimal(value.toString().strip());
    } catch (NumberFormatException e) {
      throw Refusals.unreadable(value, "a number");
    }
  }
}
