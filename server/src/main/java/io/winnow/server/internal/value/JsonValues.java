package io.winnow.server.internal.value;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.column.VectorBuilder;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Kind;
import io.winnow.server.internal.protocol.OutputBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Writes a struct, a map or a list of them as JSON, with what they hold as {@code to_json} would.
 */
final class JsonValues implements ValueWriter {
  private static final Pattern NUMBER = Pattern.compile("-?\\d.*");

  private final DataType type;
  private final ValueStyle style;
  private final Map<DataType, ValueWriter> scalars = new HashMap<>();
  private final OutputBuffer scratch = new OutputBuffer();

  JsonValues(DataType type, ValueStyle style) {
    this.type = type;
    this.style = style;
  }

  @Override
  public void write(Vector values, int row, OutputBuffer out) {
    StringBuilder json = new StringBuilder();
    append(values.get(row), type, json);
    out.putText(json.toString());
  }

  private void append(@Nullable Object value, DataType of, StringBuilder json) {
    Kind kind = of.kind();
    if (value == null || kind == Kind.BOOLEAN) {
      json.append(value);
    } else if (kind.isNested() && !of.isCalendarInterval()) {
      appendParts((List<?>) value, of, json);
    } else {
      String text = text(value, of);
      if (kind.isNumeric() && NUMBER.matcher(text).matches()) {
        json.append(text);
      } else {
        quote(
            kind == Kind.TIMESTAMP || kind == Kind.TIMESTAMP_TZ
                ? text.replaceFirst(" ", "T")
                    .replaceFirst("(?<=:\\d\\d|\\.\\d{1,6})([+-]\\d\\d)$", "$1:00")
                : text,
            json);
      }
    }
  }

  private void appendParts(List<?> parts, DataType of, StringBuilder json) {
    json.append(of.kind() == Kind.LIST ? '[' : '{');
    for (int i = 0; i < parts.size(); i++) {
      json.append(i > 0 ? "," : "");
      if (of.kind() == Kind.LIST) {
        append(parts.get(i), of.child(0), json);
      } else if (of.kind() == Kind.STRUCT) {
        quote(of.children().get(i).name(), json);
        append(parts.get(i), of.child(i), json.append(':'));
      } else {
        List<?> entry = (List<?>) parts.get(i);
        quote(text(entry.get(0), of.child(0)), json);
        append(entry.get(1), of.child(1), json.append(':'));
      }
    }
    json.append(of.kind() == Kind.LIST ? ']' : '}');
  }

  private String text(Object value, DataType of) {
    scratch.clear();
    scalars
        .computeIfAbsent(of, key -> TextValues.of(key, style))
        .write(VectorBuilder.of(of, List.of(value)), 0, scratch);
    return new String(scratch.bytes(), 0, scratch.size(), UTF_8);
  }

  private static void quote(String text, StringBuilder json) {
    JsonStringEncoder.getInstance().quoteAsString(text, json.append('"'));
    json.append('"');
  }
}
