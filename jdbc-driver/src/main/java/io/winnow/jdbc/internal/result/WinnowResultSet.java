package io.winnow.jdbc.internal.result;

import static java.util.Objects.requireNonNull;

import io.winnow.core.internal.column.DoubleVector;
import io.winnow.core.internal.column.LongVector;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.column.VectorBlock;
import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.WinnowException;
import io.winnow.core.internal.text.Spelling;
import io.winnow.core.internal.type.Field;
import io.winnow.jdbc.internal.LeakCleaner;
import io.winnow.jdbc.internal.SelfWrapper;
import io.winnow.jdbc.internal.SqlErrors;
import io.winnow.jdbc.internal.value.NumberConversions;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.Reader;
import java.io.StringReader;
import java.lang.ref.Cleaner;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.sql.Array;
import java.sql.Blob;
import java.sql.Clob;
import java.sql.Date;
import java.sql.NClob;
import java.sql.Ref;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.RowId;
import java.sql.SQLException;
import java.sql.SQLWarning;
import java.sql.SQLXML;
import java.sql.Statement;
import java.sql.Time;
import java.sql.Timestamp;
import java.util.Calendar;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.sql.rowset.serial.SerialBlob;
import javax.sql.rowset.serial.SerialClob;
import org.jspecify.annotations.Nullable;

/** A forward-only, read-only result set that reads values straight from its blocks' vectors. */
public final class WinnowResultSet implements ResultSet, SelfWrapper {
  private static final Vector[] NO_ROW = {};

  private final JdbcObjects objects;
  private final List<Field> fields;
  private final RowFeed feed;
  private final Cleaner.Cleanable release;
  private final @Nullable ResultOwner owner;
  private final Map<String, Integer> columnsByLabel = new HashMap<>();
  private volatile boolean closed;
  private @Nullable VectorBlock nextBlock;
  private Vector[] vectors = NO_ROW;
  private int blockRows;
  private int rowInBlock;
  private long rowNumber;
  private boolean afterLast;
  private boolean wasNull;
  private int fetchSize;

  /** Takes over the feed, and waits for its first rows. */
  public WinnowResultSet(
      List<Field> fields, RowFeed feed, JdbcObjects objects, @Nullable ResultOwner owner)
      throws SQLException {
    this.fields = fields;
    this.feed = feed;
    this.objects = objects;
    this.owner = owner;
    this.nextBlock = feed.next();
    this.release = LeakCleaner.watch(this, feed::close);
  }

  @Override
  public @Nullable Object getObject(int column) throws SQLException {
    Vector vector = vectorAt(column);
    try {
      return vector == null ? null : objects.standard(vector.get(rowInBlock()), vector.type());
    } catch (RuntimeException e) {
      throw failure(column, e);
    }
  }

  @Override
  public @Nullable Object getObject(int column, Map<String, Class<?>> typeMap) throws SQLException {
    return getObject(column);
  }

  @Override
  public <T> @Nullable T getObject(int column, Class<T> type) throws SQLException {
    if (type == null) {
      throw SqlErrors.invalid("The class to convert to is null.");
    }
    return get(column, type, null);
  }

  @SuppressWarnings("unchecked") // Class.cast refuses the box of a primitive class.
  private <T> @Nullable T get(int column, Class<T> type, @Nullable Calendar calendar)
      throws SQLException {
    Vector vector = vectorAt(column);
    if (vector == null) {
      return null;
    }
    try {
      return (T)
          objects.as(requireNonNull(vector.get(rowInBlock())), vector.type(), type, calendar);
    } catch (RuntimeException e) {
      throw failure(column, e);
    }
  }

  private SQLException failure(int column, RuntimeException cause) {
    return cause instanceof WinnowException known
        ? SqlErrors.of(known.state(), "Column \"" + label(column) + "\": " + known.getMessage())
        : SqlErrors.translate(cause);
  }

