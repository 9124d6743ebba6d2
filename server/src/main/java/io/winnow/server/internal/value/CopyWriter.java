package io.winnow.server.internal.value;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.WinnowException;
import io.winnow.core.internal.type.Field;
import io.winnow.server.internal.protocol.Formats;
import io.winnow.server.internal.protocol.MessageWriter;
import io.winnow.server.internal.protocol.OutputBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes the rows of COPY TO STDOUT, as text, CSV or binary. */
public final class CopyWriter implements RowEncoder {
  private static final List<String> OPTIONS =
      List.of("format", "header", "delimiter", "null", "quote");
  private static final byte[] BINARY_HEADER =
      HexFormat.of().parseHex("5047434f50590aff0d0a00" + "00".repeat(8));
  private static final String CONTROLS = "\b\f\n\r\t\013";

  private final List<Field> fields;
  private final MessageWriter messages;
  private final List<ValueWriter> values;
  private final @Nullable RowEncoder binary;
  private final boolean isCsv;
  private final boolean hasHeader;
  private final char delimiter;
  private final char quote;
  private final byte[] nullText;
  private final OutputBuffer cell = new OutputBuffer();

  public CopyWriter(
      List<Field> fields, Map<String, String> options, ValueStyle style, MessageWriter messages) {
    String format = options.getOrDefault("format", "text").toLowerCase(Locale.ROOT);
    if (!OPTIONS.containsAll(options.keySet()) || !format.matches("text|csv|binary")) {
      throw new WinnowException(
          SqlState.NOT_SUPPORTED,
          "COPY takes FORMAT text, csv or binary, and HEADER, DELIMITER, NULL and QUOTE.");
    }
    this.fields = fields;
    this.messages = messages;
    this.values = fields.stream().map(field -> TextValues.of(field.type(), style)).toList();
    this.binary =
        format.equals("binary")
            ? RowEncoder.sized('d', fields, Formats.BINARY, style, messages)
            : null;
    this.isCsv = format.equals("csv");
    this.hasHeader = !options.getOrDefault("header", "false").matches("(?i)false|off|0");
    this.delimiter = sign(options.getOrDefault("delimiter", isCsv ? "," : "\t"));
    this.quote = sign(options.getOrDefault("quote", "\""));
    this.nullText = options.getOrDefault("null", isCsv ? "" : "\\N").getBytes(UTF_8);
  }

  private static char sign(String text) {
    if (!text.matches("[\\p{ASCII}&&[^\\p{Alnum}\\\\.\\r\\n]]")) {
      throw new WinnowException(
          SqlState.INVALID_ARGUMENT,
          "COPY's delimiter and quote must each be one sign, such as ';'.");
    }
    return text.charAt(0);
  }

  public void start() {
    messages.copyOut(fields.size(), binary != null);
    if (binary != null) {
      messages.begin('d').putBytes(BINARY_HEADER);
      messages.end();
    } else if (hasHeader) {
      OutputBuffer out = messages.begin('d');
      for (int i = 0; i < fields.size(); i++) {
        cell.putText(fields.get(i).name());
        putCell(out);
        out.putByte(i < fields.size() - 1 ? delimiter : '\n');
      }
      messages.end();
    }
  }

  @Override
  public void write(List<Vector> columns, int row) {
    if (binary != null) {
      binary.write(columns, row);
      return;
    }
    OutputBuffer out = messages.begin('d');
    for (int i = 0; i < columns.size(); i++) {
      if (columns.get(i).isNull(row)) {
        out.putBytes(nullText);
      } else {
        values.get(i).write(columns.get(i), row, cell);
        putCell(out);
      }
      out.putByte(i < columns.size() - 1 ? delimiter : '\n');
    }
    messages.end();
  }

  public void finish() {
    if (binary != null) {
      messages.begin('d').putShort(-1);
      messages.end();
    }
    messages.signal(MessageWriter.Signal.COPY_DONE);
  }

  private void putCell(OutputBuffer out) {
    if (isCsv) {
      putQuoted(cell.bytes(), cell.size(), out);
    } else {
      putEscaped(cell.bytes(), cell.size(), out);
    }
    cell.clear();
  }

  private void putEscaped(byte[] bytes, int size, OutputBuffer out) {
    for (int i = 0; i < size; i++) {
      int control = bytes[i] < ' ' ? CONTROLS.indexOf(bytes[i]) : -1;
      if (control >= 0 || bytes[i] == '\\' || bytes[i] == delimiter) {
        out.putByte('\\');
      }
      out.putByte(control >= 0 ? "bfnrtv".charAt(control) : bytes[i]);
    }
  }

  private void putQuoted(byte[] bytes, int size, OutputBuffer out) {
    // Alone on its line, "\." would end the data.
    boolean needsQuotes =
        Arrays.equals(bytes, 0, size, nullText, 0, nullText.length)
            || (fields.size() == 1 && size == 2 && bytes[0] == '\\' && bytes[1] == '.');
    for (int i = 0; i < size && !needsQuotes; i++) {
      needsQuotes =
          bytes[i] == delimiter || bytes[i] == quote || bytes[i] == '\n' || bytes[i] == '\r';
    }
    if (!needsQuotes) {
      out.putBytes(bytes, 0, size);
      return;
    }
    out.putByte(quote);
    for (int i = 0; i < size; i++) {
      if (bytes[i] == quote) {
        out.putByte(quote);
      }
      out.putByte(bytes[i]);
    }
    out.putByte(quote);
  }
}
