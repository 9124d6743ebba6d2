package io.winnow.adapter.internal.rex;

import io.winnow.adapter.internal.types.TypeMapping;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Kind;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.Exprs;
import io.winnow.engine.internal.expr.Op;
import io.winnow.engine.internal.function.Evaluators;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.apache.calcite.avatica.util.TimeUnitRange;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeSystem;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the meaning that an expression has in a host's Calcite, whose functions and types differ in
 * places from Winnow's.
 */
public final class HostMeaning {
  /** The most digits of a second that Calcite's runtime holds. */
  public static final int MILLISECONDS = 3;

  private static final int DECIMAL_DIGITS = 38;
  private static final int WIDE_DECIMAL_DIGITS = 76;

  /** Calcite divides to 16 significant digits, whatever scale it declares. */
  private static final int QUOTIENT_SCALE = 18;

  private static final Set<TimeUnitRange> PLAIN_UNITS =
      EnumSet.of(
          TimeUnitRange.YEAR,
          TimeUnitRange.QUARTER,
          TimeUnitRange.MONTH,
          TimeUnitRange.DAY,
          TimeUnitRange.HOUR,
          TimeUnitRange.MINUTE);

  private static final Set<SqlKind> KEEP_VALUES =
      EnumSet.of(
          SqlKind.MIN,
          SqlKind.MAX,
          SqlKind.ANY_VALUE,
          SqlKind.UNION,
          SqlKind.CASE,
          SqlKind.COALESCE);

  private HostMeaning() {}

  /** Whether the engine's own code gives what Calcite's does, short of failing on an overflow. */
  public static boolean agreesWithEngine(RexCall call) {
    List<RexNode> operands = call.getOperands();
    return switch (call.getKind()) {
      case AND, OR, NOT, IS_NULL, IS_NOT_NULL, IS_TRUE, IS_NOT_TRUE, IS_FALSE, IS_NOT_FALSE -> true;
      case CASE, COALESCE, SEARCH -> true;
      case PLUS,
          MINUS,
          TIMES,
          MINUS_PREFIX,
          CHECKED_PLUS,
          CHECKED_MINUS,
          CHECKED_TIMES,
          CHECKED_MINUS_PREFIX ->
          operands.stream().map(RexNode::getType).allMatch(SqlTypeUtil::isNumeric);
      case DIVIDE, CHECKED_DIVIDE, MOD ->
          operands.stream().map(RexNode::getType).allMatch(SqlTypeUtil::isIntType);
      case CAST -> castAgrees(call);
      case EXTRACT -> isPlainField(operands.get(0), operands.get(1));
      case FLOOR -> operands.size() == 2 && isPlainField(operands.get(1), operands.get(0));
      case LIKE -> call.getOperator().equals(SqlStdOperatorTable.LIKE) && operands.size() == 2;
      default -> call.isA(SqlKind.BINARY_COMPARISON);
    };
  }

  /**
   * Whether Calcite's own code must compute the call. In a filter that is so for few calls, since
   * its leaves are documented to have Winnow's meaning: those that would disagree with a select
   * list on everyday values.
   */
  static boolean needsCalcite(RexCall call, boolean inFilter) {
    if (!inFilter) {
      return !agreesWithEngine(call);
    }
    if (call.isA(SqlKind.CAST)) {
      RelDataType to = call.getType();
      // Calcite drops digits where the engine rounds, and pads and cuts text.
      boolean differs =
          SqlTypeUtil.isExactNumeric(to)
              ? SqlTypeUtil.isNumeric(call.getOperands().get(0).getType())
              : SqlTypeUtil.isCharacter(to) && to.getPrecision() > 0;
      return differs && !castAgrees(call);
    }
    // Calcite counts Sunday as 1.
    return call.isA(SqlKind.EXTRACT)
        && call.getOperands().get(0) instanceof RexLiteral unit
        && unit.getValue() == TimeUnitRange.DOW;
  }

  /** A comparison in a form that gives SQL's answer where Calcite's does not; otherwise null. */
  static @Nullable RexNode restate(RexCall call, RexBuilder builder) {
    if (!call.isA(SqlKind.BINARY_COMPARISON) && !call.isA(SqlKind.SEARCH)) {
      return null;
    }
    List<RexNode> bare =
        ComparisonCasts.remove(call.getOperands(), builder.getTypeFactory().getTypeSystem());
    return bare.equals(call.getOperands())
        ? RowComparisons.expand(call, builder)
        : call.clone(call.getType(), bare);
  }