  private long getInteger(int column, int bits) throws SQLException {
    Vector vector = vectorAt(column);
    if (vector == null) {
      return 0;
    }
    if (vector instanceof LongVector longs && longs.type().kind().isInteger()) {
      long value = longs.values()[rowInBlock()];
      if (value >> (bits - 1) == value >> 63) {
        return value;
      }
    }
    try {
      return NumberConversions.toInteger(
          requireNonNull(vector.get(rowInBlock())), vector.type(), bits);
    } catch (RuntimeException e) {
      throw failure(column, e);
    }
  }

  @Override
  public byte getByte(int column) throws SQLException {
    return (byte) getInteger(column, Byte.SIZE);
  }

  @Override
  public short getShort(int column) throws SQLException {
    return (short) getInteger(column, Short.SIZE);
  }

  @Override
  public int getInt(int column) throws SQLException {
    return (int) getInteger(column, Integer.SIZE);
  }

  @Override
  public long getLong(int column) throws SQLException {
    return getInteger(column, Long.SIZE);
  }

  @Override
  public double getDouble(int column) throws SQLException {
    Vector vector = vectorAt(column);
    if (vector instanceof DoubleVector doubles) {
      return doubles.values()[rowInBlock()];
    }
    if (vector instanceof LongVector longs && longs.type().kind().isInteger()) {
      return (double) longs.values()[rowInBlock()];
    }
    Double value = get(column, Double.class, null);
    return value == null ? 0 : value;
  }

  @Override
  public float getFloat(int column) throws SQLException {
    Float value = get(column, Float.class, null);
    return value == null ? 0 : value;
  }

  @Override
  public boolean getBoolean(int column) throws SQLException {
    Boolean value = get(column, Boolean.class, null);
    return value != null && value;
  }

  @Override
  public @Nullable String getString(int column) throws SQLException {
    return get(column, String.class, null);
  }

  @Override
  public @Nullable String getNString(int column) throws SQLException {
    return getString(column);
  }

  @Override
  public @Nullable BigDecimal getBigDecimal(int column) throws SQLException {
    return get(column, BigDecimal.class, null);
  }

  @Override
  @SuppressWarnings("deprecation")
  public @Nullable BigDecimal getBigDecimal(int column, int scale) throws SQLException {
    BigDecimal value = getBigDecimal(column);
    return value == null
        ? null
        : SqlErrors.call(
            () -> NumberConversions.bounded(value).setScale(scale, RoundingMode.HALF_UP));
  }

  @Override
  public byte @Nullable [] getBytes(int column) throws SQLException {
    return get(column, byte[].class, null);
  }

  @Override
  public @Nullable Date getDate(int column) throws SQLException {
    return getDate(column, null);
  }

  @Override
  public @Nullable Date getDate(int column, @Nullable Calendar calendar) throws SQLException {
    return get(column, Date.class, calendar);
  }

  @Override
  public @Nullable Time getTime(int column) throws SQLException {
    return getTime(column, null);
  }

  @Override
  public @Nullable Time getTime(int column, @Nullable Calendar calendar) throws SQLException {
    return get(column, Time.class, calendar);
  }

  @Override
  public @Nullable Timestamp getTimestamp(int column) throws SQLException {
    return getTimestamp(column, null);
  }

  @Override
  public @Nullable Timestamp getTimestamp(int column, @Nullable Calendar calendar)
      throws SQLException {
    return get(column, Timestamp.class, calendar);
  }

  @Override
  public @Nullable Array getArray(int column) throws SQLException {
    return get(column, Array.class, null);
  }

  @Override
  public @Nullable InputStream getBinaryStream(int column) throws SQLException {
    byte[] bytes = getBytes(column);
    return bytes == null ? null : new ByteArrayInputStream(bytes);
  }

