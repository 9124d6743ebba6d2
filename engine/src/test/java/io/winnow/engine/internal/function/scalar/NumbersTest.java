package io.winnow.engine.internal.function.scalar;

import static io.winnow.core.internal.type.DataType.BIGINT;
import static io.winnow.core.internal.type.DataType.BOOLEAN;
import static io.winnow.core.internal.type.DataType.DATE;
import static io.winnow.core.internal.type.DataType.DOUBLE;
import static io.winnow.core.internal.type.DataType.INTEGER;
import static io.winnow.core.internal.type.DataType.decimal;
import static io.winnow.engine.internal.expr.Op.ABS;
import static io.winnow.engine.internal.expr.Op.ADD;
import static io.winnow.engine.internal.expr.Op.CAST;
import static io.winnow.engine.internal.expr.Op.CEIL;
import static io.winnow.engine.internal.expr.Op.DIVIDE;
import static io.winnow.engine.internal.expr.Op.EQUAL;
import static io.winnow.engine.internal.expr.Op.EXP;
import static io.winnow.engine.internal.expr.Op.FLOOR;
import static io.winnow.engine.internal.expr.Op.GREATER;
import static io.winnow.engine.internal.expr.Op.IN;
import static io.winnow.engine.internal.expr.Op.LESS;
import static io.winnow.engine.internal.expr.Op.LN;
import static io.winnow.engine.internal.expr.Op.LOG10;
import static io.winnow.engine.internal.expr.Op.MODULO;
import static io.winnow.engine.internal.expr.Op.MULTIPLY;
import static io.winnow.engine.internal.expr.Op.NEGATE;
import static io.winnow.engine.internal.expr.Op.POWER;
import static io.winnow.engine.internal.expr.Op.ROUND;
import static io.winnow.engine.internal.expr.Op.SIGN;
import static io.winnow.engine.internal.expr.Op.SQRT;
import static io.winnow.engine.internal.expr.Op.SUBTRACT;
import static io.winnow.engine.internal.expr.Op.TRUNCATE;
import static io.winnow.engine.internal.function.scalar.Calls.NANOS;
import static io.winnow.engine.internal.function.scalar.Calls.SECONDS;
import static io.winnow.engine.internal.function.scalar.Calls.call;
import static io.winnow.engine.internal.function.scalar.Calls.number;
import static io.winnow.engine.internal.function.scalar.Calls.result;
import static io.winnow.engine.internal.function.scalar.Calls.typed;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.winnow.core.internal.type.DataType;
import io.winnow.engine.internal.expr.Op;
import io.winnow.engine.internal.function.Evaluators;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class NumbersTest {
  private static final String OVERFLOW = "NUMBER_OUT_OF_RANGE";

  @Test
  void integersNeverWrap() {
    assertThat(result(ADD, INTEGER, Integer.MAX_VALUE, 1)).isEqualTo(OVERFLOW);
    assertThat(result(ADD, BIGINT, Integer.MAX_VALUE, 1)).isEqualTo("2147483648");
    assertThat(result(MULTIPLY, BIGINT, 1L << 32, 1L << 31)).isEqualTo(OVERFLOW);
    assertThat(result(DIVIDE, BIGINT, Long.MIN_VALUE, -1)).isEqualTo(OVERFLOW);
    assertThat(result(MODULO, BIGINT, Long.MIN_VALUE, -1)).isEqualTo("0");
    assertThat(result(ABS, INTEGER, Integer.MIN_VALUE)).isEqualTo(OVERFLOW);
    assertThat(result(NEGATE, BIGINT, Long.MIN_VALUE)).isEqualTo(OVERFLOW);
  }

  @Test
  void divisionTruncatesIntegersAndRoundsDecimals() {
    assertThat(result(DIVIDE, INTEGER, -7, 2)).isEqualTo("-3");
    assertThat(result(MODULO, INTEGER, -7, 2)).isEqualTo("-1");
    assertThat(result(DIVIDE, decimal(9, 2), number("-1.0"), 8)).isEqualTo("-0.13");
    assertThat(result(DIVIDE, DOUBLE, 7, 2)).isEqualTo("3.5");
    assertThat(result(DIVIDE, INTEGER, 1, 0)).isEqualTo("DIVISION_BY_ZERO");
    assertThat(result(DIVIDE, DOUBLE, 1.0, 0)).isEqualTo("DIVISION_BY_ZERO");
    assertThat(result(DIVIDE, INTEGER, null, 0)).isEqualTo("NULL");
  }

  @Test
  void decimalArithmeticMatchesBigDecimalOnBothSidesOfTheLongLimit() {
    Random random = new Random(1);
    for (int i = 0; i < 2000; i++) {
      BigDecimal a = randomDecimal(random);
      BigDecimal b = randomDecimal(random);
      DataType type = decimal(10 + random.nextInt(29), random.nextInt(10));
      Op op = List.of(ADD, SUBTRACT, MULTIPLY, DIVIDE, MODULO).get(i % 5);
      BigDecimal expected =
          switch (op) {
            case ADD -> a.add(b);
            case SUBTRACT -> a.subtract(b);
            case MULTIPLY -> a.multiply(b);
            case MODULO -> a.remainder(b);
            default -> a.divide(b, type.scale(), RoundingMode.HALF_UP);
          };
      expected = expected.setScale(type.scale(), RoundingMode.HALF_UP);
      assertThat(result(op, type, number(a.toString()), number(b.toString())))
          .as("%s %s %s", a, op, b)
          .isEqualTo(expected.precision() > type.precision() ? OVERFLOW : expected.toPlainString());
    }
  }

  @Test
  void rounding() {
    assertThat(result(ROUND, decimal(5, 2), number("-1.25"), 1)).isEqualTo("-1.30");
    assertThat(result(ROUND, INTEGER, 1250, -2)).isEqualTo("1300");
    assertThat(result(ROUND, INTEGER, 1250, -50)).isEqualTo("0");
    assertThat(result(ROUND, INTEGER, Integer.MAX_VALUE, -1)).isEqualTo(OVERFLOW);
    assertThat(result(ROUND, DOUBLE, 2.5)).isEqualTo("3");
    assertThat(result(ROUND, DOUBLE, 0.49999999999999994)).isEqualTo("0");
    assertThat(result(ROUND, DOUBLE, 1e300, 400)).isEqualTo("1e+300");
    assertThat(result(TRUNCATE, DOUBLE, -1.999, 2)).isEqualTo("-1.99");
    assertThat(result(FLOOR, decimal(3, 0), number("-1.25"))).isEqualTo("-2");
    assertThat(result(CEIL, decimal(3, 0), number("-1.25"))).isEqualTo("-1");
    assertThat(result(SIGN, decimal(3, 2), number("-0.25"))).isEqualTo("-1.00");
  }

  @Test
  void floatFunctionsRefuseWhatIsUndefined() {
    assertThat(result(SQRT, DOUBLE, -1.0)).isEqualTo("INVALID_ARGUMENT");
    assertThat(result(LN, DOUBLE, 0.0)).isEqualTo("INVALID_ARGUMENT");
    assertThat(result(POWER, DOUBLE, -8.0, 0.5)).isEqualTo("INVALID_ARGUMENT");
    assertThat(result(EXP, DOUBLE, 1000.0)).isEqualTo(OVERFLOW);
    assertThat(result(MULTIPLY, DOUBLE, 1e308, 10)).isEqualTo(OVERFLOW);
    assertThat(result(ADD, DOUBLE, Double.POSITIVE_INFINITY, 1)).isEqualTo("Infinity");
    assertThat(result(SQRT, DOUBLE, Double.NaN)).isEqualTo("NaN");
    assertThat(result(POWER, DOUBLE, 2.0, 10.0)).isEqualTo("1024");
    assertThat(result(LOG10, DOUBLE, 1000.0)).isEqualTo("3");
  }

  @Test
  void comparisonsAreExact() {
    assertThat(result(GREATER, BOOLEAN, (1L << 53) + 1, 0x1p53)).isEqualTo("true");
    assertThat(result(GREATER, BOOLEAN, 0x1p63, Long.MAX_VALUE)).isEqualTo("true");
    assertThat(result(GREATER, BOOLEAN, Long.MAX_VALUE, number("0.001"))).isEqualTo("true");
    assertThat(result(LESS, BOOLEAN, number("0.1"), 0.1)).isEqualTo("true");
    assertThat(result(EQUAL, BOOLEAN, Double.NaN, Double.NaN)).isEqualTo("true");
    assertThat(result(EQUAL, BOOLEAN, -0.0, 0.0)).isEqualTo("true");
    assertThat(result(LESS, BOOLEAN, number("1.5"), Double.NaN)).isEqualTo("true");
    assertThat(result(LESS, BOOLEAN, "\uFFFD", "😀")).isEqualTo("true");
    assertThat(result(GREATER, BOOLEAN, typed("9999-01-01", DATE), typed("2024-01-01", NANOS)))
        .isEqualTo("true");
    assertThat(result(EQUAL, BOOLEAN, typed("2024-01-01", SECONDS), typed("2024-01-01", DATE)))
        .isEqualTo("true");
  }

  @Test
  void inListsCompareExactlyAndKeepNull() {
    assertThat(result(IN, BOOLEAN, 2, number("1.5"), number("2.4"), 1L << 40)).isEqualTo("false");
    assertThat(result(IN, BOOLEAN, 2, number("2.0"), null)).isEqualTo("true");
    assertThat(result(IN, BOOLEAN, 2, 3, null)).isEqualTo("NULL");
    assertThat(result(IN, BOOLEAN, -0.0, 0, Double.NaN)).isEqualTo("true");
    assertThat(result(IN, BOOLEAN, "a", "", "a\0", "b")).isEqualTo("false");
    assertThat(result(IN, BOOLEAN, "", "", "b")).isEqualTo("true");
  }

  @Test
  void errorsNameTheValues() {
    assertThatThrownBy(() -> Evaluators.constant(call(ADD, INTEGER, Integer.MAX_VALUE, 1)))
        .hasMessageStartingWith("2147483647 + 1 is out of range for INTEGER.");
    assertThatThrownBy(() -> Evaluators.constant(call(CAST, INTEGER, "12x")))
        .hasMessageStartingWith("Cannot read '12x' as INTEGER");
  }

  private static BigDecimal randomDecimal(Random random) {
    BigInteger digits = new BigInteger(1 + random.nextInt(70), random).add(BigInteger.ONE);
    return new BigDecimal(random.nextBoolean() ? digits : digits.negate(), random.nextInt(8));
  }
}
