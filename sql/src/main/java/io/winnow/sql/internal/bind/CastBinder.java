package io.winnow.sql.internal.bind;

import io.winnow.adapter.internal.option.Dialect;
import io.winnow.adapter.internal.types.TypeMapping;
import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.text.Spelling;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Field;
import io.winnow.core.internal.type.Kind;
import io.winnow.engine.internal.function.Evaluators;
import io.winnow.sql.internal.catalog.ObjectIdType;
import io.winnow.sql.internal.parse.NamedType;
import io.winnow.sql.internal.parse.StatementException;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlCollectionTypeNameSpec;
import org.apache.calcite.sql.SqlDataTypeSpec;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlIntervalQualifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlMapTypeNameSpec;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlRowTypeNameSpec;
import org.apache.calcite.sql.SqlTypeNameSpec;
import org.apache.calcite.sql.SqlUserDefinedTypeNameSpec;
import org.apache.calcite.sql.fun.SqlLibraryOperators;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;

/** Binds CAST, TRY_CAST, {@code ::} and typed literals. */
final class CastBinder {
  private static final int MAX_DIGITS = 76;
  private static final int MAX_FRACTION_DIGITS = 9;
  private static final List<String> SUGGESTED =
      List.of(
          "BOOLEAN TINYINT SMALLINT INTEGER BIGINT REAL DOUBLE DECIMAL VARCHAR VARBINARY DATE TIME TIMESTAMP INTERVAL"
              .split(" "));

  /**
   * For a DECIMAL with no digits named. The standard's has no fraction, which would silently round.
   */
  private static final DataType BARE_DECIMAL = DataType.decimal(38, 9);

  private CastBinder() {}

  /** The result may be an interval of several parts. */
  static RexNode bind(SqlCall call, Scope scope) {
    TermFactory terms = scope.terms();
    RexNode value = scope.bind(call.operand(0));
    SqlTypeNameSpec written = call.<SqlDataTypeSpec>operand(1).getTypeNameSpec();
    RelDataType type = type(written, scope);
    boolean isSafe = call.getKind() == SqlKind.SAFE_CAST;
    String text = TermFactory.quoted(value);
    NamedType named = written instanceof NamedType simple ? simple : null;
    ObjectIdType objectId = SystemCallBinder.objectIdType(call);
    if (SqlTypeUtil.isCharacter(type)) {
      value = SystemCallBinder.shown(value, call.operand(0), scope.compilation());
    }
    if (objectId != null) {
      return SystemCallBinder.call(objectId.reader(), List.of(value), call, scope.compilation());
    } else if (Coercions.isNull(value)) {
      return scope.coercions().to(value, type, call);
    } else if (named != null && SqlTypeUtil.isInterval(type)) {
      SqlIntervalQualifier fields = named.fields();
      if (fields == null && SqlTypeUtil.isInterval(value.getType())) {
        return value;
      } else if (fields == null
          && text != null
          && (!isSafe || Coercions.reads(text, TypeMapping.toEngine(type)))) {
        return IntervalLiterals.read(text, call.operand(0), terms);
      } else if (fields != null
          && ((text != null && !isSafe) || TermFactory.kindOf(value).isNumeric())) {
        return IntervalLiterals.of(value, fields, call.operand(0), scope);
      } else if (fields != null
          && fields.getEndUnit() == null
          && TermFactory.kindOf(value) == Kind.TEXT) {
        // A bare number counts the field, where the engine's cast would take it for seconds.
        RexBuilder builder = terms.builder();
        RexNode count =
            builder.makeAbstractCast(
                call.getParserPosition(), terms.type(BARE_DECIMAL), value, true);
        RexNode counted = IntervalLiterals.of(count, fields, call, scope);
        return terms.coalesce(
            counted.getType(),
            List.of(
                counted,
                builder.makeAbstractCast(
                    call.getParserPosition(), counted.getType(), value, isSafe)));
      }
    } else if (named != null
        && named.type() == SqlTypeName.DECIMAL
        && named.getPrecision() < 0
        && !isSafe
        && scope.dialect() == Dialect.POSTGRESQL) {
      return FunctionBinder.builtIn(
          "TO_NUMERIC",
          List.of(text == null ? value : ArithmeticBinder.number(value, scope)),
          call,
          scope);
    } else if (value.getKind() == SqlKind.ARRAY_VALUE_CONSTRUCTOR
        && ((RexCall) value).getOperands().isEmpty()
        && SqlTypeUtil.isArray(type)) {
      return terms.call(type, SqlStdOperatorTable.ARRAY_VALUE_CONSTRUCTOR, List.of());
    }
    RexBuilder builder = terms.builder();
    SqlParserPos place = call.getParserPosition();
    if (call.operandCount() > 2) {
      return builder.makeAbstractCast(
          place, type, value, isSafe, (RexLiteral) scope.bind(call.operand(2)));
    }
    check(value, type, call);
    RexNode cast = builder.makeAbstractCast(place, type, value, isSafe);
    return named != null && named.type() == SqlTypeName.VARCHAR && named.getPrecision() >= 0
        ? terms.call(
            type, SqlLibraryOperators.LEFT, List.of(cast, terms.integer(named.getPrecision())))
        : cast;
  }

