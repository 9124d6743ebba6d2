package io.winnow.server.internal.value;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.io.NumberOutput;
import io.winnow.core.internal.column.BytesVector;
import io.winnow.core.internal.column.LongVector;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.text.ValueText;
import io.winnow.core.internal.type.DataType;
import io.winnow.server.internal.protocol.OutputBuffer;
import io.winnow.sql.internal.catalog.PostgresType;
import java.math.BigDecimal;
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
      case REAL ->
          (values, row, out) ->
              floating(
                  NumberOutput.toString((float) ValueWriter.doubleAt(values, row), true), 6, out);
      case DOUBLE ->
          (values, row, out) ->
              floating(NumberOutput.toString(ValueWriter.doubleAt(values, row), true), 15, out);
      case DECIMAL -> (values, row, out) -> decimal(values, row, type.scale(), out);
      case TEXT -> ValueWriter::copy;
      case BINARY -> TextValues::hex;
      case DATE, TIME, TIMESTAMP, TIMESTAMP_TZ, DURATION, MONTHS -> TemporalText.of(type, style);
      case LIST -> array(type, of(type.child(0), style));
      case NULL, STRUCT, MAP, OTHER ->
          (values, row, out) ->
              out.putText(ValueText.format(requireNonNull(values.get(row)), type, style.zone()));
    };
  }

  /**
   * @param java the shortest digits in Java's notation, which Java itself finds slowly before 19
   * @param plainDigits how many may stand before the point without an exponent
   */
  private static void floating(String java, int plainDigits, OutputBuffer out) {
    int mark = java.indexOf('E');
    int point = java.indexOf('.');
    if (mark < 0 && point - (java.charAt(0) == '-' ? 1 : 0) <= plainDigits) {
      int end = java.length() - (java.endsWith(".0") ? 2 : 0);
      for (int i = 0; i < end; i++) {
        out.putByte(java.charAt(i));
      }
      return;
    }
    BigDecimal digits = new BigDecimal(java).stripTrailingZeros();
    int exponent = digits.precision() - digits.scale() - 1;
    if (exponent >= -4 && exponent < plainDigits) {
      out.putText(digits.toPlainString());
    } else {
      out.putText(
          digits.scaleByPowerOfTen(-exponent).toPlainString() + (exponent < 0 ? "e-" : "e+"));
      out.putDigits(Math.abs(exponent), 2);
    }
  }

  private static void decimal(Vector values, int row, int scale, OutputBuffer out) {
    if (!(values instanceof LongVector small)
        || scale >= POWERS.length
        || small.values()[row] == Long.MIN_VALUE) {
      out.putText(((BigDecimal) requireNonNull(values.get(row))).toPlainString());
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