  @Override
  public @Nullable InputStream getAsciiStream(int column) throws SQLException {
    String text = getString(column);
    return text == null ? null : new ByteArrayInputStream(text.getBytes(StandardCharsets.US_ASCII));
  }

  @Override
  public @Nullable Reader getCharacterStream(int column) throws SQLException {
    String text = getString(column);
    return text == null ? null : new StringReader(text);
  }

  @Override
  public @Nullable Reader getNCharacterStream(int column) throws SQLException {
    return getCharacterStream(column);
  }

  @Override
  public @Nullable Blob getBlob(int column) throws SQLException {
    byte[] bytes = getBytes(column);
    return bytes == null ? null : new SerialBlob(bytes);
  }

  @Override
  public @Nullable Clob getClob(int column) throws SQLException {
    String text = getString(column);
    return text == null ? null : new SerialClob(text.toCharArray());
  }

  @Override
  @SuppressWarnings("deprecation")
  public InputStream getUnicodeStream(int column) throws SQLException {
    throw SqlErrors.unsupported("getUnicodeStream; use getCharacterStream");
  }

  @Override
  public NClob getNClob(int column) throws SQLException {
    throw SqlErrors.unsupported("NClob values");
  }

  @Override
  public Ref getRef(int column) throws SQLException {
    throw SqlErrors.unsupported("Ref values");
  }

  @Override
  public RowId getRowId(int column) throws SQLException {
    throw SqlErrors.unsupported("RowId values");
  }

  @Override
  public SQLXML getSQLXML(int column) throws SQLException {
    throw SqlErrors.unsupported("SQLXML values");
  }

  @Override
  public URL getURL(int column) throws SQLException {
    throw SqlErrors.unsupported("URL values");
  }

  @Override
  public boolean next() throws SQLException {
    requireOpen();
    if (rowInBlock + 1 < blockRows) {
      rowInBlock++;
    } else {
      vectors = NO_ROW;
      VectorBlock block = peek();
      nextBlock = null;
      if (block == null) {
        afterLast = true;
        return false;
      }
      vectors = block.vectors().toArray(NO_ROW);
      blockRows = block.rowCount();
      rowInBlock = 0;
    }
    rowNumber++;
    return true;
  }

  private @Nullable VectorBlock peek() throws SQLException {
    if (nextBlock == null) {
      nextBlock = feed.next();
      // Another thread may have closed it meanwhile, which must not look like the end.
      requireOpen();
    }
    return nextBlock;
  }

  /** The current block's column, or null if the current row's value is NULL. */
  final @Nullable Vector vectorAt(int column) throws SQLException {
    Vector[] current = vectors;
    if (column < 1 || column > current.length) {
      requireOpen();
      SqlErrors.index("column", column, fields.size());
      throw SqlErrors.cursorState(
          afterLast
              ? "The result set has no more rows."
              : "There is no current row. Call next() first.");
    }
    Vector vector = current[column - 1];
    wasNull = vector.isNull(rowInBlock);
    return wasNull ? null : vector;
  }

  final int rowInBlock() {
    return rowInBlock;
  }

  final String label(int column) {
    return fields.get(column - 1).name();
  }

  @Override
  public boolean wasNull() throws SQLException {
    requireOpen();
    return wasNull;
  }

  /** An exact match wins over one that differs in case. */
  @Override
  public int findColumn(String label) throws SQLException {
    requireOpen();
    Integer known = columnsByLabel.get(label);
    if (known != null) {
      return known;
    }
    List<String> labels = fields.stream().map(Field::name).toList();
    int index = label == null ? -1 : labels.indexOf(label);
    for (int i = 0; index < 0 && i < labels.size(); i++) {
      index = labels.get(i).equalsIgnoreCase(label) ? i : -1;
    }
    if (index < 0) {
      throw SqlErrors.of(
          SqlState.UNKNOWN_COLUMN,
          "The result has no column \""
              + label
              + "\"."
              + Spelling.suggestion(String.valueOf(label), labels));
    }
    columnsByLabel.put(label, index + 1);
    return index + 1;
  }

