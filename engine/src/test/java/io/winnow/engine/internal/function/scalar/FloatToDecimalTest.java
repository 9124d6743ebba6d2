package io.winnow.engine.internal.function.scalar;

import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.core.internal.column.DoubleVector;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.text.FloatText;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Kind;
import java.math.RoundingMode;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FloatToDecimalTest {
  @ParameterizedTest
  @CsvSource({"12, 2", "18, 12", "38, 0", "38, 9", "38, 20", "38, 30", "39, 20", "68, 30"})
  void roundsTheShortestDigits(int precision, int scale) {
    SplittableRandom random = new SplittableRandom(scale);
    double[] values = new double[20_000];
    for (int row = 0; row < values.length; row++) {
      long digits = random.nextLong() % Decimals.powerOfTen(random.nextInt(1, 19));
      int wholeDigits = random.nextInt(-12, precision - scale);
      String text = Math.abs(digits) + (row % 3 == 0 ? "5" : "");
      values[row] = Double.parseDouble((digits < 0 ? "-0." : "0.") + text + "e" + wholeDigits);
    }
    Vector decimals =
        new FloatToDecimal(DataType.decimal(precision, scale))
            .apply(new DoubleVector(DataType.DOUBLE, values.length, values, null));
    for (int row = 0; row < values.length; row++) {
      assertThat(decimals.get(row))
          .isEqualTo(
              FloatText.shortest(values[row], Kind.DOUBLE).setScale(scale, RoundingMode.HALF_UP));
    }
  }
}
