package io.winnow.sql.internal.catalog;

import static java.util.Objects.requireNonNullElse;

import io.winnow.adapter.internal.types.TypeMapping;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Kind;
import java.util.List;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.sql.type.SqlTypeName;

/**
 * The type {@code oid}. To the engine it is a BIGINT, but some clients cannot read the catalog
 * unless they are told that it is an OID. So Calcite carries it as an unsigned integer, and a
 * result's or a parameter's description as {@link #TYPE}.
 */
public final class ObjectIdValues {
  public static final DataType TYPE = new DataType(Kind.BIGINT, Integer.SIZE, 0, List.of());
  public static final DataType LIST = DataType.list(TYPE);

  private ObjectIdValues() {}

  /** The type that the engine has for it. */
  public static DataType held(DataType type) {
    return type.equals(TYPE)
        ? DataType.BIGINT
        : type.equals(LIST) ? DataType.list(DataType.BIGINT) : type;
  }

  public static boolean isCarriedBy(RelDataType type) {
    return requireNonNullElse(type.getComponentType(), type).getSqlTypeName()
        == SqlTypeName.UINTEGER;
  }

  /** As {@link TypeMapping#toEngine}, but it keeps OIDs apart. */
  public static DataType described(RelDataType type) {
    return !isCarriedBy(type)
        ? TypeMapping.toEngine(type)
        : type.getComponentType() == null ? TYPE : LIST;
  }

  /** As {@link TypeMapping#toCalcite}, but it keeps OIDs apart. */
  public static RelDataType toCalcite(RelDataTypeFactory factory, DataType type, boolean nullable) {
    if (held(type).equals(type)) {
      return TypeMapping.toCalcite(factory, type, nullable);
    }
    return factory.createTypeWithNullability(
        type.equals(TYPE)
            ? factory.createSqlType(SqlTypeName.UINTEGER)
            : factory.createArrayType(toCalcite(factory, TYPE, true), -1),
        nullable);
  }
}
