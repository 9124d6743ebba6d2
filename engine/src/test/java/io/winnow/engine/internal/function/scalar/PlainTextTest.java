package io.winnow.engine.internal.function.scalar;

import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.core.internal.error.ValueException;
import io.winnow.core.internal.text.ValueText;
import io.winnow.core.internal.type.DataType;
import java.math.BigDecimal;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

/** What is written and read as bytes is what the general rules give. */
class PlainTextTest {
  private static final List<DataType> TYPES =
      List.of(
          DataType.SMALLINT,
          DataType.BIGINT,
          DataType.decimal(9, 2),
          DataType.decimal(30, 12),
          DataType.DOUBLE,
          DataType.DATE,
          Calls.SECONDS,
          Calls.MICROS,
          Calls.NANOS);
  private final Random random = new Random(8);

  private Object any(DataType type) {
    long bits = random.nextLong() >> random.nextInt(64);
    return switch (type.kind()) {
      case SMALLINT -> (long) (short) bits;
      case DATE -> (long) (int) bits;
      case DECIMAL ->
          BigDecimal.valueOf(type.precision() < 18 ? bits % 1_000_000_000 : bits, type.scale());
      case DOUBLE -> bits / Math.pow(10, random.nextInt(12));
      default -> bits;
    };
  }

  private static Object outcome(Supplier<Object> reading) {
    try {
      return reading.get();
    } catch (ValueException e) {
      return e.getMessage();
    }
  }

  @Test
  void randomValuesAndTheirTextsWithACharacterChanged() {
    for (int i = 0; i < 30_000; i++) {
      DataType type = TYPES.get(i % TYPES.size());
      Object value = any(type);
      StringBuilder text = new StringBuilder(ValueText.format(value, type));
      assertThat(Casts.between(type, DataType.TEXT).apply(ScalarVectors.single(value, type)).get(0))
          .isEqualTo(text.toString());

      if (random.nextBoolean()) {
        text.setCharAt(random.nextInt(text.length()), "01239-.: T".charAt(random.nextInt(10)));
      }
      DataType target = random.nextBoolean() ? type : TYPES.get(random.nextInt(TYPES.size()));
      assertThat(
              outcome(
                  () ->
                      Casts.between(DataType.TEXT, target)
                          .apply(ScalarVectors.single(text.toString(), DataType.TEXT))
                          .get(0)))
          .as("%s as %s", text, target)
          .isEqualTo(outcome(() -> TextParser.parse(text.toString(), target, ZoneOffset.UTC)));
    }
  }
}