  @Override
  public ResultSetMetaData getMetaData() throws SQLException {
    requireOpen();
    return new WinnowResultSetMetaData(fields, objects);
  }

  @Override
  public int getRow() throws SQLException {
    requireOpen();
    return afterLast ? 0 : (int) Math.min(rowNumber, Integer.MAX_VALUE);
  }

  @Override
  public boolean isBeforeFirst() throws SQLException {
    requireOpen();
    return rowNumber == 0 && nextBlock != null;
  }

  @Override
  public boolean isAfterLast() throws SQLException {
    requireOpen();
    return afterLast && rowNumber > 0;
  }

  @Override
  public boolean isFirst() throws SQLException {
    return getRow() == 1;
  }

  @Override
  public boolean isLast() throws SQLException {
    return getRow() > 0 && rowInBlock + 1 == blockRows && peek() == null;
  }

  @Override
  public int getFetchSize() throws SQLException {
    requireOpen();
    return fetchSize;
  }

  @Override
  public void setFetchSize(int rows) throws SQLException {
    requireOpen();
    SqlErrors.requireNotNegative("fetch size", rows);
    fetchSize = rows;
  }

  @Override
  public @Nullable SQLWarning getWarnings() throws SQLException {
    requireOpen();
    return null;
  }

  @Override
  public void clearWarnings() throws SQLException {
    requireOpen();
  }

  @Override
  public @Nullable Statement getStatement() throws SQLException {
    requireOpen();
    return owner == null ? null : owner.statement();
  }

  @Override
  public boolean isClosed() {
    return closed;
  }

  @Override
  public void close() throws SQLException {
    if (closed) {
      return;
    }
    closed = true;
    vectors = NO_ROW;
    nextBlock = null;
    try {
      release.clean();
    } catch (RuntimeException e) {
      throw SqlErrors.translate(e);
    }
    if (owner != null) {
      owner.resultSetClosed(this);
    }
  }

  private void requireOpen() throws SQLException {
    if (closed) {
      throw SqlErrors.cursorState("The result set is closed.");
    }
  }

  @Override
  public @Nullable String getString(String label) throws SQLException {
    return getString(findColumn(label));
  }

  @Override
  public boolean getBoolean(String label) throws SQLException {
    return getBoolean(findColumn(label));
  }

  @Override
  public byte getByte(String label) throws SQLException {
    return getByte(findColumn(label));
  }

  @Override
  public short getShort(String label) throws SQLException {
    return getShort(findColumn(label));
  }

  @Override
  public int getInt(String label) throws SQLException {
    return getInt(findColumn(label));
  }

  @Override
  public long getLong(String label) throws SQLException {
    return getLong(findColumn(label));
  }

  @Override
  public float getFloat(String label) throws SQLException {
    return getFloat(findColumn(label));
  }

  @Override
  public double getDouble(String label) throws SQLException {
    return getDouble(findColumn(label));
  }

  @Override
  @SuppressWarnings("deprecation")
  public @Nullable BigDecimal getBigDecimal(String label, int scale) throws SQLException {
    return getBigDecimal(findColumn(label), scale);
  }

  @Override
  public byte @Nullable [] getBytes(String label) throws SQLException {
    return getBytes(findColumn(label));
  }

  @Override
  public @Nullable Date getDate(String label) throws SQLException {
    return getDate(findColumn(label));
  }

  @Override
  public @Nullable Time getTime(String label) throws SQLException {
    return getTime(findColumn(label));
  }

  @Override
  public @Nullable Timestamp getTimestamp(String label) throws SQLException {
    return getTimestamp(findColumn(label));
  }

  @Override
  public @Nullable InputStream getAsciiStream(String label) throws SQLException {
    return getAsciiStream(findColumn(label));
  }

