package io.winnow.jdbc.internal.result;

import io.winnow.core.internal.type.Field;
import io.winnow.core.internal.type.Kind;
import io.winnow.jdbc.internal.JdbcType;
import io.winnow.jdbc.internal.SelfWrapper;
import io.winnow.jdbc.internal.SqlErrors;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.List;

/** Describes a result's columns. */
public final class WinnowResultSetMetaData implements ResultSetMetaData, SelfWrapper {
  private final List<Field> fields;
  private final JdbcObjects objects;

  public WinnowResultSetMetaData(List<Field> fields, JdbcObjects objects) {
    this.objects = objects;
    this.fields = fields;
  }

  @Override
  public int getColumnCount() {
    return fields.size();
  }

  @Override
  public String getColumnLabel(int column) throws SQLException {
    return field(column).name();
  }

  @Override
  public String getColumnName(int column) throws SQLException {
    return field(column).name();
  }

  @Override
  public int getColumnType(int column) throws SQLException {
    return jdbcType(column).code();
  }

  @Override
  public String getColumnTypeName(int column) throws SQLException {
    return jdbcType(column).name();
  }

  @Override
  public String getColumnClassName(int column) throws SQLException {
    return jdbcType(column).javaClass().getName();
  }

  @Override
  public int getPrecision(int column) throws SQLException {
    return jdbcType(column).precision();
  }

  @Override
  public int getScale(int column) throws SQLException {
    return field(column).type().scale();
  }

  @Override
  public int getColumnDisplaySize(int column) throws SQLException {
    return jdbcType(column).displaySize();
  }

  @Override
  public int isNullable(int column) throws SQLException {
    return field(column).nullable() ? columnNullable : columnNoNulls;
  }

  @Override
  public boolean isSigned(int column) throws SQLException {
    return field(column).type().kind().isNumeric();
  }

  @Override
  public boolean isCaseSensitive(int column) throws SQLException {
    return field(column).type().kind() == Kind.TEXT;
  }

  @Override
  public boolean isSearchable(int column) throws SQLException {
    field(column);
    return true;
  }

  @Override
  public boolean isReadOnly(int column) throws SQLException {
    field(column);
    return true;
  }

  @Override
  public boolean isWritable(int column) throws SQLException {
    field(column);
    return false;
  }

  @Override
  public boolean isDefinitelyWritable(int column) throws SQLException {
    field(column);
    return false;
  }

  @Override
  public boolean isAutoIncrement(int column) throws SQLException {
    field(column);
    return false;
  }

  @Override
  public boolean isCurrency(int column) throws SQLException {
    field(column);
    return false;
  }

  @Override
  public String getTableName(int column) throws SQLException {
    field(column);
    return "";
  }

  @Override
  public String getSchemaName(int column) throws SQLException {
    field(column);
    return "";
  }

  @Override
  public String getCatalogName(int column) throws SQLException {
    field(column);
    return "";
  }

  private Field field(int column) throws SQLException {
    return fields.get(SqlErrors.index("column", column, fields.size()));
  }

  private JdbcType jdbcType(int column) throws SQLException {
    return objects.describe(field(column).type());
  }
}
