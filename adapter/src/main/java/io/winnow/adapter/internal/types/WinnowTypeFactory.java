package io.winnow.adapter.internal.types;

import io.winnow.adapter.internal.option.Dialect;
import io.winnow.core.internal.type.DataType;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.apache.calcite.jdbc.JavaTypeFactoryImpl;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.sql.type.SqlTypeMappingRule;
import org.apache.calcite.sql.type.SqlTypeName;
import org.jspecify.annotations.Nullable;

/** Has one type for text and one for bytes, of any length, so that nothing is padded or cut. */
public final class WinnowTypeFactory extends JavaTypeFactoryImpl {
  private final Dialect dialect;

  public WinnowTypeFactory() {
    this(Dialect.WINNOW);
  }

  public WinnowTypeFactory(Dialect dialect) {
    super(WinnowTypeSystem.INSTANCE);
    this.dialect = dialect;
  }

  /** The factory carries the dialect, since Calcite hands a function's type rule nothing else. */
  public static Dialect dialectOf(RelDataTypeFactory factory) {
    return factory instanceof WinnowTypeFactory own ? own.dialect : Dialect.WINNOW;
  }

  @Override
  public Charset getDefaultCharset() {
    return StandardCharsets.UTF_8;
  }

  /**
   * Calcite would give a method's BigDecimal, and a plain DECIMAL of a table function, no fraction.
   */
  @Override
  public RelDataType createSqlType(SqlTypeName name) {
    return name == SqlTypeName.DECIMAL
        ? TypeMapping.toCalcite(this, DataType.OPEN_DECIMAL, false)
        : super.createSqlType(name);
  }

  @Override
  public RelDataType createSqlType(SqlTypeName name, int precision) {
    return switch (name) {
      case CHAR, VARCHAR ->
          super.createSqlType(SqlTypeName.VARCHAR, RelDataType.PRECISION_NOT_SPECIFIED);
      case BINARY, VARBINARY ->
          super.createSqlType(SqlTypeName.VARBINARY, RelDataType.PRECISION_NOT_SPECIFIED);
      case TIMESTAMP_TZ ->
          super.createSqlType(SqlTypeName.TIMESTAMP_WITH_LOCAL_TIME_ZONE, precision);
      default -> super.createSqlType(name, precision);
    };
  }

  /** Calcite finds no common type for these mixes, or one that rounds. */
  @Override
  public @Nullable RelDataType leastRestrictive(List<RelDataType> types, SqlTypeMappingRule rule) {
    Set<SqlTypeName> names = EnumSet.noneOf(SqlTypeName.class);
    int fractionDigits = 0;
    boolean nullable = false;
    for (RelDataType type : types) {
      nullable |= type.isNullable();
      if (type.getSqlTypeName() != SqlTypeName.NULL) {
        names.add(type.getSqlTypeName());
        fractionDigits = Math.max(fractionDigits, type.getPrecision());
      }
    }
    if (names.size() > 1
        && names.contains(SqlTypeName.REAL)
        && SqlTypeName.NUMERIC_TYPES.containsAll(names)) {
      return createTypeWithNullability(createSqlType(SqlTypeName.DOUBLE), nullable);
    }
    boolean zoned = names.remove(SqlTypeName.TIMESTAMP_WITH_LOCAL_TIME_ZONE);
    boolean timestamps = names.remove(SqlTypeName.TIMESTAMP) || zoned;
    names.remove(SqlTypeName.DATE);
    if (timestamps && names.isEmpty()) {
      SqlTypeName name = zoned ? SqlTypeName.TIMESTAMP_WITH_LOCAL_TIME_ZONE : SqlTypeName.TIMESTAMP;
      return createTypeWithNullability(createSqlType(name, fractionDigits), nullable);
    }
    return super.leastRestrictive(types, rule);
  }
}
