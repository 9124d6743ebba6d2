package io.winnow.sql.internal.bind;

import com.google.common.collect.ImmutableList;
import io.winnow.adapter.internal.rex.RepeatedOperand;
import io.winnow.adapter.internal.types.TypeMapping;
import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Field;
import io.winnow.core.internal.type.Kind;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.sql.internal.catalog.ObjectIdValues;
import io.winnow.sql.internal.parse.StatementException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.SqlIntervalQualifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.apache.calcite.util.NlsString;
import org.jspecify.annotations.Nullable;

/**
 * Builds Calcite's expressions, as they are given. Only a literal, a count or a column that its
 * table declares so is typed NOT NULL, so that no test for NULL is ever left out on a guess.
 */
final class TermFactory {
  private static final int MAX_DIGITS = 76;

  private final RelDataTypeFactory factory;
  private final RexBuilder builder;
  private final Map<DataType, RelDataType> nullableTypes = new HashMap<>();
  private final RelDataType truth;
  private final RelDataType integer;

  TermFactory(RelDataTypeFactory factory) {
    this.factory = factory;
    this.builder = new ExactRexBuilder(factory);
    this.truth = TypeMapping.toCalcite(factory, DataType.BOOLEAN, true);
    this.integer = TypeMapping.toCalcite(factory, DataType.INTEGER, false);
  }

  RelDataTypeFactory factory() {
    return factory;
  }

  RexBuilder builder() {
    return builder;
  }

  static DataType typeOf(RexNode value) {
    return TypeMapping.toEngine(value.getType());
  }

  static Kind kindOf(RexNode value) {
    return typeOf(value).kind();
  }

  /** The text of a quoted literal, or of a text parameter; null for any other value. */
  static @Nullable String quoted(RexNode value) {
    return value instanceof RexLiteral literal && literal.getValue() instanceof NlsString text
        ? text.getValue()
        : null;
  }

  /** A type as an error names it. */
  static String describe(RelDataType type) {
    SqlIntervalQualifier fields = type.getIntervalQualifier();
    if (fields != null) {
      return "INTERVAL " + fields.timeUnitRange.name().replace('_', ' ');
    }
    DataType ours = TypeMapping.toEngine(type);
    return ours.kind() == Kind.OTHER ? type.getSqlTypeName().getSpaceName() : ours.toString();
  }

  RelDataType type(DataType type) {
    return nullableTypes.computeIfAbsent(type, key -> ObjectIdValues.toCalcite(factory, key, true));
  }

  RelDataType nullable(RelDataType type) {
    return type.isNullable() ? type : factory.createTypeWithNullability(type, true);
  }

  /** Without what another source or a Java method adds to it, such as a length or a class. */
  RelDataType plain(RelDataType type) {
    DataType ours = TypeMapping.toEngine(type);
    boolean saysMore =
        ours.kind() == Kind.OTHER
            || SqlTypeUtil.isInterval(type)
            || ObjectIdValues.isCarriedBy(type)
            || type.getSqlTypeName() == SqlTypeName.MULTISET;
    return saysMore ? nullable(type) : type(ours);
  }

  RexLiteral text(String value) {
    return builder.makeLiteral(value);
  }

  RexLiteral nullOf(RelDataType type) {
    return builder.makeNullLiteral(type);
  }

  RexLiteral integer(long value) {
    return number(BigDecimal.valueOf(value), SqlParserPos.ZERO);
  }

  /** In the narrowest of INTEGER, BIGINT and DECIMAL that holds it. */
  RexLiteral number(BigDecimal value, SqlParserPos place) {
    int bits = value.scale() == 0 ? value.unscaledValue().bitLength() : Long.SIZE;
    if (bits < Long.SIZE) {
      return builder.makeExactLiteral(value, bits < Integer.SIZE ? integer : type(DataType.BIGINT));
    }
    int digits = Math.max(value.precision(), Math.min(MAX_DIGITS, value.scale() + 1));
    if (Math.max(digits, value.scale()) > MAX_DIGITS) {
      throw new StatementException(
          SqlState.NUMBER_OUT_OF_RANGE,
          place,
          "A number can have " + MAX_DIGITS + " digits. For a DOUBLE, end it with e0.");
    }
    return builder.makeExactLiteral(value, type(DataType.decimal(digits, value.scale())));
  }

