package io.winnow.server.internal.value;

import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.WinnowException;
import io.winnow.server.internal.protocol.OutputBuffer;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.nio.ByteBuffer;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A numeric's binary form: the number of its digits in base 10,000, the power of the first, the
 * sign, the decimal places to show, and the digits.
 */
final class BinaryNumerics {
  private static final int BASE = 10_000;
  private static final BigInteger BIG_BASE = BigInteger.valueOf(BASE);
  private static final int PLACES = 4;
  private static final int NEGATIVE = 0x4000;
  private static final Map<Integer, Double> NOT_FINITE =
      Map.of(
          0xC000, Double.NaN, 0xD000, Double.POSITIVE_INFINITY, 0xF000, Double.NEGATIVE_INFINITY);

  /** Far more than a DECIMAL holds, and few enough to read at once. */
  private static final int MAX_DIGITS = 256;

  private BinaryNumerics() {}

  static void write(BigDecimal value, OutputBuffer out) {
    int fractionDigits = (value.scale() + PLACES - 1) / PLACES;
    BigInteger rest =
        value.abs().setScale(fractionDigits * PLACES, RoundingMode.UNNECESSARY).unscaledValue();
    int[] digits = new int[rest.bitLength() / 13 + 1];
    int count = 0;
    while (rest.bitLength() >= Long.SIZE) {
      BigInteger[] parts = rest.divideAndRemainder(BIG_BASE);
      digits[count++] = parts[1].intValue();
      rest = parts[0];
    }
    for (long small = rest.longValue(); small != 0; small /= BASE) {
      digits[count++] = (int) (small % BASE);
    }
    int lowest = 0;
    while (lowest < count && digits[lowest] == 0) {
      lowest++;
    }
    out.putShort(count - lowest);
    out.putShort(count == 0 ? 0 : count - fractionDigits - 1);
    out.putShort(value.signum() < 0 ? NEGATIVE : 0);
    out.putShort(value.scale());
    for (int i = count - 1; i >= lowest; i--) {
      out.putShort(digits[i]);
    }
  }

  /** A BigDecimal, or a Double that is not finite; null if the bytes are neither. */
  static @Nullable Number read(ByteBuffer in) {
    int count = Short.toUnsignedInt(in.getShort());
    int weight = in.getShort();
    int sign = Short.toUnsignedInt(in.getShort());
    int scale = Short.toUnsignedInt(in.getShort());
    if (sign != 0 && sign != NEGATIVE) {
      return NOT_FINITE.get(sign);
    } else if (count > MAX_DIGITS || Math.abs(weight) > MAX_DIGITS || scale > MAX_DIGITS * PLACES) {
      throw new WinnowException(
          SqlState.NUMBER_OUT_OF_RANGE, "The number has too many digits for a DECIMAL.");
    }
    BigInteger whole = BigInteger.ZERO;
    for (int i = 0; i < count; i++) {
      int digit = in.getShort();
      if (digit < 0 || digit >= BASE) {
        return null;
      }
      whole = whole.multiply(BIG_BASE).add(BigInteger.valueOf(digit));
    }
    return new BigDecimal(sign == 0 ? whole : whole.negate(), (count - 1 - weight) * PLACES)
        .setScale(scale, RoundingMode.DOWN);
  }
}
