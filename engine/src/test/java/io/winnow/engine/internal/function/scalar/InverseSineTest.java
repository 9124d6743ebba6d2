package io.winnow.engine.internal.function.scalar;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class InverseSineTest {
  @Test
  void isWithinOneUlpOfTheJdkAndMostlyEqual() {
    Random random = new Random(1);
    int differences = 0;
    for (int i = 0; i < 100_000; i++) {
      double x =
          (i % 2 == 0
                  ? random.nextDouble()
                  : 1 - Math.scalb(random.nextDouble(), -random.nextInt(50)))
              * (random.nextBoolean() ? 1 : -1);
      assertThat(Math.abs(InverseSine.asin(x) - StrictMath.asin(x)))
          .as("asin(%s)", x)
          .isLessThanOrEqualTo(Math.ulp(StrictMath.asin(x)));
      assertThat(Math.abs(InverseSine.acos(x) - StrictMath.acos(x)))
          .as("acos(%s)", x)
          .isLessThanOrEqualTo(Math.ulp(StrictMath.acos(x)));
      differences += InverseSine.asin(x) == StrictMath.asin(x) ? 0 : 1;
    }
    assertThat(differences).isLessThan(8_000);
  }

  @ParameterizedTest
  @ValueSource(
      doubles = {0, -0.0, 0.5, -0.5, 1, -1, 1.5, 1e-300, Double.NaN, Double.NEGATIVE_INFINITY})
  void edgesAreTheJdks(double x) {
    assertThat(List.of(InverseSine.asin(x), InverseSine.acos(x)))
        .containsExactly(StrictMath.asin(x), StrictMath.acos(x));
  }
}
