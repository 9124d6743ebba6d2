package io.winnow.cli.internal.format;

import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import io.winnow.core.internal.column.VectorBlock;
import io.winnow.core.internal.text.ValueText;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Field;
import io.winnow.core.internal.type.Kind;
import java.io.IOException;
import java.io.OutputStream;
import java.time.ZoneId;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One JSON array with an object for each row, a line each. What JSON lacks is written as text. */
public final class JsonWriter implements ResultWriter {
  private final JsonGenerator json;
  private final List<Field> fields;
  private final List<String> keys;
  private final ZoneId zone;
  private boolean hasRows;

  public JsonWriter(OutputStream out, List<Field> fields, ZoneId zone) throws IOException {
    this.json =
        new JsonFactoryBuilder()
            .enable(JsonWriteFeature.COMBINE_UNICODE_SURROGATES_IN_UTF8)
            .rootValueSeparator((String) null)
            .build()
            .createGenerator(out);
    this.fields = fields;
    this.keys = distinctKeys(fields);
    this.zone = zone;
    json.writeRaw('[');
  }

  /** Readers keep one value of a repeated key, so a repeat gets a number. */
  private static List<String> distinctKeys(List<Field> fields) {
    Set<String> labels = fields.stream().map(Field::name).collect(Collectors.toSet());
    Set<String> keys = new LinkedHashSet<>();
    for (Field field : fields) {
      String key = field.name();
      for (int repeat = 2; keys.contains(key) || (repeat > 2 && labels.contains(key)); repeat++) {
        key = field.name() + "_" + repeat;
      }
      keys.add(key);
    }
    return List.copyOf(keys);
  }

  @Override
  public void write(VectorBlock block) throws IOException {
    for (int row = 0; row < block.rowCount(); row++) {
      json.writeRaw(hasRows ? ",\n" : "\n");
      hasRows = true;
      json.writeStartObject();
      for (int column = 0; column < fields.size(); column++) {
        json.writeFieldName(keys.get(column));
        writeValue(block.column(column).get(row), fields.get(column).type());
      }
      json.writeEndObject();
    }
    json.flush();
  }

  @Override
  public void finish() throws IOException {
    json.writeRaw(hasRows ? "\n]\n" : "]\n");
    json.flush();
  }

  private void writeValue(@Nullable Object value, DataType type) throws IOException {
    if (value == null) {
      json.writeNull();
    } else if (value instanceof Boolean truth) {
      json.writeBoolean(truth);
    } else if (type.kind().isNested()) {
      writeNested((List<?>) value, type);
    } else if (type.kind().isNumeric()
        && !(value instanceof Double number && !Double.isFinite(number))) {
      json.writeNumber(ValueText.format(value, type, zone));
    } else {
      json.writeString(ValueText.format(value, type, zone));
    }
  }

  private void writeNested(List<?> parts, DataType type) throws IOException {
    if (type.kind() == Kind.LIST) {
      json.writeStartArray();
      for (Object element : parts) {
        writeValue(element, type.child(0));
      }
      json.writeEndArray();
      return;
    }
    json.writeStartObject();
    List<String> names = type.kind() == Kind.STRUCT ? distinctKeys(type.children()) : List.of();
    for (int i = 0; i < parts.size(); i++) {
      if (type.kind() == Kind.STRUCT) {
        json.writeFieldName(names.get(i));
        writeValue(parts.get(i), type.child(i));
      } else {
        List<?> entry = (List<?>) parts.get(i);
        Object key = entry.get(0);
        json.writeFieldName(key == null ? "NULL" : ValueText.format(key, type.child(0), zone));
        writeValue(entry.get(1), type.child(1));
      }
    }
    json.writeEndObject();
  }
}
