package io.winnow.adapter.internal.function;

import io.winnow.adapter.internal.types.TypeMapping;
import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.ValueException;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Kind;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.Exprs;
import io.winnow.engine.internal.expr.JavaFunction;
import io.winnow.engine.internal.expr.NumberLiterals;
import io.winnow.engine.internal.expr.Op;
import io.winnow.engine.internal.expr.RowFunction;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Map;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.SqlOperatorBinding;
import org.apache.calcite.sql.fun.SqlLibraryOperators;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.type.OperandTypes;
import org.apache.calcite.sql.type.SqlTypeFamily;
import org.apache.calcite.sql.type.SqlTypeName;
import org.jspecify.annotations.Nullable;

/** The numeric functions that the engine runs. */
final class NumberOperators {
  private static final int DECIMAL_DIGITS = 38;
  private static final DataType ANY_NUMBER = DataType.decimal(68, 30);
  private static final RowFunction REAL_DIGITS = toSignificantDigits(6);
  private static final RowFunction DOUBLE_DIGITS = toSignificantDigits(15);
  private static final RowFunction LOGARITHM =
      new JavaFunction("LOG", values -> logarithm((Double) values.get(0), (Double) values.get(1)));
  private static final RowFunction WIDTH_BUCKET =
      new JavaFunction("WIDTH_BUCKET", NumberOperators::widthBucket);

  static final List<EngineFunction> OWN =
      List.of(
          rounding("ROUND", NumberOperators::round),
          EngineFunction.typed(
              "TO_NUMERIC",
              NumberOperators::numericType,
              NumberOperators::toNumeric,
              SqlTypeFamily.ANY),
          new EngineFunction(
              "SIGN", NumberOperators::roundedType, OperandTypes.NUMERIC, plain(Op.SIGN)),
          EngineFunction.typed(
              "DIV",
              binding -> DataType.decimal(DECIMAL_DIGITS, 0),
              NumberOperators::wholeQuotient,
              SqlTypeFamily.EXACT_NUMERIC,
              SqlTypeFamily.EXACT_NUMERIC),
          rounding("TRUNC", plain(Op.TRUNCATE)),
          rounding("TRUNCATE", plain(Op.TRUNCATE)),
          EngineFunction.of(
              "ISNAN",
              SqlTypeName.BOOLEAN,
              0,
              c ->
                  c.call(
                      Op.EQUAL,
                      c.as(0, DataType.DOUBLE),
                      new Expr.Literal(Double.NaN, DataType.DOUBLE)),
              SqlTypeFamily.NUMERIC),
          magnitudeTest("ISINF", Op.EQUAL),
          magnitudeTest("ISFINITE", Op.LESS),
          EngineFunction.of(
              "WIDTH_BUCKET",
              SqlTypeName.INTEGER,
              0,
              NumberOperators::widthBucket,
              SqlTypeFamily.NUMERIC,
              SqlTypeFamily.NUMERIC,
              SqlTypeFamily.NUMERIC,
              SqlTypeFamily.INTEGER));

  private NumberOperators() {}

  static void addTo(Map<SqlOperator, Translation> table) {
    table.put(SqlStdOperatorTable.ABS, c -> c.call(Op.ABS, c.get(0)));
    table.put(SqlStdOperatorTable.ROUND, plain(Op.ROUND));
    table.put(SqlStdOperatorTable.SIGN, plain(Op.SIGN));
    table.put(SqlStdOperatorTable.TRUNCATE, plain(Op.TRUNCATE));
    table.put(SqlStdOperatorTable.POWER, onDoubles(Op.POWER));
    table.put(SqlLibraryOperators.POW, onDoubles(Op.POWER));
    table.put(SqlStdOperatorTable.SQRT, onDoubles(Op.SQRT));
    table.put(SqlStdOperatorTable.EXP, onDoubles(Op.EXP));
    table.put(SqlStdOperatorTable.LN, onDoubles(Op.LN));
    table.put(SqlStdOperatorTable.LOG10, onDoubles(Op.LOG10));
    table.put(SqlLibraryOperators.LOG2, c -> logarithm(NumberLiterals.of(2), c.get(0)));
    table.put(
        SqlLibraryOperators.LOG_POSTGRES,
        c -> c.count() == 1 ? onDoubles(Op.LOG10).apply(c) : logarithm(c.get(0), c.get(1)));
  }

  static Translation plain(Op op) {
    return c -> c.kind(0).isNumeric() || c.kind(0) == Kind.NULL ? c.call(op, c.operands()) : null;
  }

  private static Translation onDoubles(Op op) {
    return c -> new Expr.Call(op, c.allAs(DataType.DOUBLE), DataType.DOUBLE);
  }

  private static Expr logarithm(Expr base, Expr value) {
    return new Expr.Foreign(
        LOGARITHM,
        List.of(Exprs.cast(base, DataType.DOUBLE), Exprs.cast(value, DataType.DOUBLE)),
        DataType.DOUBLE);
  }

  /** Exact for whole powers, which a quotient of two logarithms can miss. */
  private static double logarithm(double base, double value) {
    if (base <= 0 || base == 1 || value <= 0) {
      throw new ValueException(
          SqlState.INVALID_ARGUMENT,
          "LOG(" + base + ", " + value + ") is undefined. Guard it with CASE.");
    }
    double quotient = Math.log(value) / Math.log(base);
    return Math.pow(base, Math.rint(quotient)) == value ? Math.rint(quotient) : quotient;
  }