  @Override
  @SuppressWarnings("deprecation")
  public @Nullable InputStream getUnicodeStream(String label) throws SQLException {
    return getUnicodeStream(findColumn(label));
  }

  @Override
  public @Nullable InputStream getBinaryStream(String label) throws SQLException {
    return getBinaryStream(findColumn(label));
  }

  @Override
  public @Nullable Object getObject(String label) throws SQLException {
    return getObject(findColumn(label));
  }

  @Override
  public @Nullable Reader getCharacterStream(String label) throws SQLException {
    return getCharacterStream(findColumn(label));
  }

  @Override
  public @Nullable BigDecimal getBigDecimal(String label) throws SQLException {
    return getBigDecimal(findColumn(label));
  }

  @Override
  public @Nullable Object getObject(String label, Map<String, Class<?>> typeMap)
      throws SQLException {
    return getObject(findColumn(label), typeMap);
  }

  @Override
  public @Nullable Ref getRef(String label) throws SQLException {
    return getRef(findColumn(label));
  }

  @Override
  public @Nullable Blob getBlob(String label) throws SQLException {
    return getBlob(findColumn(label));
  }

  @Override
  public @Nullable Clob getClob(String label) throws SQLException {
    return getClob(findColumn(label));
  }

  @Override
  public @Nullable Array getArray(String label) throws SQLException {
    return getArray(findColumn(label));
  }

  @Override
  public @Nullable Date getDate(String label, @Nullable Calendar calendar) throws SQLException {
    return getDate(findColumn(label), calendar);
  }

  @Override
  public @Nullable Time getTime(String label, @Nullable Calendar calendar) throws SQLException {
    return getTime(findColumn(label), calendar);
  }

  @Override
  public @Nullable Timestamp getTimestamp(String label, @Nullable Calendar calendar)
      throws SQLException {
    return getTimestamp(findColumn(label), calendar);
  }

  @Override
  public @Nullable URL getURL(String label) throws SQLException {
    return getURL(findColumn(label));
  }

  @Override
  public @Nullable RowId getRowId(String label) throws SQLException {
    return getRowId(findColumn(label));
  }

  @Override
  public @Nullable NClob getNClob(String label) throws SQLException {
    return getNClob(findColumn(label));
  }

  @Override
  public @Nullable SQLXML getSQLXML(String label) throws SQLException {
    return getSQLXML(findColumn(label));
  }

  @Override
  public @Nullable String getNString(String label) throws SQLException {
    return getNString(findColumn(label));
  }

  @Override
  public @Nullable Reader getNCharacterStream(String label) throws SQLException {
    return getNCharacterStream(findColumn(label));
  }

  @Override
  public <T> @Nullable T getObject(String label, Class<T> type) throws SQLException {
    return getObject(findColumn(label), type);
  }

  @Override
  public int getType() {
    return TYPE_FORWARD_ONLY;
  }

  @Override
  public int getConcurrency() {
    return CONCUR_READ_ONLY;
  }

  @Override
  public int getHoldability() {
    return HOLD_CURSORS_OVER_COMMIT;
  }

  @Override
  public int getFetchDirection() {
    return FETCH_FORWARD;
  }

  @Override
  public void setFetchDirection(int direction) throws SQLException {
    if (direction != FETCH_FORWARD) {
      throw forwardOnly();
    }
  }

  @Override
  public String getCursorName() throws SQLException {
    throw SqlErrors.unsupported("named cursors");
  }

  @Override
  public void beforeFirst() throws SQLException {
    throw forwardOnly();
  }

  @Override
  public void afterLast() throws SQLException {
    throw forwardOnly();
  }

  @Override
  public boolean first() throws SQLException {
    throw forwardOnly();
  }

  @Override
  public boolean last() throws SQLException {
    throw forwardOnly();
  }

  @Override
  public boolean absolute(int row) throws SQLException {
    throw forwardOnly();
  }

