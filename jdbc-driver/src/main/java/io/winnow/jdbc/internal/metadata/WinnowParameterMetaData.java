package io.winnow.jdbc.internal.metadata;

import io.winnow.core.internal.type.DataType;
import io.winnow.jdbc.internal.SelfWrapper;
import io.winnow.jdbc.internal.SqlErrors;
import io.winnow.jdbc.internal.result.JdbcObjects;
import java.sql.ParameterMetaData;
import java.sql.SQLException;
import java.util.List;

/** Describes a prepared query's parameters. */
public final class WinnowParameterMetaData implements ParameterMetaData, SelfWrapper {
  private final List<DataType> types;
  private final JdbcObjects objects;

  public WinnowParameterMetaData(List<DataType> types, JdbcObjects objects) {
    this.objects = objects;
    this.types = types;
  }

  @Override
  public int getParameterCount() {
    return types.size();
  }

  @Override
  public int getParameterType(int number) throws SQLException {
    return objects.describe(type(number)).code();
  }

  @Override
  public String getParameterTypeName(int number) throws SQLException {
    return objects.describe(type(number)).name();
  }

  @Override
  public String getParameterClassName(int number) throws SQLException {
    return objects.describe(type(number)).javaClass().getName();
  }

  @Override
  public int getPrecision(int number) throws SQLException {
    return objects.describe(type(number)).precision();
  }

  @Override
  public int getScale(int number) throws SQLException {
    return type(number).scale();
  }

  @Override
  public boolean isSigned(int number) throws SQLException {
    return type(number).kind().isNumeric();
  }

  @Override
  public int isNullable(int number) throws SQLException {
    type(number);
    return parameterNullable;
  }

  @Override
  public int getParameterMode(int number) throws SQLException {
    type(number);
    return parameterModeIn;
  }

  private DataType type(int number) throws SQLException {
    return types.get(SqlErrors.index("parameter", number, types.size()));
  }
}
