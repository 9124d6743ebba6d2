package io.winnow.adapter.internal.types;

import static java.util.Objects.requireNonNull;

import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Field;
import io.winnow.core.internal.type.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.apache.calcite.avatica.util.TimeUnit;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.rel.type.RelDataTypeFactoryImpl;
import org.apache.calcite.rel.type.RelDataTypeField;
import org.apache.calcite.rel.type.StructKind;
import org.apache.calcite.sql.SqlIntervalQualifier;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;

/** Translates types between the engine and Calcite. */
public final class TypeMapping {
  private static final int UNSPECIFIED = RelDataType.PRECISION_NOT_SPECIFIED;

  private TypeMapping() {}

  public static RelDataType rowType(RelDataTypeFactory factory, List<Field> fields) {
    return struct(factory, StructKind.FULLY_QUALIFIED, fields);
  }

  private static RelDataType struct(
      RelDataTypeFactory factory, StructKind kind, List<Field> fields) {
    return factory.createStructType(
        kind,
        fields.stream().map(field -> toCalcite(factory, field)).toList(),
        fields.stream().map(Field::name).toList());
  }

  private static RelDataType toCalcite(RelDataTypeFactory factory, Field field) {
    return toCalcite(factory, field.type(), field.nullable());
  }

  public static RelDataType toCalcite(RelDataTypeFactory factory, DataType type, boolean nullable) {
    RelDataType mapped =
        switch (type.kind()) {
          case NULL, BOOLEAN, TINYINT, SMALLINT, INTEGER, BIGINT, REAL, DOUBLE, DATE ->
              factory.createSqlType(SqlTypeName.valueOf(type.kind().name()));
          // Built directly, since a host's type factory would cut it to 19 digits.
          case DECIMAL ->
              new org.apache.calcite.sql.type.BasicSqlType(
                  factory.getTypeSystem(), SqlTypeName.DECIMAL, type.precision(), type.scale());
          case TEXT -> factory.createSqlType(SqlTypeName.VARCHAR);
          case BINARY ->
              factory.createSqlType(
                  type.equals(DataType.UUID) && factory instanceof WinnowTypeFactory
                      ? SqlTypeName.UUID
                      : SqlTypeName.VARBINARY);
          case TIME -> factory.createSqlType(SqlTypeName.TIME, type.scale());
          case TIMESTAMP -> factory.createSqlType(SqlTypeName.TIMESTAMP, type.scale());
          case TIMESTAMP_TZ ->
              factory.createSqlType(SqlTypeName.TIMESTAMP_WITH_LOCAL_TIME_ZONE, type.scale());
          case DURATION -> interval(factory, TimeUnit.DAY, TimeUnit.SECOND, type.scale());
          case MONTHS -> interval(factory, TimeUnit.YEAR, TimeUnit.MONTH, UNSPECIFIED);
          case LIST -> factory.createArrayType(toCalcite(factory, type.child(0), true), -1);
          case MAP ->
              factory.createMapType(
                  toCalcite(factory, type.child(0), false),
                  toCalcite(factory, type.child(1), true));
          case STRUCT -> struct(factory, StructKind.PEEK_FIELDS_NO_EXPAND, type.children());
          case OTHER -> factory.createSqlType(SqlTypeName.ANY);
        };
    return factory.createTypeWithNullability(mapped, nullable || type.kind() == Kind.NULL);
  }

  /** The type of a value between two of the given type, which may not be a whole number of days. */
  public static RelDataType withPartsOfDays(RelDataTypeFactory factory, RelDataType type) {
    return type.getSqlTypeName() == SqlTypeName.INTERVAL_DAY
        ? toCalcite(factory, toEngine(type), type.isNullable())
        : type;
  }

  private static RelDataType interval(
      RelDataTypeFactory factory, TimeUnit start, TimeUnit end, int fractionDigits) {
    return factory.createSqlIntervalType(
        new SqlIntervalQualifier(start, UNSPECIFIED, end, fractionDigits, SqlParserPos.ZERO));
  }

  public static List<Field> fields(RelDataType rowType) {
    List<Field> fields = new ArrayList<>(rowType.getFieldCount());
    for (RelDataTypeField field : rowType.getFieldList()) {
      fields.add(
          new Field(field.getName(), toEngine(field.getType()), field.getType().isNullable()));
    }
    return fields;
  }

  public static DataType toEngine(RelDataType type) {
    return switch (type.getSqlTypeName()) {
      case NULL, UNKNOWN -> DataType.NULL;
      case BOOLEAN -> DataType.BOOLEAN;
      case TINYINT -> DataType.TINYINT;
      case SMALLINT, UTINYINT -> DataType.SMALLINT;
      case INTEGER, USMALLINT -> DataType.INTEGER;
      case BIGINT, UINTEGER -> DataType.BIGINT;
      case UBIGINT -> DataType.decimal(20, 0);
      case REAL -> DataType.REAL;
      case FLOAT, DOUBLE -> DataType.DOUBLE;
      case DECIMAL -> decimal(type);
      case CHAR, VARCHAR -> DataType.TEXT;
      case BINARY, VARBINARY -> DataType.BINARY;
      case UUID -> DataType.UUID;
      case DATE -> DataType.DATE;
      case TIME -> ticks(Kind.TIME, type);
      case TIMESTAMP -> ticks(Kind.TIMESTAMP, type);
      case TIMESTAMP_WITH_LOCAL_TIME_ZONE -> ticks(Kind.TIMESTAMP_TZ, type);
      case INTERVAL_YEAR, INTERVAL_YEAR_MONTH, INTERVAL_MONTH -> DataType.MONTHS;
      case ARRAY, MULTISET -> DataType.list(toEngine(requireNonNull(type.getComponentType())));
      case MAP ->
          DataType.map(
              toEngine(requireNonNull(type.getKeyType())),
              toEngine(requireNonNull(type.getValueType())));
      // Calcite's nullability inside a struct varies with context; types must compare equal.
      case ROW ->
          DataType.struct(
              fields(type).stream()
                  .map(field -> new Field(field.name(), field.type(), true))
                  .toList());
      default ->
          SqlTypeUtil.isInterval(type)
              ? DataType.ticks(Kind.DURATION, type.getScale())
              : DataType.OTHER;
    };
  }

  private static DataType decimal(RelDataType type) {
    return type instanceof RelDataTypeFactoryImpl.JavaType || type.getPrecision() <= 0
        ? DataType.OPEN_DECIMAL
        : DataType.decimal(
            Math.max(type.getPrecision(), type.getScale()), Math.max(0, type.getScale()));
  }

  private static DataType ticks(Kind kind, RelDataType type) {
    boolean undeclared = type instanceof RelDataTypeFactoryImpl.JavaType || type.getPrecision() < 0;
    return DataType.ticks(kind, undeclared ? 3 : type.getPrecision());
  }
}