  @Override
  public boolean relative(int rows) throws SQLException {
    throw forwardOnly();
  }

  @Override
  public boolean previous() throws SQLException {
    throw forwardOnly();
  }

  @Override
  public void refreshRow() throws SQLException {
    throw forwardOnly();
  }

  @Override
  public boolean rowUpdated() {
    return false;
  }

  @Override
  public boolean rowInserted() {
    return false;
  }

  @Override
  public boolean rowDeleted() {
    return false;
  }

  @Override
  public void insertRow() throws SQLException {
    throw SqlErrors.readOnly();
  }

  @Override
  public void updateRow() throws SQLException {
    throw SqlErrors.readOnly();
  }

  @Override
  public void deleteRow() throws SQLException {
    throw SqlErrors.readOnly();
  }

  @Override
  public void cancelRowUpdates() throws SQLException {
    throw SqlErrors.readOnly();
  }

  @Override
  public void moveToInsertRow() throws SQLException {
    throw SqlErrors.readOnly();
  }

  @Override
  public void moveToCurrentRow() throws SQLException {
    throw SqlErrors.readOnly();
  }

  private static SQLException forwardOnly() {
    return SqlErrors.unsupported("scrolling: a result set moves only by next()");
  }

  @Override
  public void updateNull(int column) throws SQLException {
    throw SqlErrors.readOnly();
  }

  @Override
  public void updateBoolean(int column, boolean value) throws SQLException {
    throw SqlErrors.readOnly();
  }

  @Override
  public void updateByte(int column, byte value) throws SQLException {
    throw SqlErrors.readOnly();
  }

  @Override
  public void updateShort(int column, short value) throws SQLException {
    throw SqlErrors.readOnly();
  }

  @Override
  public void updateInt(int column, int value) throws SQLException {
    throw SqlErrors.readOnly();
  }

  @Override
  public void updateLong(int column, long value) throws SQLException {
    throw SqlErrors.readOnly();
  }

  @Override
  public void updateFloat(int column, float value) throws SQLException {
    throw SqlErrors.readOnly();
  }

  @Override
  public void updateDouble(int column, double value) throws SQLException {
    throw SqlErrors.readOnly();
  }

  @Override
  public void updateBigDecimal(int column, BigDecimal value) throws SQLException {
    throw SqlErrors.readOnly();
  }

  @Override
  public void updateString(int column, String value) throws SQLException {
    throw SqlErrors.readOnly();
  }

  @Override
  public void updateBytes(int column, byte[] value) throws SQLException {
    throw SqlErrors.readOnly();
  }

  @Override
  public void updateDate(int column, Date value) throws SQLException {
    throw SqlErrors.readOnly();
  }

  @Override
  public void updateTime(int column, Time value) throws SQLException {
    throw SqlErrors.readOnly();
  }

  @Override
  public void updateTimestamp(int column, Timestamp value) throws SQLException {
    throw SqlErrors.readOnly();
  }

  @Override
  public void updateAsciiStream(int column, InputStream value, int length) throws SQLException {
    throw SqlErrors.readOnly();
  }

  @Override
  public void updateBinaryStream(int column, InputStream value, int length) throws SQLException {
    throw SqlErrors.readOnly();
  }

  @Override
  public void updateCharacterStream(int column, Reader value, int length) throws SQLException {
    throw SqlErrors.readOnly();
  }

  @Override
  public void updateObject(int column, Object value, int scaleOrLength) throws SQLException {
    throw SqlErrors.readOnly();
  }

  @Override
  public void updateObject(int column, Object value) throws SQLException {
    throw SqlErrors.readOnly();
  }

  @Override
  public void updateRef(int column, Ref value) throws SQLException {
    throw SqlErrors.readOnly();
  }

  @Override
  public void updateBlob(int column, Blob value) throws SQLException {
    throw SqlErrors.readOnly();
  }

