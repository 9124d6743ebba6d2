package io.winnow.engine.internal.function.scalar;

import static io.winnow.core.internal.type.DataType.BIGINT;
import static io.winnow.core.internal.type.DataType.BOOLEAN;
import static io.winnow.core.internal.type.DataType.DOUBLE;
import static io.winnow.core.internal.type.DataType.INTEGER;
import static io.winnow.core.internal.type.DataType.TEXT;
import static io.winnow.core.internal.type.DataType.decimal;
import static io.winnow.engine.internal.expr.Op.ADD;
import static io.winnow.engine.internal.expr.Op.AND;
import static io.winnow.engine.internal.expr.Op.CASE;
import static io.winnow.engine.internal.expr.Op.CAST;
import static io.winnow.engine.internal.expr.Op.COALESCE;
import static io.winnow.engine.internal.expr.Op.DIVIDE;
import static io.winnow.engine.internal.expr.Op.EQUAL;
import static io.winnow.engine.internal.expr.Op.GREATER;
import static io.winnow.engine.internal.expr.Op.GREATEST;
import static io.winnow.engine.internal.expr.Op.IS_FALSE;
import static io.winnow.engine.internal.expr.Op.LEAST;
import static io.winnow.engine.internal.expr.Op.LIKE;
import static io.winnow.engine.internal.expr.Op.MODULO;
import static io.winnow.engine.internal.expr.Op.MULTIPLY;
import static io.winnow.engine.internal.expr.Op.NOT_DISTINCT;
import static io.winnow.engine.internal.expr.Op.NOT_EQUAL;
import static io.winnow.engine.internal.expr.Op.OR;
import static io.winnow.engine.internal.expr.Op.REGEXP_LIKE;
import static io.winnow.engine.internal.expr.Op.SUBSTRING;
import static io.winnow.engine.internal.expr.Op.SUBTRACT;
import static io.winnow.engine.internal.function.scalar.Calls.call;
import static io.winnow.engine.internal.function.scalar.Calls.column;
import static io.winnow.engine.internal.function.scalar.Calls.result;
import static io.winnow.engine.internal.function.scalar.Calls.values;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.winnow.core.internal.column.Column;
import io.winnow.core.internal.column.DictionaryColumn;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.error.ValueException;
import io.winnow.core.internal.type.DataType;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.RowFunction;
import io.winnow.engine.internal.function.Evaluators;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LazinessTest {
  private static final Expr A = new Expr.ColumnRef(0, INTEGER);
  private static final Expr B = new Expr.ColumnRef(1, INTEGER);

  @Test
  void aGuardWorksOnEitherSide() {
    Expr guard = call(NOT_EQUAL, BOOLEAN, A, 0);
    Vector divisors = column(INTEGER, 0L, 2L, null, 9L);
    assertThat(values(call(AND, BOOLEAN, exceedsOne(A), guard), divisors))
        .containsExactly(false, true, null, false);
    assertThat(values(call(AND, BOOLEAN, guard, exceedsOne(A)), divisors))
        .containsExactly(false, true, null, false);
  }

  @Test
  void operandsThatFailOnDifferentRowsGuardEachOther() {
    Expr either = call(OR, BOOLEAN, exceedsOne(A), exceedsOne(B));
    assertThat(values(either, column(INTEGER, 0L, 1L), column(INTEGER, 1L, 0L)))
        .containsExactly(true, true);
    assertThatThrownBy(() -> values(either, column(INTEGER, 0L, 9L), column(INTEGER, 1L, 0L)))
        .hasMessageStartingWith("Division by zero in 6 / 0.");
  }

  @Test
  void branchesSeeOnlyTheirRows() {
    Expr choice =
        call(
            CASE,
            INTEGER,
            call(EQUAL, BOOLEAN, A, 0),
            null,
            call(EQUAL, BOOLEAN, A, 7),
            call(DIVIDE, INTEGER, 1, 0),
            call(DIVIDE, INTEGER, 6, A));
    assertThat(values(choice, column(INTEGER, 0L, 2L, null))).containsExactly(null, 3L, null);
    Expr fallback = call(COALESCE, INTEGER, B, call(DIVIDE, INTEGER, 6, A), -1);
    assertThat(values(fallback, column(INTEGER, 0L, 2L, null), column(INTEGER, 5L, null, null)))
        .containsExactly(5L, 3L, -1L);
  }

  @Test
  void nullTests() {
    assertThat(result(GREATEST, TEXT, null, "a", "b")).isEqualTo("b");
    assertThat(result(LEAST, DOUBLE, Double.NaN, null, 1.0)).isEqualTo("1");
    assertThat(result(CASE, TEXT, null, "a", "b")).isEqualTo("b");
    assertThat(result(NOT_DISTINCT, BOOLEAN, null, null)).isEqualTo("true");
    assertThat(result(NOT_DISTINCT, BOOLEAN, "a", null)).isEqualTo("false");
    assertThat(result(IS_FALSE, BOOLEAN, (Object) null)).isEqualTo("false");
    assertThat(result(OR, BOOLEAN, null, false)).isEqualTo("NULL");
  }

  @Test
  void wideAndDeepConnectivesFinish() {
    Object[] terms =
        IntStream.range(0, 100_000).mapToObj(i -> call(EQUAL, BOOLEAN, A, i)).toArray();
    assertThat(values(call(OR, BOOLEAN, terms), column(INTEGER, 99_999L, -1L)))
        .containsExactly(true, false);
    Expr nested = exceedsOne(A);
    for (int depth = 0; depth < 200; depth++) {
      nested = call(depth % 2 == 0 ? AND : OR, BOOLEAN, nested, depth % 2 == 0);
    }
    Expr deep = nested;
    assertThatThrownBy(() -> values(deep, column(INTEGER, 0L, 1L)))
        .isInstanceOf(ValueException.class);
  }

  @Test
  void aDictionaryIsComputedOncePerEntry() {
    List<Object> seen = new ArrayList<>();
    RowFunction recording =
        new RowFunction() {
          @Override
          public Object apply(Object[] arguments) {
            seen.add(arguments[0]);
            return arguments[0] + "!";
          }

          @Override
          public boolean isDeterministic() {
            return true;
          }

          @Override
          public String toSql(List<String> operands) {
            return "f";
          }
        };
    Expr text = new Expr.ColumnRef(0, TEXT);
    Column coded = new Coded(column(TEXT, "1", "x"), 0, 0, -1, 0, 0);
    assertThat(values(new Expr.Foreign(recording, List.of(text), TEXT), coded))
        .containsExactly("1!", "1!", "null!", "1!", "1!");
    assertThat(seen).containsExactly("1", "x", null);
    assertThat(values(call(CAST, INTEGER, text), coded)).containsExactly(1L, 1L, null, 1L, 1L);
  }

  @Test
  void safeExpressionsAreKnownToBeSafe() {
    Expr price = new Expr.ColumnRef(0, decimal(15, 2));
    Expr text = new Expr.ColumnRef(0, TEXT);
    assertThat(
            List.of(
                call(CAST, BIGINT, A),
                call(CAST, decimal(12, 2), A),
                call(DIVIDE, INTEGER, A, 2),
                call(MODULO, INTEGER, A, -1),
                call(ADD, BIGINT, call(CAST, BIGINT, A), 1),
                call(MULTIPLY, decimal(31, 4), price, call(SUBTRACT, decimal(16, 2), 1, price)),
                call(MULTIPLY, decimal(30, 4), price, price),
                call(ADD, decimal(16, 2), price, price),
                call(SUBSTRING, TEXT, text, 1, 2),
                call(REGEXP_LIKE, BOOLEAN, text, "a+")))
        .noneMatch(Evaluators::canFail);
    assertThat(
            List.of(
                call(DIVIDE, INTEGER, A, -1),
                call(ADD, INTEGER, A, 1),
                call(LIKE, BOOLEAN, text, text, "!")))
        .allMatch(Evaluators::canFail);
  }

  private static Expr exceedsOne(Expr divisor) {
    return call(GREATER, BOOLEAN, call(DIVIDE, INTEGER, 6, divisor), 1);
  }

  private record Coded(Vector dictionary, int... codes) implements DictionaryColumn {
    @Override
    public DataType type() {
      return dictionary.type();
    }

    @Override
    public int size() {
      return codes.length;
    }

    @Override
    public long[] validity() {
      return toVector().validity();
    }

    @Override
    public Vector gather(int[] rows, int count) {
      return toVector().gather(rows, count);
    }

    @Override
    public Vector toVector() {
      return column(
          type(),
          Arrays.stream(codes).mapToObj(code -> code < 0 ? null : dictionary.get(code)).toArray());
    }

    @Override
    public void readCodes(int[] into) {
      System.arraycopy(codes, 0, into, 0, codes.length);
    }
  }
}
