package io.winnow.jdbc;

import io.winnow.core.internal.error.WinnowException;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Kind;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.jdbc.internal.SqlErrors;
import io.winnow.jdbc.internal.metadata.WinnowParameterMetaData;
import io.winnow.jdbc.internal.result.JdbcObjects;
import io.winnow.jdbc.internal.result.WinnowResultSetMetaData;
import io.winnow.jdbc.internal.value.Converter;
import io.winnow.jdbc.internal.value.ParameterValues;
import io.winnow.jdbc.internal.value.Streams;
import io.winnow.sql.internal.session.PreparedQuery;
import java.io.InputStream;
import java.io.Reader;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.sql.Array;
import java.sql.Blob;
import java.sql.Clob;
import java.sql.Date;
import java.sql.NClob;
import java.sql.ParameterMetaData;
import java.sql.PreparedStatement;
import java.sql.Ref;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.RowId;
import java.sql.SQLException;
import java.sql.SQLType;
import java.sql.SQLXML;
import java.sql.Time;
import java.sql.Timestamp;
import java.sql.Types;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Calendar;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A prepared query and the values bound to it. */
final class ParameterStatement extends BaseStatement implements PreparedStatement {
  /** Stands for a length that the caller left out. */
  private static final long WHOLE = Long.MAX_VALUE;

  private final PreparedQuery query;
  private final Converter converter;
  private final JdbcObjects objects;
  private final Expr.@Nullable Literal[] values;

  ParameterStatement(WinnowConnection connection, PreparedQuery query) {
    super(connection, true);
    this.query = query;
    this.objects = connection.objects();
    this.converter = new Converter(connection.session().timeZone());
    this.values = new Expr.Literal[query.parameterTypes().size()];
  }

  @Override
  public ResultSet executeQuery() throws SQLException {
    requireOpen();
    List<Expr.Literal> parameters = new ArrayList<>(values.length);
    for (Expr.Literal value : values) {
      if (value == null) {
        throw SqlErrors.missingParameter(parameters.size() + 1);
      }
      parameters.add(value);
    }
    return run(cancellation -> query.execute(parameters, cancellation));
  }

  @Override
  public boolean execute() throws SQLException {
    executeQuery();
    return true;
  }

  private void bind(int number, @Nullable Object value, @Nullable Calendar calendar)
      throws SQLException {
    bindAs(number, wanted -> ParameterValues.of(value, wanted, calendar));
  }

  @Override
  public void setObject(int number, @Nullable Object value, int sqlType) throws SQLException {
    bindAs(number, wanted -> converted(value, sqlType, wanted));
  }

  @Override
  public void setObject(int number, @Nullable Object value, int sqlType, int scaleOrLength)
      throws SQLException {
    bindAs(
        number,
        wanted -> {
          Expr.Literal literal = converted(value, sqlType, wanted);
          boolean isScale = sqlType == Types.DECIMAL || sqlType == Types.NUMERIC;
          return isScale
                  && scaleOrLength >= 0
                  && literal.value() instanceof BigDecimal decimal
                  && decimal.scale() > scaleOrLength
              ? ParameterValues.of(
                  decimal.setScale(scaleOrLength, RoundingMode.HALF_UP), wanted, null)
              : literal;
        });
  }

  @Override
  public void setObject(int number, @Nullable Object value, SQLType type) throws SQLException {
    setObject(number, value, type.getVendorTypeNumber());
  }

  @Override
  public void setObject(int number, @Nullable Object value, SQLType type, int scaleOrLength)
      throws SQLException {
    setObject(number, value, type.getVendorTypeNumber(), scaleOrLength);
  }

  private Expr.Literal converted(@Nullable Object value, int sqlType, DataType wanted) {
    Expr.Literal given = ParameterValues.of(value, wanted, null);
    Object boxed = given.value();
    Class<?> target = ParameterValues.classFor(sqlType);
    // Callers name TIMESTAMP for instants too, and a wall clock would lose an hour each autumn.
    boolean staysInstant = sqlType == Types.TIMESTAMP && given.type().kind() == Kind.TIMESTAMP_TZ;
    return boxed == null || target == null || staysInstant
        ? given
        : ParameterValues.of(converter.convert(boxed, given.type(), target, null), wanted, null);
  }