  @Override
  public void updateClob(int column, Clob value) throws SQLException {
    throw SqlErrors.readOnly();
  }

  @Override
  public void updateArray(int column, Array value) throws SQLException {
    throw SqlErrors.readOnly();
  }

  @Override
  public void updateRowId(int column, RowId value) throws SQLException {
    throw SqlErrors.readOnly();
  }

  @Override
  public void updateNString(int column, String value) throws SQLException {
    throw SqlErrors.readOnly();
  }

  @Override
  public void updateNClob(int column, NClob value) throws SQLException {
    throw SqlErrors.readOnly();
  }

  @Override
  public void updateSQLXML(int column, SQLXML value) throws SQLException {
    throw SqlErrors.readOnly();
  }

  @Override
  public void updateNCharacterStream(int column, Reader value, long length) throws SQLException {
    throw SqlErrors.readOnly();
  }

  @Override
  public void updateAsciiStream(int column, InputStream value, long length) throws SQLException {
    throw SqlErrors.readOnly();
  }

  @Override
  public void updateBinaryStream(int column, InputStream value, long length) throws SQLException {
    throw SqlErrors.readOnly();
  }

  @Override
  public void updateCharacterStream(int column, Reader value, long length) throws SQLException {
    throw SqlErrors.readOnly();
  }

  @Override
  public void updateBlob(int column, InputStream value, long length) throws SQLException {
    throw SqlErrors.readOnly();
  }

  @Override
  public void updateClob(int column, Reader value, long length) throws SQLException {
    throw SqlErrors.readOnly();
  }

  @Override
  public void updateNClob(int column, Reader value, long length) throws SQLException {
    throw SqlErrors.readOnly();
  }

  @Override
  public void updateNCharacterStream(int column, Reader value) throws SQLException {
    throw SqlErrors.readOnly();
  }

  @Override
  public void updateAsciiStream(int column, InputStream value) throws SQLException {
    throw SqlErrors.readOnly();
  }

  @Override
  public void updateBinaryStream(int column, InputStream value) throws SQLException {
    throw SqlErrors.readOnly();
  }

  @Override
  public void updateCharacterStream(int column, Reader value) throws SQLException {
    throw SqlErrors.readOnly();
  }

  @Override
  public void updateBlob(int column, InputStream value) throws SQLException {
    throw SqlErrors.readOnly();
  }

  @Override
  public void updateClob(int column, Reader value) throws SQLException {
    throw SqlErrors.readOnly();
  }

  @Override
  public void updateNClob(int column, Reader value) throws SQLException {
    throw SqlErrors.readOnly();
  }

  @Override
  public void updateNull(String label) throws SQLException {
    throw SqlErrors.readOnly();
  }

  @Override
  public void updateBoolean(String label, boolean value) throws SQLException {
    throw SqlErrors.readOnly();
  }

  @Override
  public void updateByte(String label, byte value) throws SQLException {
    throw SqlErrors.readOnly();
  }

  @Override
  public void updateShort(String label, short value) throws SQLException {
    throw SqlErrors.readOnly();
  }

  @Override
  public void updateInt(String label, int value) throws SQLException {
    throw SqlErrors.readOnly();
  }

  @Override
  public void updateLong(String label, long value) throws SQLException {
    throw SqlErrors.readOnly();
  }

  @Override
  public void updateFloat(String label, float value) throws SQLException {
    throw SqlErrors.readOnly();
  }

  @Override
  public void updateDouble(String label, double value) throws SQLException {
    throw SqlErrors.readOnly();
  }

  @Override
  public void updateBigDecimal(String label, BigDecimal value) throws SQLException {
    throw SqlErrors.readOnly();
  }

  @Override
  public void updateString(String label, String value) throws SQLException {
    throw SqlErrors.readOnly();
  }

  @Override
  public void updateBytes(String label, byte[] value) throws SQLException {
    throw SqlErrors.readOnly();
  }

