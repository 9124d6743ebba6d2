package io.winnow.server.internal.value;

import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.type.Field;
import io.winnow.server.internal.protocol.Formats;
import io.winnow.server.internal.protocol.MessageWriter;
import io.winnow.server.internal.protocol.OutputBuffer;
import java.util.Arrays;
import java.util.List;

/** Writes a result's rows as messages, one each. */
public interface RowEncoder {
  void write(List<Vector> columns, int row);

  static RowEncoder dataRows(
      List<Field> fields, Formats formats, ValueStyle style, MessageWriter messages) {
    return sized('D', fields, formats, style, messages);
  }

  /** A DataRow and a row of a binary COPY differ only in their type. */
  static RowEncoder sized(
      char type, List<Field> fields, Formats formats, ValueStyle style, MessageWriter messages) {
    ValueWriter[] writers = new ValueWriter[fields.size()];
    Arrays.setAll(
        writers,
        i ->
            formats.isBinary(i)
                ? BinaryValues.of(fields.get(i).type(), style)
                : TextValues.of(fields.get(i).type(), style));
    return (columns, row) -> {
      OutputBuffer out = messages.begin(type);
      out.putShort(writers.length);
      for (int i = 0; i < writers.length; i++) {
        writers[i].writeSized(columns.get(i), row, out);
      }
      messages.end();
    };
  }
}