  private void bindAs(int number, Function<DataType, Expr.Literal> literal) throws SQLException {
    requireOpen();
    int index = SqlErrors.index("parameter", number, values.length);
    try {
      values[index] =
          literal.apply(
              query.wantsInstant(index)
                  ? DataType.ticks(Kind.TIMESTAMP_TZ, 6)
                  : query.parameterTypes().get(index));
    } catch (WinnowException e) {
      values[index] = null;
      throw SqlErrors.of(e.state(), "Parameter " + number + ": " + e.getMessage());
    }
  }

  @Override
  public void clearParameters() throws SQLException {
    requireOpen();
    Arrays.fill(values, null);
  }

  @Override
  public @Nullable ResultSetMetaData getMetaData() throws SQLException {
    requireOpen();
    return query.fields().isEmpty() ? null : new WinnowResultSetMetaData(query.fields(), objects);
  }

  @Override
  public ParameterMetaData getParameterMetaData() throws SQLException {
    requireOpen();
    return new WinnowParameterMetaData(query.parameterTypes(), objects);
  }

  @Override
  public int executeUpdate() throws SQLException {
    throw SqlErrors.readOnly();
  }

  @Override
  public long executeLargeUpdate() throws SQLException {
    throw SqlErrors.readOnly();
  }

  @Override
  public void addBatch() throws SQLException {
    throw SqlErrors.readOnly();
  }

  @Override
  public ResultSet executeQuery(String sql) throws SQLException {
    throw hasSql();
  }

  @Override
  public boolean execute(String sql) throws SQLException {
    throw hasSql();
  }

  private static SQLException hasSql() {
    return SqlErrors.outOfSequence(
        "A prepared statement already has its SQL. Use createStatement.");
  }

  @Override
  public void setNull(int number, int sqlType) throws SQLException {
    setObject(number, null);
  }

  @Override
  public void setNull(int number, int sqlType, @Nullable String typeName) throws SQLException {
    setObject(number, null);
  }

  @Override
  public void setObject(int number, @Nullable Object value) throws SQLException {
    bind(number, value, null);
  }

  @Override
  public void setBoolean(int number, boolean value) throws SQLException {
    setObject(number, value);
  }

  @Override
  public void setByte(int number, byte value) throws SQLException {
    setObject(number, value);
  }

  @Override
  public void setShort(int number, short value) throws SQLException {
    setObject(number, value);
  }

  @Override
  public void setInt(int number, int value) throws SQLException {
    setObject(number, value);
  }

  @Override
  public void setLong(int number, long value) throws SQLException {
    setObject(number, value);
  }

  @Override
  public void setFloat(int number, float value) throws SQLException {
    setObject(number, value);
  }

  @Override
  public void setDouble(int number, double value) throws SQLException {
    setObject(number, value);
  }

  @Override
  public void setBigDecimal(int number, @Nullable BigDecimal value) throws SQLException {
    setObject(number, value);
  }

  @Override
  public void setString(int number, @Nullable String value) throws SQLException {
    setObject(number, value);
  }

  @Override
  public void setDate(int number, @Nullable Date value) throws SQLException {
    setObject(number, value);
  }

  @Override
  public void setTime(int number, @Nullable Time value) throws SQLException {
    setObject(number, value);
  }

  @Override
  public void setTimestamp(int number, @Nullable Timestamp value) throws SQLException {
    setObject(number, value);
  }

  @Override
  public void setNString(int number, @Nullable String value) throws SQLException {
    setObject(number, value);
  }

  @Override
  public void setBytes(int number, byte @Nullable [] value) throws SQLException {
    setObject(number, value);
  }

  @Override
  public void setDate(int number, @Nullable Date value, @Nullable Calendar calendar)
      throws SQLException {
    bind(number, value, calendar);
  }

  @Override
  public void setTime(int number, @Nullable Time value, @Nullable Calendar calendar)
      throws SQLException {
    bind(number, value, calendar);
  }

  @Override
  public void setTimestamp(int number, @Nullable Timestamp value, @Nullable Calendar calendar)
      throws SQLException {
    bind(number, value, calendar);
  }