  private static EngineFunction magnitudeTest(String name, Op comparison) {
    Expr infinity = new Expr.Literal(Double.POSITIVE_INFINITY, DataType.DOUBLE);
    return EngineFunction.of(
        name,
        SqlTypeName.BOOLEAN,
        0,
        c ->
            c.call(
                comparison,
                new Expr.Call(Op.ABS, List.of(c.as(0, DataType.DOUBLE)), DataType.DOUBLE),
                infinity),
        SqlTypeFamily.NUMERIC);
  }

  private static Expr widthBucket(Invocation c) {
    return new Expr.Foreign(WIDTH_BUCKET, c.allAs(DataType.DOUBLE), c.type());
  }

  /** In decimal, so that 0.3 starts the fourth of ten buckets from 0 to 1. */
  private static long widthBucket(List<Object> values) {
    List<BigDecimal> numbers =
        values.stream()
            .map(Double.class::cast)
            .filter(Double::isFinite)
            .map(BigDecimal::valueOf)
            .toList();
    if (numbers.size() < values.size()
        || numbers.get(1).compareTo(numbers.get(2)) == 0
        || numbers.get(3).intValue() <= 0
        || numbers.get(3).doubleValue() >= Integer.MAX_VALUE) {
      throw new ValueException(
          SqlState.INVALID_ARGUMENT,
          "WIDTH_BUCKET needs finite numbers, bounds that differ and a count above 0, not "
              + values
              + ".");
    }
    BigDecimal low = numbers.get(1);
    BigDecimal count = numbers.get(3);
    BigDecimal before =
        numbers
            .get(0)
            .subtract(low)
            .multiply(count)
            .divide(numbers.get(2).subtract(low), 0, RoundingMode.FLOOR);
    return before.signum() < 0 ? 0 : before.min(count).longValue() + 1;
  }

  private static EngineFunction rounding(String name, Translation translation) {
    return new EngineFunction(
        name, NumberOperators::roundedType, OperandTypes.NUMERIC_OPTIONAL_INTEGER, translation);
  }

  private static Expr wholeQuotient(Invocation c) {
    DataType wide =
        DataType.decimal(
            2 * DECIMAL_DIGITS, Math.max(c.get(0).type().scale(), c.get(1).type().scale()));
    Expr rest = new Expr.Call(Op.MODULO, c.operands(), wide);
    return c.call(Op.DIVIDE, new Expr.Call(Op.SUBTRACT, List.of(c.get(0), rest), wide), c.get(1));
  }

  private static @Nullable Expr round(Invocation c) {
    boolean toEven = c.isPostgres() && c.count() == 1 && c.kind(0).isFloating();
    return plain(toEven ? Op.ROUND_EVEN : Op.ROUND).apply(c);
  }

  /** PostgreSQL's bare NUMERIC keeps the digits that a value has. */
  private static DataType numericType(SqlOperatorBinding binding) {
    DataType type = EngineFunction.operandType(binding, 0);
    if (type.kind() == Kind.TEXT && binding.isOperandLiteral(0, false)) {
      String text = binding.getOperandLiteralValue(0, String.class);
      if (text != null && text.matches("[-+]?\\d{1,38}(\\.\\d{1,38})?")) {
        type = NumberLiterals.parse(text).type();
      }
    }
    return type.kind() == Kind.DECIMAL
        ? type
        : type.kind().isFloating() || type.kind() == Kind.TEXT
            ? ANY_NUMBER
            : DataType.decimal(19, 0);
  }

  /** PostgreSQL keeps the digits that every value of a floating-point type holds. */
  private static Expr toNumeric(Invocation c) {
    if (!c.kind(0).isFloating()) {
      return c.get(0);
    }
    RowFunction rounding = c.kind(0) == Kind.REAL ? REAL_DIGITS : DOUBLE_DIGITS;
    return new Expr.Foreign(rounding, List.of(c.get(0)), DataType.DOUBLE);
  }

  private static RowFunction toSignificantDigits(int digits) {
    MathContext context = new MathContext(digits, RoundingMode.HALF_EVEN);
    return new JavaFunction(
        "NUMERIC",
        values -> {
          double value = (Double) values.get(0);
          return Double.isFinite(value)
              ? Double.parseDouble(new BigDecimal(value, context).toString())
              : value;
        });
  }

  /** A decimal keeps the digits asked for, and gains one before the point: 9.99 rounds to 10.0. */
  private static RelDataType roundedType(SqlOperatorBinding binding) {
    DataType type = TypeMapping.toEngine(binding.getOperandType(0));
    if (type.kind() == Kind.DECIMAL) {
      int scale = (int) Math.max(0, Math.min(type.scale(), constantDigits(binding)));
      int precision = type.precision() - type.scale() + 1 + scale;
      type =
          DataType.decimal(Math.min(precision, Math.max(DECIMAL_DIGITS, type.precision())), scale);
    }
    return TypeMapping.toCalcite(binding.getTypeFactory(), type, true);
  }

  private static double constantDigits(SqlOperatorBinding binding) {
    if (binding.getOperandCount() == 1) {
      return 0;
    }
    BigDecimal digits =
        binding.isOperandLiteral(1, false) && !binding.isOperandNull(1, false)
            ? binding.getOperandLiteralValue(1, BigDecimal.class)
            : null;
    return digits == null ? Double.POSITIVE_INFINITY : digits.doubleValue();
  }
}
