package io.winnow.sql.internal.validate;

import io.winnow.adapter.internal.function.TimeUnits;
import io.winnow.adapter.internal.function.Translations;
import io.winnow.adapter.internal.types.TypeMapping;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Kind;
import io.winnow.planner.internal.logical.TypeCoercion;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIntervalQualifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.type.SqlTypeName;
import org.jspecify.annotations.Nullable;

/** The types of the calls for which Calcite's own rule would round an operand or refuse it. */
final class CallTypes {
  private static final Set<SqlKind> SCALINGS =
      EnumSet.of(SqlKind.TIMES, SqlKind.DIVIDE, SqlKind.INTERVAL);

  private CallTypes() {}

  static boolean isComparison(SqlKind kind) {
    return Translations.comparison(kind) != null
        || kind == SqlKind.IS_DISTINCT_FROM
        || kind == SqlKind.BETWEEN;
  }

  static boolean covers(SqlCall call) {
    SqlKind kind = call.getKind();
    return isComparison(kind)
        || kind == SqlKind.PLUS
        || (kind == SqlKind.MINUS && call.operandCount() == 2)
        || (kind == SqlKind.MOD && call.operandCount() == 2)
        || SCALINGS.contains(kind)
        || kind == SqlKind.EXTRACT
        || kind == SqlKind.TIMESTAMP_ADD;
  }

  /** The result's type, or null to leave the call to Calcite. */
  static @Nullable RelDataType of(
      SqlCall call, List<RelDataType> operands, RelDataTypeFactory factory) {
    List<DataType> types = operands.stream().map(TypeMapping::toEngine).toList();
    DataType type;
    if (isComparison(call.getKind())) {
      boolean comparable =
          types.stream().allMatch(other -> TypeCoercion.comparable(types.get(0), other));
      type = comparable ? DataType.BOOLEAN : null;
    } else if (call.isA(SCALINGS)) {
      // Part of an interval of days is no longer whole days.
      boolean ofDays =
          operands.stream()
              .anyMatch(operand -> operand.getSqlTypeName() == SqlTypeName.INTERVAL_DAY);
      boolean inPart =
          types.stream()
              .anyMatch(
                  factor ->
                      factor.kind().isNumeric()
                          && (!factor.kind().isInteger() || call.getKind() == SqlKind.DIVIDE));
      boolean isDivisor = call.getKind() == SqlKind.DIVIDE && types.get(0).kind().isNumeric();
      type = ofDays && inPart && !isDivisor ? DataType.ticks(Kind.DURATION, 6) : null;
    } else if (call.getKind() == SqlKind.MOD) {
      boolean numbers = types.stream().allMatch(operand -> operand.kind().isNumeric());
      type =
          numbers && types.stream().anyMatch(operand -> operand.kind().isFloating())
              ? DataType.DOUBLE
              : null;
    } else if (call.getKind() == SqlKind.EXTRACT) {
      boolean timed = types.get(1).kind().hasTicks() || types.get(1).kind() == Kind.DATE;
      type = timed && unit(call.operand(0)).equals("EPOCH") ? DataType.DOUBLE : null;
    } else if (call.getKind() == SqlKind.TIMESTAMP_ADD) {
      type =
          TypeCoercion.isMoment(types.get(2).kind())
              ? TimeUnits.afterAdding(types.get(2), unit(call.operand(0)))
              : null;
    } else {
      boolean swapped =
          call.getKind() == SqlKind.PLUS && TypeCoercion.isMoment(types.get(1).kind());
      type = shifted(call.getKind(), types.get(swapped ? 1 : 0), operands.get(swapped ? 0 : 1));
    }
    return type == null ? null : TypeMapping.toCalcite(factory, type, true);
  }

  static String unit(SqlIntervalQualifier qualifier) {
    return TimeUnits.name(
        qualifier.timeFrameName != null
            ? qualifier.timeFrameName
            : qualifier.getStartUnit().name());
  }

  private static @Nullable DataType shifted(SqlKind kind, DataType left, RelDataType rightType) {
    DataType right = TypeMapping.toEngine(rightType);
    if (!TypeCoercion.isMoment(left.kind()) && left.kind() != Kind.TIME) {
      return null;
    }
    boolean isDate = left.kind() == Kind.DATE;
    if (kind == SqlKind.PLUS && isDate && right.kind() == Kind.TIME) {
      return finer(left, right.scale());
    }
    if (right.kind() == Kind.DURATION) {
      return isDate && rightType.getSqlTypeName() == SqlTypeName.INTERVAL_DAY
          ? left
          : finer(left, right.scale());
    }
    if ((right.kind() == Kind.MONTHS && left.kind() != Kind.TIME)
        || (isDate && right.kind().isInteger())) {
      return left;
    }
    if (kind == SqlKind.PLUS
        || !TypeCoercion.comparable(left, right)
        || right.kind() == Kind.TEXT
        || right.kind() == Kind.NULL) {
      return null;
    }
    return isDate && right.kind() == Kind.DATE
        ? DataType.INTEGER
        : DataType.ticks(Kind.DURATION, Math.max(left.scale(), right.scale()));
  }

  private static DataType finer(DataType moment, int digits) {
    return DataType.ticks(
        moment.kind() == Kind.DATE ? Kind.TIMESTAMP : moment.kind(),
        Math.max(moment.scale(), digits));
  }
}
