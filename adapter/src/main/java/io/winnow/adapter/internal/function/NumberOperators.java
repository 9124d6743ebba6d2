package io.winnow.adapter.internal.function;

import io.winnow.adapter.internal.types.TypeMapping;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Kind;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.Exprs;
import io.winnow.engine.internal.expr.NumberLiterals;
import io.winnow.engine.internal.expr.Op;
import io.winnow.engine.internal.function.Functions;
import java.math.BigDecimal;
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
          magnitudeTest("ISFINITE", Op.LESS));

  private NumberOperators() {}

  static void addTo(Map<SqlOperator, Translation> table) {
    table.put(SqlStdOperatorTable.RAND, c -> c.registered("RANDOM"));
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
    return Functions.call(
        "LOG",
        DataType.DOUBLE,
        Exprs.cast(base, DataType.DOUBLE),
        Exprs.cast(value, DataType.DOUBLE));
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
    return Functions.call(
        "SIGNIFICANT_DIGITS",
        DataType.DOUBLE,
        c.get(0),
        NumberLiterals.of(c.kind(0) == Kind.REAL ? 6 : 15));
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