  @Override
  public void setArray(int number, Array value) throws SQLException {
    throw SqlErrors.unsupported("Array parameters");
  }

  @Override
  public void setRef(int number, Ref value) throws SQLException {
    throw SqlErrors.unsupported("Ref parameters");
  }

  @Override
  public void setRowId(int number, RowId value) throws SQLException {
    throw SqlErrors.unsupported("RowId parameters");
  }

  @Override
  public void setSQLXML(int number, SQLXML value) throws SQLException {
    throw SqlErrors.unsupported("SQLXML parameters");
  }

  @Override
  public void setURL(int number, URL value) throws SQLException {
    throw SqlErrors.unsupported("URL parameters");
  }

  @Override
  public void setBinaryStream(int number, @Nullable InputStream value, long length)
      throws SQLException {
    setBytes(number, value == null ? null : Streams.bytes(value, length));
  }

  @Override
  public void setBinaryStream(int number, @Nullable InputStream value) throws SQLException {
    setBinaryStream(number, value, WHOLE);
  }

  @Override
  public void setBinaryStream(int number, @Nullable InputStream value, int length)
      throws SQLException {
    setBinaryStream(number, value, (long) length);
  }

  @Override
  public void setAsciiStream(int number, @Nullable InputStream value, long length)
      throws SQLException {
    setString(
        number,
        value == null ? null : new String(Streams.bytes(value, length), StandardCharsets.US_ASCII));
  }

  @Override
  public void setAsciiStream(int number, @Nullable InputStream value) throws SQLException {
    setAsciiStream(number, value, WHOLE);
  }

  @Override
  public void setAsciiStream(int number, @Nullable InputStream value, int length)
      throws SQLException {
    setAsciiStream(number, value, (long) length);
  }

  @Override
  public void setCharacterStream(int number, @Nullable Reader value, long length)
      throws SQLException {
    setString(number, value == null ? null : Streams.text(value, length));
  }

  @Override
  public void setCharacterStream(int number, @Nullable Reader value) throws SQLException {
    setCharacterStream(number, value, WHOLE);
  }

  @Override
  public void setCharacterStream(int number, @Nullable Reader value, int length)
      throws SQLException {
    setCharacterStream(number, value, (long) length);
  }

  @Override
  public void setNCharacterStream(int number, @Nullable Reader value, long length)
      throws SQLException {
    setCharacterStream(number, value, length);
  }

  @Override
  public void setNCharacterStream(int number, @Nullable Reader value) throws SQLException {
    setNCharacterStream(number, value, WHOLE);
  }

  @Override
  public void setBlob(int number, @Nullable InputStream value, long length) throws SQLException {
    setBinaryStream(number, value, length);
  }

  @Override
  public void setBlob(int number, @Nullable InputStream value) throws SQLException {
    setBlob(number, value, WHOLE);
  }

  @Override
  public void setClob(int number, @Nullable Reader value, long length) throws SQLException {
    setCharacterStream(number, value, length);
  }

  @Override
  public void setClob(int number, @Nullable Reader value) throws SQLException {
    setClob(number, value, WHOLE);
  }

  @Override
  public void setNClob(int number, @Nullable Reader value, long length) throws SQLException {
    setCharacterStream(number, value, length);
  }

  @Override
  public void setNClob(int number, @Nullable Reader value) throws SQLException {
    setNClob(number, value, WHOLE);
  }

  @Override
  public void setBlob(int number, @Nullable Blob value) throws SQLException {
    setBinaryStream(number, value == null ? null : value.getBinaryStream());
  }

  @Override
  public void setClob(int number, @Nullable Clob value) throws SQLException {
    setCharacterStream(number, value == null ? null : value.getCharacterStream());
  }

  @Override
  public void setNClob(int number, @Nullable NClob value) throws SQLException {
    setClob(number, value);
  }

  @Override
  @SuppressWarnings("deprecation")
  public void setUnicodeStream(int number, InputStream value, int length) throws SQLException {
    throw SqlErrors.unsupported("setUnicodeStream; use setCharacterStream");
  }
}
