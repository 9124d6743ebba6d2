package io.winnow.engine.internal.function.scalar;

import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.type.DataType;
import io.winnow.engine.internal.expr.Op;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WideDecimalsTest {
  private final Random random = new Random(3);

  private BigDecimal any(int scale) {
    BigInteger digits = new BigInteger(1 + random.nextInt(126), random);
    return new BigDecimal(random.nextBoolean() ? digits : digits.negate(), scale);
  }

  @ParameterizedTest
  @ValueSource(strings = {"ADD", "SUBTRACT", "MULTIPLY", "DIVIDE", "CAST"})
  void givesWhatBigDecimalsGiveOrGivesUp(Op op) {
    int answered = 0;
    for (int i = 0; i < 20_000; i++) {
      BigDecimal left = any(random.nextInt(24));
      BigDecimal right = op == Op.CAST ? left : any(random.nextInt(8));
      DataType type = DataType.decimal(30 + random.nextInt(9), random.nextInt(20));
      Vector result;
      try {
        result = WideDecimals.compute(op, new Arguments(1, vector(left), vector(right)), type);
      } catch (ArithmeticException tooWide) {
        continue;
      }
      BigDecimal expected =
          switch (op) {
            case ADD -> left.add(right);
            case SUBTRACT -> left.subtract(right);
            case MULTIPLY -> left.multiply(right);
            case DIVIDE -> left.divide(right, type.scale(), RoundingMode.HALF_UP);
            default -> left;
          };
      assertThat(result.get(0))
          .as("%s %s %s in %s", left, op, right, type)
          .isEqualTo(Decimals.fitOrNull(expected, type));
      answered++;
    }
    assertThat(answered).isGreaterThan(4000);
  }

  private static Vector vector(BigDecimal value) {
    return ScalarVectors.single(value, DataType.decimal(38, value.scale()));
  }
}
