package io.winnow.jdbc.internal.result;

import io.winnow.core.internal.type.DataType;
import io.winnow.jdbc.internal.SqlErrors;
import java.sql.SQLException;
import java.sql.Struct;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A struct value. It stays valid after its result set is closed. */
public final class WinnowStruct implements Struct {
  private final List<?> values;
  private final DataType type;
  private final JdbcObjects objects;

  WinnowStruct(List<?> values, DataType type, JdbcObjects objects) {
    this.values = values;
    this.type = type;
    this.objects = objects;
  }

  @Override
  public String getSQLTypeName() {
    return type.toString();
  }

  @Override
  public Object[] getAttributes() throws SQLException {
    return SqlErrors.call(
        () ->
            IntStream.range(0, values.size())
                .mapToObj(i -> objects.standard(values.get(i), type.child(i)))
                .toArray());
  }

  @Override
  public Object[] getAttributes(Map<String, Class<?>> typeMap) throws SQLException {
    return getAttributes();
  }

  @Override
  public String toString() {
    return objects.text(values, type);
  }
}
