package io.winnow.engine.internal.function.scalar;

import static io.winnow.core.internal.type.DataType.BIGINT;
import static io.winnow.core.internal.type.DataType.BINARY;
import static io.winnow.core.internal.type.DataType.BOOLEAN;
import static io.winnow.core.internal.type.DataType.DATE;
import static io.winnow.core.internal.type.DataType.DOUBLE;
import static io.winnow.core.internal.type.DataType.INTEGER;
import static io.winnow.core.internal.type.DataType.MONTHS;
import static io.winnow.core.internal.type.DataType.REAL;
import static io.winnow.core.internal.type.DataType.TEXT;
import static io.winnow.core.internal.type.DataType.TINYINT;
import static io.winnow.core.internal.type.DataType.decimal;
import static io.winnow.core.internal.type.DataType.list;
import static io.winnow.core.internal.type.DataType.map;
import static io.winnow.core.internal.type.DataType.struct;
import static io.winnow.engine.internal.expr.Op.CARDINALITY;
import static io.winnow.engine.internal.expr.Op.CAST;
import static io.winnow.engine.internal.expr.Op.FIELD;
import static io.winnow.engine.internal.expr.Op.ITEM;
import static io.winnow.engine.internal.expr.Op.TRY_CAST;
import static io.winnow.engine.internal.function.scalar.Calls.CLOCK;
import static io.winnow.engine.internal.function.scalar.Calls.INSTANT;
import static io.winnow.engine.internal.function.scalar.Calls.MICROS;
import static io.winnow.engine.internal.function.scalar.Calls.NANOS;
import static io.winnow.engine.internal.function.scalar.Calls.SECONDS;
import static io.winnow.engine.internal.function.scalar.Calls.SPAN;
import static io.winnow.engine.internal.function.scalar.Calls.number;
import static io.winnow.engine.internal.function.scalar.Calls.result;
import static io.winnow.engine.internal.function.scalar.Calls.typed;
import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.core.internal.column.DoubleVector;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Field;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.Exprs;
import io.winnow.engine.internal.function.Evaluators;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CastsTest {
  @Test
  void numbersRoundAsInPostgres() {
    assertThat(result(CAST, INTEGER, 2.5)).isEqualTo("2");
    assertThat(result(CAST, INTEGER, number("2.5"))).isEqualTo("3");
    assertThat(result(CAST, BIGINT, 0x1p63)).isEqualTo("NUMBER_OUT_OF_RANGE");
    assertThat(result(CAST, TINYINT, 128)).isEqualTo("NUMBER_OUT_OF_RANGE");
    assertThat(result(CAST, INTEGER, Double.NaN)).isEqualTo("NUMBER_OUT_OF_RANGE");
    assertThat(result(CAST, decimal(3, 2), 1.005)).isEqualTo("1.01");
    assertThat(result(CAST, decimal(3, 2), number("9.995"))).isEqualTo("NUMBER_OUT_OF_RANGE");
    assertThat(result(CAST, decimal(38, 10), Long.MAX_VALUE))
        .isEqualTo("9223372036854775807.0000000000");
    assertThat(result(CAST, REAL, 1e39)).isEqualTo("NUMBER_OUT_OF_RANGE");
    assertThat(result(CAST, BOOLEAN, 7)).isEqualTo("true");
  }

  @Test
  void textIsTrimmedAndChecked() {
    assertThat(result(CAST, INTEGER, " +42\n")).isEqualTo("42");
    assertThat(result(CAST, INTEGER, "4.2")).isEqualTo("INVALID_TEXT");
    assertThat(result(TRY_CAST, INTEGER, "")).isEqualTo("NULL");
    assertThat(result(CAST, DOUBLE, "1d")).isEqualTo("INVALID_TEXT");
    assertThat(result(CAST, DOUBLE, "-inf")).isEqualTo("-Infinity");
    assertThat(result(CAST, decimal(5, 2), "1e999999999")).isEqualTo("NUMBER_OUT_OF_RANGE");
    assertThat(result(CAST, decimal(5, 2), "1e-999999999")).isEqualTo("0.00");
    assertThat(result(CAST, BOOLEAN, " Yes ")).isEqualTo("true");
    assertThat(result(CAST, BINARY, "\\x00fF")).isEqualTo("\\x00ff");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1",
        "-0",
        "0.1",
        "0.0001",
        "1e-05",
        "2e+23",
        "1e+15",
        "5e-324",
        "0.30000000000000004",
        "123456789012345"
      })
  void doublesHaveTheirShortestText(String text) {
    assertThat(result(CAST, TEXT, Double.parseDouble(text))).isEqualTo(text);
  }

  @Test
  void datesAndTimes() {
    assertThat(result(CAST, DATE, "2024-2-9 23:00")).isEqualTo("2024-02-09");
    assertThat(result(CAST, DATE, "2023-02-29")).isEqualTo("INVALID_DATETIME");
    assertThat(result(CAST, DATE, "01/02/2024")).isEqualTo("INVALID_DATETIME");
    assertThat(result(CAST, CLOCK, "12:05 am")).isEqualTo("00:05:00");
    assertThat(result(CAST, SECONDS, "2023-12-31T23:59:59.5")).isEqualTo("2024-01-01 00:00:00");
    assertThat(result(CAST, DATE, typed("1969-12-31 23:59:59.9", MICROS))).isEqualTo("1969-12-31");
    assertThat(result(CAST, NANOS, typed("2263-01-01", DATE))).isEqualTo("DATETIME_OUT_OF_RANGE");
    assertThat(result(CAST, SPAN, "1 day 90 minutes")).isEqualTo("1 day 01:30:00");
    assertThat(result(CAST, SPAN, "-1 days -00:00:01.5")).isEqualTo("-1 days -00:00:01.5");
    assertThat(result(CAST, MONTHS, "14 months")).isEqualTo("1 year 2 mons");
    assertThat(result(CAST, MONTHS, "1 day")).isEqualTo("INVALID_DATETIME");
  }

  @Test
  void zones() {
    String newYork = "America/New_York";
    assertThat(result(CAST, INSTANT, "2024-01-01 00:00+05:30")).isEqualTo("2023-12-31 18:30:00+00");
    assertThat(result(CAST, INSTANT, "2024-11-03 01:30", newYork))
        .isEqualTo("2024-11-03 06:30:00+00");
    assertThat(result(CAST, INSTANT, typed("2024-03-10 02:30", MICROS), newYork))
        .isEqualTo("2024-03-10 07:30:00+00");
    assertThat(result(CAST, TEXT, typed("2024-11-03 05:30Z", INSTANT), newYork))
        .isEqualTo("2024-11-03 01:30:00-04");
    assertThat(result(CAST, DATE, typed("2024-01-01 02:00Z", INSTANT), newYork))
        .isEqualTo("2023-12-31");
  }

  @Test
  void nestedValuesAreCastAndTakenApart() {
    Expr texts = new Expr.Literal(Arrays.asList("1", null), list(TEXT));
    Expr prices = new Expr.Literal(List.of(List.of(1L, "2.5")), map(BIGINT, TEXT));
    DataType point = struct(List.of(new Field("x", INTEGER, true), new Field("y", TEXT, true)));
    assertThat(result(CAST, list(INTEGER), texts)).isEqualTo("[1, NULL]");
    assertThat(result(CAST, map(TEXT, DOUBLE), prices)).isEqualTo("{'1': 2.5}");
    assertThat(result(ITEM, TEXT, texts, 1)).isEqualTo("1");
    assertThat(result(ITEM, TEXT, texts, 0)).isEqualTo("NULL");
    assertThat(result(ITEM, TEXT, prices, number("1.0"))).isEqualTo("2.5");
    assertThat(result(CARDINALITY, INTEGER, texts)).isEqualTo("2");
    assertThat(result(FIELD, TEXT, new Expr.Literal(List.of(1L, "a"), point), 1)).isEqualTo("a");
    assertThat(Evaluators.canCast(list(DATE), list(BOOLEAN))).isFalse();
  }

  @Test
  void whatLiesUnderANullDoesNotMatter() {
    Vector reals =
        new DoubleVector(DataType.REAL, 3, new double[] {1, 1e300, 2}, new long[] {0b101});
    assertThat(
            Calls.values(Exprs.cast(new Expr.ColumnRef(0, DataType.REAL), DataType.INTEGER), reals))
        .containsExactly(1L, null, 2L);
  }
}
