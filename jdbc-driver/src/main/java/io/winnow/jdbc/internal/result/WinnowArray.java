package io.winnow.jdbc.internal.result;

import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Field;
import io.winnow.jdbc.internal.SqlErrors;
import java.sql.Array;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;

/** A list value. It stays valid after its result set is closed. */
public final class WinnowArray implements Array {
  private final List<?> elements;
  private final DataType type;
  private final JdbcObjects objects;

  WinnowArray(List<?> elements, DataType type, JdbcObjects objects) {
    this.elements = elements;
    this.type = type;
    this.objects = objects;
  }

  @Override
  public String getBaseTypeName() {
    return objects.describe(type.child(0)).name();
  }

  @Override
  public int getBaseType() {
    return objects.describe(type.child(0)).code();
  }

  @Override
  public Object getArray() throws SQLException {
    return getArray(1, elements.size());
  }

  @Override
  public Object getArray(Map<String, Class<?>> typeMap) throws SQLException {
    return getArray();
  }

  @Override
  public Object getArray(long index, int count) throws SQLException {
    List<?> slice = slice(index, count);
    DataType element = type.child(0);
    return SqlErrors.call(
        () -> objects.array(slice, element, objects.describe(element).javaClass()));
  }

  @Override
  public Object getArray(long index, int count, Map<String, Class<?>> typeMap) throws SQLException {
    return getArray(index, count);
  }

  @Override
  public ResultSet getResultSet() throws SQLException {
    return getResultSet(1, elements.size());
  }

  @Override
  public ResultSet getResultSet(Map<String, Class<?>> typeMap) throws SQLException {
    return getResultSet();
  }

  @Override
  public ResultSet getResultSet(long index, int count) throws SQLException {
    FixedRows rows =
        new FixedRows(
            List.of(
                new Field("INDEX", DataType.INTEGER, false),
                new Field("VALUE", type.child(0), true)));
    long position = index;
    for (Object element : slice(index, count)) {
      rows.add(position++, element);
    }
    return rows.toResultSet(objects);
  }

  @Override
  public ResultSet getResultSet(long index, int count, Map<String, Class<?>> typeMap)
      throws SQLException {
    return getResultSet(index, count);
  }

  @Override
  public void free() {}

  @Override
  public String toString() {
    return objects.text(elements, type);
  }

  private List<?> slice(long index, int count) throws SQLException {
    SqlErrors.requireNotNegative("count", count);
    if (index < 1 || index > elements.size() + 1) {
      throw SqlErrors.invalid(
          "An array of " + elements.size() + " elements has no element " + index + ".");
    }
    return elements.subList((int) index - 1, (int) Math.min(elements.size(), index - 1 + count));
  }
}
