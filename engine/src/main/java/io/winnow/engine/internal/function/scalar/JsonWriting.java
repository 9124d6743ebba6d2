package io.winnow.engine.internal.function.scalar;

import static io.winnow.engine.internal.expr.Signature.ANY;
import static io.winnow.engine.internal.function.scalar.ScalarFunction.strict;

import io.winnow.core.internal.column.BytesVector;
import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.ValueException;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Kind;
import io.winnow.engine.internal.expr.Signature;
import io.winnow.engine.internal.function.scalar.ScalarFunction.Risk;
import io.winnow.engine.internal.text.JsonText;
import java.nio.charset.StandardCharsets;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Writes JSON. Arrays and objects with constant keys are joined from these parts as text. */
final class JsonWriting {
  private JsonWriting() {}

  static List<ScalarFunction> entries() {
    return List.of(
        // Of a text, a number or a boolean.
        strict("TO_JSON", Signature.typedByCall(ANY), Risk.NONE, call -> JsonWriting::scalars),
        // Of a list of keys and one of their values' JSON. A NULL value is left out.
        strict(
            "JSON_OBJECT",
            Signature.typedByCall(ANY, ANY),
            Risk.OPERANDS,
            call -> JsonWriting::objects));
  }

  private static Vector scalars(Arguments arguments) {
    Kind kind = arguments.type(0).kind();
    if (kind.isInteger() || kind == Kind.BOOLEAN) {
      return TextWriter.write(arguments, ZoneOffset.UTC);
    }
    BytesVectorWriter results = new BytesVectorWriter(DataType.TEXT, arguments);
    if (arguments.vector(0) instanceof BytesVector texts) {
      return results.write(
          row -> addString(texts.data(), texts.starts()[row], texts.ends()[row], results));
    }
    return results.write(
        row -> {
          Object number = arguments.get(0, row);
          String digits =
              kind == Kind.REAL
                  ? Float.toString(((Double) number).floatValue())
                  : number.toString();
          results.add(
              number instanceof Double value && !Double.isFinite(value)
                  ? '"' + digits + '"'
                  : digits);
        });
  }

  private static void addString(byte[] data, int from, int to, BytesVectorWriter results) {
    results.add('"');
    int copied = from;
    for (int at = from; at < to; at++) {
      String escape = data[at] < 0 ? null : JsonText.escapeOf(data[at]);
      if (escape != null) {
        results.add(data, copied, at);
        results.add(escape);
        copied = at + 1;
      }
    }
    results.add(data, copied, to);
    results.add('"');
  }

  /** The last value for a key wins. Members come in a HashMap's order, as Calcite's do. */
  private static Vector objects(Arguments arguments) {
    BytesVectorWriter results = new BytesVectorWriter(DataType.TEXT, arguments);
    return results.write(
        row -> {
          Map<String, String> members = new HashMap<>();
          List<?> keys = (List<?>) arguments.get(0, row);
          List<?> values = (List<?>) arguments.get(1, row);
          for (int i = 0; i < keys.size(); i++) {
            if (!(keys.get(i) instanceof String key)) {
              throw new ValueException(
                  SqlState.DATA_EXCEPTION, "Null key of a JSON object is not allowed.");
            }
            if (values.get(i) instanceof String value) {
              members.put(key, value);
            }
          }
          char before = '{';
          for (Map.Entry<String, String> member : members.entrySet()) {
            byte[] key = member.getKey().getBytes(StandardCharsets.UTF_8);
            results.add(before);
            addString(key, 0, key.length, results);
            results.add(':');
            results.add(member.getValue());
            before = ',';
          }
          results.add(members.isEmpty() ? "{}" : "}");
        });
  }
}
