package io.winnow.sql.internal.parse;

import org.apache.calcite.sql.SqlBasicTypeNameSpec;
import org.apache.calcite.sql.SqlIntervalQualifier;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlTypeNameSpec;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.util.Litmus;
import org.jspecify.annotations.Nullable;

/** A type that is not nested, with what Calcite's own node has no room for. */
public final class NamedType extends SqlBasicTypeNameSpec {
  private final SqlTypeName type;
  private final String label;
  private final @Nullable SqlIntervalQualifier fields;

  NamedType(
      SqlTypeName type,
      String label,
      int precision,
      int scale,
      @Nullable SqlIntervalQualifier fields,
      SqlParserPos place) {
    super(type, precision, scale, place);
    this.type = type;
    this.label = label;
    this.fields = fields;
  }

  public SqlTypeName type() {
    return type;
  }

  /** What PostgreSQL names a column that is a cast to it, such as {@code int4}. */
  public String label() {
    return label;
  }

  /** The fields written after INTERVAL; null for a bare INTERVAL and for other types. */
  public @Nullable SqlIntervalQualifier fields() {
    return fields;
  }

  @Override
  public boolean equalsDeep(SqlTypeNameSpec other, Litmus litmus) {
    return super.equalsDeep(other, litmus)
        && other instanceof NamedType named
        && SqlNode.equalDeep(fields, named.fields, litmus);
  }
}