  /**
   * Calcite compares a UUID with text by its own text, which would miss one in capitals. This takes
   * the cast off where the others are constants that spell UUIDs.
   */
  static Expr asUuid(Expr value, List<Expr> others) {
    boolean isOfUuid =
        Exprs.isCall(value, Op.CAST)
            && value.type().kind() == Kind.TEXT
            && value.operands().get(0).type().equals(DataType.UUID);
    return isOfUuid
            && others.stream()
                .allMatch(
                    other ->
                        other instanceof Expr.Literal
                            && Evaluators.constant(
                                    new Expr.Call(Op.TRY_CAST, List.of(other), DataType.UUID))
                                != null)
        ? value.operands().get(0)
        : value;
  }

  private static boolean castAgrees(RexCall cast) {
    RelDataType from = cast.getOperands().get(0).getType();
    RelDataType to = cast.getType();
    if (cast.operandCount() > 1) {
      return false;
    }
    if (SqlTypeUtil.isExactNumeric(from) && SqlTypeUtil.isExactNumeric(to)) {
      return to.getScale() >= from.getScale();
    }
    if (SqlTypeUtil.isCharacter(from) && to.getSqlTypeName() == SqlTypeName.VARCHAR) {
      return to.getPrecision() < 0
          || (from.getPrecision() >= 0 && to.getPrecision() >= from.getPrecision());
    }
    if (from.getSqlTypeName() == to.getSqlTypeName()) {
      return from.getPrecision() == to.getPrecision() && from.getScale() == to.getScale();
    }
    return (SqlTypeUtil.isNumeric(from) && to.getSqlTypeName() == SqlTypeName.DOUBLE)
        || (isWallClock(from) && isWallClock(to));
  }

  private static boolean isPlainField(RexNode unit, RexNode value) {
    return isWallClock(value.getType())
        && unit instanceof RexLiteral literal
        && literal.getValue() instanceof TimeUnitRange range
        && PLAIN_UNITS.contains(range);
  }

  private static boolean isWallClock(RelDataType type) {
    return type.getSqlTypeName() == SqlTypeName.DATE
        || type.getSqlTypeName() == SqlTypeName.TIMESTAMP;
  }

  /**
   * The type in which the engine computes a result. A host declares at most 19 digits and
   * milliseconds by default, but Calcite's decimals outgrow their types, and a file's timestamps
   * keep their digits until they leave the engine.
   */
  static DataType typeOf(
      SqlKind kind, RelDataType declared, List<Expr> operands, RelDataTypeSystem limits) {
    DataType type = TypeMapping.toEngine(declared);
    boolean isCut =
        !declared.getSqlTypeName().allowsPrec()
            || declared.getPrecision() >= limits.getMaxPrecision(declared.getSqlTypeName());
    if (kind == SqlKind.CAST && !isCut) {
      return type;
    }
    List<DataType> alike =
        operands.stream().map(Expr::type).filter(own -> own.kind() == type.kind()).toList();
    int scale = alike.stream().mapToInt(DataType::scale).reduce(type.scale(), Math::max);
    return switch (type.kind()) {
      case TIME, TIMESTAMP, TIMESTAMP_TZ -> DataType.ticks(type.kind(), scale);
      case DECIMAL ->
          isCut ? wideDecimal(kind, alike, kind == SqlKind.CAST ? type.scale() : scale) : type;
      case BINARY ->
          KEEP_VALUES.contains(kind)
                  && !alike.isEmpty()
                  && alike.stream().allMatch(DataType.UUID::equals)
              ? DataType.UUID
              : type;
      default -> type;
    };
  }

  private static DataType wideDecimal(SqlKind kind, List<DataType> operands, int leastScale) {
    int scale =
        switch (kind) {
          case TIMES, CHECKED_TIMES ->
              Math.max(leastScale, operands.stream().mapToInt(DataType::scale).sum());
          case DIVIDE, CHECKED_DIVIDE -> Math.max(leastScale, QUOTIENT_SCALE);
          default -> leastScale;
        };
    // Calcite's decimals never overflow, so the widest type serves wherever operands may come near.
    int digits = operands.stream().mapToInt(DataType::precision).sum();
    return DataType.decimal(
        digits + scale > DECIMAL_DIGITS ? WIDE_DECIMAL_DIGITS : DECIMAL_DIGITS,
        Math.min(scale, DECIMAL_DIGITS));
  }
}
