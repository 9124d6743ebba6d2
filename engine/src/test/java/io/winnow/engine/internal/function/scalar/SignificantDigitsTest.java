package io.winnow.engine.internal.function.scalar;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SignificantDigitsTest {
  @ParameterizedTest
  @ValueSource(ints = {6, 15})
  void agreesWithBigDecimal(int digits) {
    SplittableRandom random = new SplittableRandom(digits);
    for (int i = 0; i < 20_000; i++) {
      long leading = random.nextLong((long) Math.pow(10, digits));
      int exponent = random.nextInt(-30, 6);
      double tie = Double.parseDouble(leading + ".5e" + exponent);
      double power = Double.parseDouble("1e" + exponent);
      for (double value :
          new double[] {
            tie, -Math.nextUp(tie), tie * random.nextDouble(), power, Math.nextDown(power)
          }) {
        String expected =
            new BigDecimal(value, new MathContext(digits, RoundingMode.HALF_EVEN)).toString();
        assertThat(SignificantDigits.round(value, digits)).isEqualTo(Double.parseDouble(expected));
      }
    }
  }
}
