package io.winnow.adapter.internal.function;

import static java.util.Objects.requireNonNull;

import io.winnow.adapter.internal.option.Dialect;
import io.winnow.adapter.internal.types.TypeMapping;
import io.winnow.adapter.internal.types.WinnowTypeFactory;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Kind;
import io.winnow.engine.internal.expr.Signature;
import java.util.List;
import java.util.function.Function;
import org.apache.calcite.sql.SqlFunction;
import org.apache.calcite.sql.SqlFunctionCategory;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlOperatorBinding;
import org.apache.calcite.sql.SqlSyntax;
import org.apache.calcite.sql.type.OperandTypes;
import org.apache.calcite.sql.type.ReturnTypes;
import org.apache.calcite.sql.type.SqlOperandCountRanges;
import org.apache.calcite.sql.type.SqlOperandTypeChecker;
import org.apache.calcite.sql.type.SqlOperandTypeInference;
import org.apache.calcite.sql.type.SqlReturnTypeInference;
import org.apache.calcite.sql.type.SqlTypeFamily;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeTransforms;
import org.jspecify.annotations.Nullable;

/** A function that Calcite lacks, or has with another dialect's meaning. */
public class EngineFunction extends SqlFunction {
  private final Translation translation;

  EngineFunction(
      String name,
      SqlReturnTypeInference result,
      SqlOperandTypeChecker operands,
      Translation translation) {
    this(name, result, null, operands, translation);
  }

  /** With a rule for the types of parameters among its operands. */
  EngineFunction(
      String name,
      SqlReturnTypeInference result,
      @Nullable SqlOperandTypeInference parameters,
      SqlOperandTypeChecker operands,
      Translation translation) {
    super(name, SqlKind.OTHER_FUNCTION, result, parameters, operands, SqlFunctionCategory.SYSTEM);
    this.translation = translation;
  }

  /** One whose last {@code optional} operands may be left out. */
  static EngineFunction of(
      String name,
      SqlTypeName result,
      int optional,
      Translation translation,
      SqlTypeFamily... operands) {
    return new EngineFunction(
        name,
        ReturnTypes.explicit(result).andThen(SqlTypeTransforms.FORCE_NULLABLE),
        OperandTypes.family(List.of(operands), index -> index >= operands.length - optional),
        translation);
  }

  /** One whose result's type depends on its operands. */
  static EngineFunction typed(
      String name,
      Function<SqlOperatorBinding, DataType> result,
      Translation translation,
      SqlTypeFamily... operands) {
    return typed(name, result, 0, translation, operands);
  }

  static EngineFunction typed(
      String name,
      Function<SqlOperatorBinding, DataType> result,
      int optional,
      Translation translation,
      SqlTypeFamily... operands) {
    return new EngineFunction(
        name,
        binding -> TypeMapping.toCalcite(binding.getTypeFactory(), result.apply(binding), true),
        OperandTypes.family(List.of(operands), index -> index >= operands.length - optional),
        translation);
  }

  /** One for an entry of the engine's registry whose signature states its result. */
  static EngineFunction registered(String name, Signature signature) {
    return new EngineFunction(
        name, resultOf(signature), operandsOf(signature), c -> c.registered(name));
  }

  static SqlReturnTypeInference resultOf(Signature signature) {
    DataType result = requireNonNull(signature.result());
    return binding -> TypeMapping.toCalcite(binding.getTypeFactory(), result, true);
  }

  static SqlOperandTypeChecker operandsOf(Signature signature) {
    if (signature.repeatsLast()) {
      return OperandTypes.variadic(SqlOperandCountRanges.from(signature.required()));
    }
    return OperandTypes.family(
        signature.parameters().stream().map(type -> familyOf(type.kind())).toList(),
        index -> index >= signature.required());
  }

  private static SqlTypeFamily familyOf(Kind kind) {
    if (kind.isNumeric()) {
      return kind.isInteger() ? SqlTypeFamily.INTEGER : SqlTypeFamily.NUMERIC;
    }
    return kind == Kind.TEXT
        ? SqlTypeFamily.CHARACTER
        : kind == Kind.BINARY ? SqlTypeFamily.STRING : SqlTypeFamily.ANY;
  }

  static DataType operandType(SqlOperatorBinding binding, int index) {
    return TypeMapping.toEngine(binding.getOperandType(index));
  }

  static boolean isPostgres(SqlOperatorBinding binding) {
    return WinnowTypeFactory.dialectOf(binding.getTypeFactory()) == Dialect.POSTGRESQL;
  }

  /** One written with no parentheses, or with a number of digits, which it ignores. */
  static EngineFunction variable(String name, SqlTypeName result, Translation translation) {
    return new EngineFunction(
        name,
        ReturnTypes.explicit(result),
        OperandTypes.NILADIC.or(OperandTypes.POSITIVE_INTEGER_LITERAL),
        translation) {
      @Override
      public SqlSyntax getSyntax() {
        return SqlSyntax.FUNCTION_ID;
      }
    };
  }

  Translation translation() {
    return translation;
  }
}
