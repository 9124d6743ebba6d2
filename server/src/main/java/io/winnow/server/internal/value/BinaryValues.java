package io.winnow.server.internal.value;

import static java.util.Objects.requireNonNull;

import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.type.DataType;
import io.winnow.server.internal.protocol.OutputBuffer;
import io.winnow.sql.internal.catalog.PostgresType;
import java.math.BigDecimal;
import java.util.stream.IntStream;

/** Writes values as PostgreSQL's binary format has them. */
final class BinaryValues {
  /** PostgreSQL counts from 2000-01-01. */
  static final long EPOCH_DAY = 10_957;

  static final long MICROS_PER_DAY = 86_400_000_000L;

  private BinaryValues() {}

  static ValueWriter of(DataType type, ValueStyle style) {
    PostgresType sent = PostgresType.of(type);
    return switch (type.kind()) {
      case BOOLEAN -> (values, row, out) -> out.putByte((int) ValueWriter.longAt(values, row));
      case TINYINT, SMALLINT ->
          (values, row, out) -> out.putShort((int) ValueWriter.longAt(values, row));
      case INTEGER -> (values, row, out) -> out.putInt((int) ValueWriter.longAt(values, row));
      case BIGINT ->
          sent.equals(PostgresType.OID)
              ? of(DataType.INTEGER, style)
              : (values, row, out) -> out.putLong(ValueWriter.longAt(values, row));
      case REAL ->
          (values, row, out) ->
              out.putInt(Float.floatToIntBits((float) ValueWriter.doubleAt(values, row)));
      case DOUBLE ->
          (values, row, out) ->
              out.putLong(Double.doubleToLongBits(ValueWriter.doubleAt(values, row)));
      case DECIMAL ->
          (values, row, out) ->
              BinaryNumerics.write(type.shown((BigDecimal) requireNonNull(values.get(row))), out);
      case TEXT, BINARY -> ValueWriter::copy;
      case DATE ->
          (values, row, out) ->
              out.putInt(narrow(ValueWriter.longAt(values, row) - EPOCH_DAY, values, row));
      case TIME -> (values, row, out) -> out.putLong(ValueWriter.microsAt(values, row, type));
      case TIMESTAMP, TIMESTAMP_TZ -> (values, row, out) -> timestamp(values, row, type, out);
      case DURATION, MONTHS, STRUCT ->
          sent.equals(PostgresType.INTERVAL)
              ? (values, row, out) -> IntervalValue.at(values, row, type).write(out)
              : TextValues.of(type, style);
      case LIST ->
          sent.element() != null
              ? array(type, of(type.child(0), style))
              : TextValues.of(type, style);
      case NULL, MAP, OTHER -> TextValues.of(type, style);
    };
  }

  static int narrow(long count, Vector values, int row) {
    if (count != (int) count) {
      throw ValueWriter.outOfRange(values, row);
    }
    return (int) count;
  }

  private static void timestamp(Vector values, int row, DataType type, OutputBuffer out) {
    long micros = ValueWriter.microsAt(values, row, type);
    if (micros <= Long.MIN_VALUE + EPOCH_DAY * MICROS_PER_DAY) {
      throw ValueWriter.outOfRange(values, row);
    }
    out.putLong(micros - EPOCH_DAY * MICROS_PER_DAY);
  }

  private static ValueWriter array(DataType type, ValueWriter element) {
    int elementOid = PostgresType.of(type.child(0)).oid();
    return (values, row, out) -> {
      Vector elements = ValueWriter.elementsAt(values, row, type);
      int count = elements.size();
      // The dimensions, whether there is a NULL, the type, and the length and first index.
      out.putInt(Math.min(1, count));
      out.putInt(IntStream.range(0, count).anyMatch(elements::isNull) ? 1 : 0);
      out.putInt(elementOid);
      if (count > 0) {
        out.putInt(count);
        out.putInt(1);
      }
      for (int i = 0; i < count; i++) {
        element.writeSized(elements, i, out);
      }
    };
  }
}
