package io.winnow.engine.internal.function.scalar;

/**
 * The arc sine and cosine. Before Java 21 the JDK's are native calls that take ten times as long.
 */
final class InverseSine {
  private static final double HALF_PI = Math.PI / 2;

  /** What the double nearest to a quarter turn lacks of it. */
  private static final double HALF_PI_REST = Math.cos(HALF_PI);

  /** Of the Taylor series from its cubic term on. Up to 0.5, later terms are below 2^-62. */
  private static final double[] COEFFICIENTS = new double[26];

  static {
    double product = 1;
    for (int n = 1; n <= COEFFICIENTS.length; n++) {
      product *= (2 * n - 1) / (2.0 * n);
      COEFFICIENTS[n - 1] = product / (2 * n + 1);
    }
  }

  private InverseSine() {}

  static double asin(double x) {
    return Math.abs(x) <= 0.5
        ? x + excess(x, x * x)
        : Math.copySign(subtractArc(HALF_PI, HALF_PI_REST, Math.abs(x)), x);
  }

  static double acos(double x) {
    if (Math.abs(x) <= 0.5) {
      double rounded = HALF_PI - x;
      return rounded + (((HALF_PI - rounded) - x) + (HALF_PI_REST - excess(x, x * x)));
    }
    return x < 0 ? subtractArc(Math.PI, 2 * HALF_PI_REST, -x) : 0 - subtractArc(0, 0, x);
  }

  /**
   * An angle in two parts, less the arc cosine of x, which is twice the arc sine of a root under
   * 0.5.
   */
  private static double subtractArc(double angle, double angleRest, double x) {
    double square = (1 - x) / 2;
    double root = Math.sqrt(square);
    // A float's square is exact, and so is its difference from the angle.
    double head = (float) root;
    double tail = root == 0 ? 0 : (square - head * head) / (root + head);
    return (angle - 2 * head) + (angleRest - 2 * (tail + excess(root, square)));
  }

  /**
   * The arc sine of x, less x. Odd and even terms are summed apart, so that they overlap in the
   * processor.
   */
  private static double excess(double x, double square) {
    double fourth = square * square;
    double even = 0;
    double odd = 0;
    for (int n = COEFFICIENTS.length - 2; n >= 0; n -= 2) {
      even = even * fourth + COEFFICIENTS[n];
      odd = odd * fourth + COEFFICIENTS[n + 1];
    }
    return x * square * (even + odd * square);
  }
}