  private static void check(RexNode value, RelDataType type, SqlNode place) {
    DataType from = TermFactory.typeOf(value);
    DataType to = TypeMapping.toEngine(type);
    boolean isCalcites = from.kind() == Kind.OTHER || to.kind() == Kind.OTHER;
    boolean isPossible =
        isCalcites
            ? SqlTypeUtil.canCastFrom(type, value.getType(), true)
            : (from.equals(to) || Evaluators.canCast(from, to));
    if (!isPossible) {
      throw new StatementException(
          SqlState.INVALID_QUERY,
          place,
          "Cast function cannot convert value of type "
              + TermFactory.describe(value.getType())
              + " to type "
              + TermFactory.describe(type)
              + ".");
    }
  }

  static RelDataType type(SqlTypeNameSpec written, Scope scope) {
    TermFactory terms = scope.terms();
    RelDataTypeFactory factory = terms.factory();
    RelDataType type;
    if (written instanceof NamedType named) {
      type = simple(named, terms);
    } else if (written instanceof SqlCollectionTypeNameSpec collection) {
      RelDataType element = type(collection.getElementTypeName(), scope);
      type =
          written.getTypeName().getSimple().equals("MULTISET")
              ? factory.createMultisetType(element, -1)
              : factory.createArrayType(element, -1);
    } else if (written instanceof SqlUserDefinedTypeNameSpec) {
      type = declared(written.getTypeName(), scope);
    } else if (written instanceof SqlMapTypeNameSpec map) {
      type = terms.type(DataType.map(part(map.getKeyType(), scope), part(map.getValType(), scope)));
    } else {
      SqlRowTypeNameSpec row = (SqlRowTypeNameSpec) written;
      type =
          terms.type(
              DataType.struct(
                  IntStream.range(0, row.getArity())
                      .mapToObj(
                          i ->
                              new Field(
                                  row.getFieldNames().get(i).getSimple(),
                                  part(row.getFieldTypes().get(i), scope),
                                  true))
                      .toList()));
    }
    return terms.nullable(type);
  }

  private static RelDataType declared(SqlIdentifier name, Scope scope) {
    RelDataType type = scope.compilation().catalog().type(name, scope);
    DataType system = SystemCallBinder.type(name);
    if (type == null && system != null) {
      scope.compilation().catalog().snapshot();
      return scope.terms().type(system);
    } else if (type == null) {
      String written = ColumnResolver.text(name);
      throw new StatementException(
          SqlState.SYNTAX_ERROR,
          name,
          "There is no type " + written + "." + Spelling.suggestion(written, SUGGESTED));
    }
    return scope.terms().plain(type);
  }

  private static DataType part(SqlDataTypeSpec written, Scope scope) {
    return TypeMapping.toEngine(type(written.getTypeNameSpec(), scope));
  }

  private static RelDataType simple(NamedType named, TermFactory terms) {
    RelDataTypeFactory factory = terms.factory();
    int precision = named.getPrecision();
    SqlIntervalQualifier fields = named.fields();
    return switch (named.type()) {
      case INTERVAL_DAY_SECOND ->
          fields == null
              ? terms.type(DataType.ticks(Kind.DURATION, 6))
              : factory.createSqlIntervalType(fields);
      case DECIMAL -> {
        int scale = Math.max(0, named.getScale());
        if (precision >= 0 && (precision < Math.max(1, scale) || precision > MAX_DIGITS)) {
          throw new StatementException(
              SqlState.INVALID_QUERY,
              named.getParserPos(),
              "A DECIMAL has from 1 to "
                  + MAX_DIGITS
                  + " digits, and no more than that after the point.");
        }
        yield terms.type(precision < 0 ? BARE_DECIMAL : DataType.decimal(precision, scale));
      }
      case TIME, TIMESTAMP, TIMESTAMP_WITH_LOCAL_TIME_ZONE ->
          factory.createSqlType(
              named.type(), precision < 0 ? 6 : Math.min(MAX_FRACTION_DIGITS, precision));
      default -> factory.createSqlType(named.type());
    };
  }
}