  /** A value as the engine boxes it; null for one that Calcite's literals cannot hold exactly. */
  @Nullable RexLiteral literal(Expr.Literal literal) {
    Object value = literal.value();
    Kind kind = literal.type().kind();
    if (value instanceof Long whole && kind.isInteger()) {
      return builder.makeExactLiteral(BigDecimal.valueOf(whole), type(literal.type()));
    } else if (value instanceof BigDecimal decimal && kind == Kind.DECIMAL) {
      return builder.makeExactLiteral(decimal, type(literal.type()));
    } else if (value instanceof Double real && kind == Kind.DOUBLE && Double.isFinite(real)) {
      return builder.makeApproxLiteral(real, type(DataType.DOUBLE));
    } else if (value instanceof Boolean flag) {
      return builder.makeLiteral(flag);
    }
    return value instanceof String text && kind == Kind.TEXT ? text(text) : null;
  }

  RexNode call(RelDataType type, SqlOperator operator, List<? extends RexNode> operands) {
    return builder.makeCall(nullable(type), operator, ImmutableList.copyOf(operands));
  }

  RexNode call(DataType type, SqlOperator operator, RexNode... operands) {
    return call(type(type), operator, Arrays.asList(operands));
  }

  RexNode test(SqlOperator operator, RexNode... operands) {
    return call(truth, operator, Arrays.asList(operands));
  }

  RexNode not(RexNode condition) {
    return test(SqlStdOperatorTable.NOT, condition);
  }

  RexNode and(List<RexNode> conditions) {
    return connect(SqlStdOperatorTable.AND, conditions);
  }

  RexNode or(List<RexNode> conditions) {
    return connect(SqlStdOperatorTable.OR, conditions);
  }

  /** Calcite insists that no AND stands directly in an AND, and no OR in an OR. */
  RexNode connect(SqlOperator connective, List<RexNode> conditions) {
    if (conditions.size() < 2) {
      return conditions.isEmpty()
          ? builder.makeLiteral(connective.getKind() == SqlKind.AND)
          : conditions.get(0);
    }
    return call(truth, connective, RexUtil.flatten(conditions, connective));
  }

  /** The result if the condition holds, and otherwise NULL. */
  RexNode when(RexNode condition, RexNode result) {
    return call(
        result.getType(),
        SqlStdOperatorTable.CASE,
        List.of(condition, result, nullOf(result.getType())));
  }

  RexNode coalesce(RelDataType type, List<RexNode> values) {
    return call(type, SqlStdOperatorTable.COALESCE, values);
  }

  /** The value itself if it has the type already. */
  RexNode convert(RexNode value, RelDataType type) {
    if (nullable(value.getType()).equals(nullable(type))) {
      return value;
    }
    return RexLiteral.isNullLiteral(value) ? nullOf(type) : cast(value, type);
  }

  RexNode convert(RexNode value, DataType type) {
    return convert(value, type(type));
  }

  /** Always a call, which Calcite will not fold. */
  RexNode cast(RexNode value, RelDataType type) {
    return builder.makeAbstractCast(SqlParserPos.ZERO, nullable(type), value, false);
  }

  /** The expression that the body makes of an operand which it uses more than once. */
  RexNode repeating(RexNode operand, UnaryOperator<RexNode> body) {
    return RepeatedOperand.in(operand, builder, body);
  }

  RexNode field(RexNode struct, int index) {
    return builder.makeFieldAccess(struct, index);
  }

  RexNode row(List<RexNode> values) {
    List<Field> fields = new ArrayList<>();
    for (RexNode value : values) {
      fields.add(new Field("f" + (fields.size() + 1), typeOf(value), true));
    }
    return call(type(DataType.struct(fields)), SqlStdOperatorTable.ROW, values);
  }
}
