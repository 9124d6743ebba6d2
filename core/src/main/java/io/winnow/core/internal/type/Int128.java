package io.winnow.core.internal.type;

import java.math.BigInteger;
import java.nio.ByteBuffer;

/**
 * A signed integer of 128 bits that is changed in place, so that a loop allocates nothing. What
 * does not fit throws ArithmeticException.
 */
public final class Int128 {
  private static final long LOW_HALF = 0xFFFF_FFFFL;

  private long high;
  private long low;

  public long high() {
    return high;
  }

  public long low() {
    return low;
  }

  public boolean fitsLong() {
    return high == low >> 63;
  }

  public void set(long newHigh, long newLow) {
    high = newHigh;
    low = newLow;
  }

  public void add(long otherHigh, long otherLow) {
    long sum = low + otherLow;
    high =
        Math.addExact(Math.addExact(high, otherHigh), Long.compareUnsigned(sum, low) < 0 ? 1 : 0);
    low = sum;
  }

  public void negate() {
    high = low == 0 ? Math.negateExact(high) : ~high;
    low = -low;
  }

  public void multiply(long factor) {
    // With its low word read as signed, the number is (high + borrow) * 2^64 + low.
    long upper = Math.multiplyExact(Math.addExact(high, low >>> 63), factor);
    high = Math.addExact(upper, Math.multiplyHigh(low, factor));
    low *= factor;
  }

  /** Rounds half away from zero, or else cuts towards it. */
  public void divide(long divisor, boolean rounds) {
    boolean isNegative = (high ^ divisor) < 0;
    if (high < 0) {
      negate();
    }
    long by = Math.absExact(divisor);
    long quotient = divideUnsigned(high % by, low, by);
    long remainder = low - quotient * by;
    set(high / by, quotient);
    if (rounds && remainder >= by - remainder) {
      add(0, 1);
    }
    if (isNegative) {
      negate();
    }
  }

  /**
   * Long division with digits of 32 bits. The divisor is above the upper word, which is not
   * negative.
   */
  private static long divideUnsigned(long upper, long lower, long divisor) {
    int shift = Long.numberOfLeadingZeros(divisor);
    long scaled = divisor << shift;
    long top = upper << shift | lower >>> -shift;
    long rest = lower << shift;
    long first = nextDigit(top, rest >>> Integer.SIZE, scaled);
    long middle = (top << Integer.SIZE | rest >>> Integer.SIZE) - first * scaled;
    return first << Integer.SIZE | nextDigit(middle, rest & LOW_HALF, scaled);
  }

  /** The guess from the divisor's first digit is at most two too high. */
  private static long nextDigit(long top, long next, long divisor) {
    long leading = divisor >>> Integer.SIZE;
    long digit = Long.divideUnsigned(top, leading);
    for (long rest = top - digit * leading;
        rest <= LOW_HALF
            && (digit > LOW_HALF
                || Long.compareUnsigned(digit * (divisor & LOW_HALF), rest << Integer.SIZE | next)
                    > 0);
        rest += leading) {
      digit--;
    }
    return digit;
  }

  public static int compare(long leftHigh, long leftLow, long rightHigh, long rightLow) {
    return leftHigh != rightHigh
        ? Long.compare(leftHigh, rightHigh)
        : Long.compareUnsigned(leftLow, rightLow);
  }

  public static BigInteger toBigInteger(long high, long low) {
    return high == low >> 63
        ? BigInteger.valueOf(low)
        : new BigInteger(ByteBuffer.allocate(2 * Long.BYTES).putLong(high).putLong(low).array());
  }
}
