package io.winnow.server.internal.value;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.Objects.requireNonNull;

import io.winnow.core.internal.column.BytesVector;
import io.winnow.core.internal.column.LongVector;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.text.ValueText;
import io.winnow.core.internal.type.DataType;
import io.winnow.server.internal.protocol.OutputBuffer;
import io.winnow.sql.internal.catalog.PostgresType;
import java.util.stream.LongStream;

/** Writes values as PostgreSQL's text format has them. */
final class TextValues {
  private static final byte[] HEX = "0123456789abcdef".getBytes(US_ASCII);
  private static final long[] POWERS =
      LongStream.iterate(1, power -> power * 10).limit(19).toArray();

  private TextValues() {}

  static ValueWriter of(DataType type, ValueStyle style) {
    if (PostgresType.of(type).equals(PostgresType.JSON)) {
      return new JsonValues(type, style);
    }
    return switch (type.kind()) {
      case BOOLEAN ->
          (values, row, out) -> out.putByte(ValueWriter.longAt(values, row) != 0 ? 't' : 'f');
      case TINYINT, SMALLINT, INTEGER, BIGINT ->
          (values, row, out) -> out.putNumber(ValueWriter.longAt(values, row));
      case DECIMAL -> (values, row, out) -> decimal(values, row, type, out);
      case TEXT -> ValueWriter::copy;
      case BINARY -> type.equals(DataType.UUID) ? boxed(type, style) : TextValues::hex;
      case DATE, TIME, TIMESTAMP, TIMESTAMP_TZ, DURATION, MONTHS, STRUCT ->
          TemporalText.of(type, style);
      case LIST -> array(type, of(type.child(0), style));
      case REAL, DOUBLE, NULL, MAP, OTHER -> boxed(type, style);
    };
  }

  private static ValueWriter boxed(DataType type, ValueStyle style) {
    return (values, row, out) ->
        out.putText(ValueText.format(requireNonNull(values.get(row)), type, style.zone()));
  }

  private static void decimal(Vector values, int row, DataType type, OutputBuffer out) {
    int scale = type.scale();
    if (!(values instanceof LongVector small)
        || scale >= POWERS.length
        || small.values()[row] == Long.MIN_VALUE) {
      out.putText(ValueText.format(requireNonNull(values.get(row)), type));
      return;
    }
    long unscaled = small.values()[row];
    if (unscaled < 0) {
      out.putByte('-');
    }
    out.putDigits(Math.abs(unscaled) / POWERS[scale], 1);
    if (scale > 0) {
      out.putByte('.');
      out.putDigits(Math.abs(unscaled) % POWERS[scale], scale);
    }
  }

  private static void hex(Vector values, int row, OutputBuffer out) {
    BytesVector bytes = (BytesVector) values;
    out.putByte('\\');
    out.putByte('x');
    for (int i = bytes.starts()[row]; i < bytes.ends()[row]; i++) {
      out.putByte(HEX[bytes.data()[i] >> 4 & 0xF]);
      out.putByte(HEX[bytes.data()[i] & 0xF]);
    }
  }

  private static ValueWriter array(DataType type, ValueWriter element) {
    OutputBuffer text = new OutputBuffer();
    return (values, row, out) -> {
      Vector elements = ValueWriter.elementsAt(values, row, type);
      out.putByte('{');
      for (int i = 0; i < elements.size(); i++) {
        if (i > 0) {
          out.putByte(',');
        }
        if (elements.isNull(i)) {
          out.putText("NULL");
        } else {
          text.clear();
          element.write(elements, i, text);
          arrayElement(text, out);
        }
      }
      out.putByte('}');
    };
  }

  private static void arrayElement(OutputBuffer text, OutputBuffer out) {
    byte[] bytes = text.bytes();
    boolean needsQuotes =
        text.size() == 0
            || (text.size() == 4 && new String(bytes, 0, 4, US_ASCII).equalsIgnoreCase("NULL"));
    for (int i = 0; i < text.size() && !needsQuotes; i++) {
      needsQuotes = "{},\"\\ \t\n\r\f\013".indexOf(bytes[i]) >= 0;
    }
    if (!needsQuotes) {
      out.putBytes(bytes, 0, text.size());
      return;
    }
    out.putByte('"');
    for (int i = 0; i < text.size(); i++) {
      if (bytes[i] == '"' || bytes[i] == '\\') {
        out.putByte('\\');
      }
      out.putByte(bytes[i]);
    }
    out.putByte('"');
  }
}