  @Override
  public void updateDate(String label, Date value) throws SQLException {
    throw SqlErrors.readOnly();
  }

  @Override
  public void updateTime(String label, Time value) throws SQLException {
    throw SqlErrors.readOnly();
  }

  @Override
  public void updateTimestamp(String label, Timestamp value) throws SQLException {
    throw SqlErrors.readOnly();
  }

  @Override
  public void updateAsciiStream(String label, InputStream value, int length) throws SQLException {
    throw SqlErrors.readOnly();
  }

  @Override
  public void updateBinaryStream(String label, InputStream value, int length) throws SQLException {
    throw SqlErrors.readOnly();
  }

  @Override
  public void updateCharacterStream(String label, Reader value, int length) throws SQLException {
    throw SqlErrors.readOnly();
  }

  @Override
  public void updateObject(String label, Object value, int scaleOrLength) throws SQLException {
    throw SqlErrors.readOnly();
  }

  @Override
  public void updateObject(String label, Object value) throws SQLException {
    throw SqlErrors.readOnly();
  }

  @Override
  public void updateRef(String label, Ref value) throws SQLException {
    throw SqlErrors.readOnly();
  }

  @Override
  public void updateBlob(String label, Blob value) throws SQLException {
    throw SqlErrors.readOnly();
  }

  @Override
  public void updateClob(String label, Clob value) throws SQLException {
    throw SqlErrors.readOnly();
  }

  @Override
  public void updateArray(String label, Array value) throws SQLException {
    throw SqlErrors.readOnly();
  }

  @Override
  public void updateRowId(String label, RowId value) throws SQLException {
    throw SqlErrors.readOnly();
  }

  @Override
  public void updateNString(String label, String value) throws SQLException {
    throw SqlErrors.readOnly();
  }

  @Override
  public void updateNClob(String label, NClob value) throws SQLException {
    throw SqlErrors.readOnly();
  }

  @Override
  public void updateSQLXML(String label, SQLXML value) throws SQLException {
    throw SqlErrors.readOnly();
  }

  @Override
  public void updateNCharacterStream(String label, Reader value, long length) throws SQLException {
    throw SqlErrors.readOnly();
  }

  @Override
  public void updateAsciiStream(String label, InputStream value, long length) throws SQLException {
    throw SqlErrors.readOnly();
  }

  @Override
  public void updateBinaryStream(String label, InputStream value, long length) throws SQLException {
    throw SqlErrors.readOnly();
  }

  @Override
  public void updateCharacterStream(String label, Reader value, long length) throws SQLException {
    throw SqlErrors.readOnly();
  }

  @Override
  public void updateBlob(String label, InputStream value, long length) throws SQLException {
    throw SqlErrors.readOnly();
  }

  @Override
  public void updateClob(String label, Reader value, long length) throws SQLException {
    throw SqlErrors.readOnly();
  }

  @Override
  public void updateNClob(String label, Reader value, long length) throws SQLException {
    throw SqlErrors.readOnly();
  }

  @Override
  public void updateNCharacterStream(String label, Reader value) throws SQLException {
    throw SqlErrors.readOnly();
  }

  @Override
  public void updateAsciiStream(String label, InputStream value) throws SQLException {
    throw SqlErrors.readOnly();
  }

  @Override
  public void updateBinaryStream(String label, InputStream value) throws SQLException {
    throw SqlErrors.readOnly();
  }

  @Override
  public void updateCharacterStream(String label, Reader value) throws SQLException {
    throw SqlErrors.readOnly();
  }

  @Override
  public void updateBlob(String label, InputStream value) throws SQLException {
    throw SqlErrors.readOnly();
  }

  @Override
  public void updateClob(String label, Reader value) throws SQLException {
    throw SqlErrors.readOnly();
  }

  @Override
  public void updateNClob(String label, Reader value) throws SQLException {
    throw SqlErrors.readOnly();
  }
}
