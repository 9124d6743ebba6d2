package io.winnow.engine.internal.function.scalar;

import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.core.internal.column.Block;
import io.winnow.core.internal.column.Column;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.column.VectorBuilder;
import io.winnow.core.internal.column.Vectors;
import io.winnow.core.internal.error.ValueException;
import io.winnow.core.internal.text.ValueText;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Kind;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.Exprs;
import io.winnow.engine.internal.expr.Op;
import io.winnow.engine.internal.function.Evaluators;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Builds and runs expressions for tests. */
final class Calls {
  static final DataType SECONDS = DataType.ticks(Kind.TIMESTAMP, 0);
  static final DataType MICROS = DataType.ticks(Kind.TIMESTAMP, 6);
  static final DataType NANOS = DataType.ticks(Kind.TIMESTAMP, 9);
  static final DataType INSTANT = DataType.ticks(Kind.TIMESTAMP_TZ, 6);
  static final DataType CLOCK = DataType.ticks(Kind.TIME, 3);
  static final DataType SPAN = DataType.ticks(Kind.DURATION, 3);

  private Calls() {}

  /** The literal that the text stands for in the type. */
  static Expr typed(String text, DataType type) {
    return new Expr.Literal(Evaluators.constant(Exprs.cast(Exprs.text(text), type)), type);
  }

  static Expr number(String text) {
    BigDecimal value = new BigDecimal(text);
    return new Expr.Literal(value, DataType.decimal(value.precision(), value.scale()));
  }

  /** Operands are expressions, or Java values that become literals. */
  static Expr call(Op op, DataType type, Object... operands) {
    return new Expr.Call(op, Arrays.stream(operands).map(Calls::toExpr).toList(), type);
  }

  /** The call's value as text, checked to be the same whichever operands are columns. */
  static String result(Op op, DataType type, Object... operands) {
    Expr call = call(op, type, operands);
    List<String> outcomes = new ArrayList<>();
    for (int asColumns = 0; asColumns < 1 << operands.length; asColumns++) {
      outcomes.add(outcome(call, asColumns & ~literalOperands(op)));
    }
    assertThat(outcomes).as("%s", call).containsOnly(outcomes.get(0));
    return outcomes.get(0);
  }

  static Vector column(DataType type, Object... values) {
    return VectorBuilder.of(type, Arrays.asList(values));
  }

  static List<Object> values(Expr expr, Column... columns) {
    int count = columns[0].size();
    Block block =
        new Block() {
          @Override
          public int rowCount() {
            return count;
          }

          @Override
          public Column column(int index) {
            return columns[index];
          }
        };
    Vector result = Evaluators.compile(expr).evaluate(block, Vectors.allRows(count), count);
    assertThat(result.size()).isEqualTo(count);
    assertThat(result.type()).isEqualTo(expr.type());
    return IntStream.range(0, count).mapToObj(result::get).toList();
  }

  private static int literalOperands(Op op) {
    return switch (op) {
      case EXTRACT, DATE_TRUNC -> 1;
      case IN, CAST, TRY_CAST, FIELD -> ~1;
      default -> 0;
    };
  }

  /** The row under test lies between rows of NULLs. A failure gives its SQLState's name. */
  private static String outcome(Expr call, int asColumns) {
    List<Expr> operands = new ArrayList<>();
    List<Column> columns = new ArrayList<>();
    for (Expr operand : call.operands()) {
      boolean isColumn = (asColumns >> operands.size() & 1) != 0;
      operands.add(isColumn ? new Expr.ColumnRef(operands.size(), operand.type()) : operand);
      Object value = ((Expr.Literal) operand).value();
      columns.add(column(operand.type(), null, value, value, null));
    }
    Expr expr = call.withOperands(operands);
    try {
      Object value = values(expr, columns.toArray(new Column[0])).get(2);
      return value == null ? "NULL" : ValueText.format(value, call.type());
    } catch (ValueException e) {
      assertThat(Evaluators.canFail(expr)).as("canFail(%s)", expr).isTrue();
      return e.state().name();
    }
  }

  private static Expr toExpr(Object operand) {
    if (operand instanceof Expr expr) {
      return expr;
    } else if (operand instanceof Integer number) {
      return new Expr.Literal((long) number, DataType.INTEGER);
    } else if (operand instanceof Long) {
      return new Expr.Literal(operand, DataType.BIGINT);
    } else if (operand instanceof Double) {
      return new Expr.Literal(operand, DataType.DOUBLE);
    } else if (operand instanceof Boolean) {
      return new Expr.Literal(operand, DataType.BOOLEAN);
    }
    return new Expr.Literal(operand, operand == null ? DataType.NULL : DataType.TEXT);
  }
}
