package io.winnow.adapter.internal.function;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.cfg.JsonNodeFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import io.winnow.adapter.internal.types.TypeMapping;
import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.ValueException;
import io.winnow.core.internal.text.ValueText;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Kind;
import io.winnow.engine.internal.expr.Expr;
import io.winnow.engine.internal.expr.JavaFunction;
import io.winnow.engine.internal.expr.RowFunction;
import io.winnow.engine.internal.function.Functions;
import io.winnow.engine.internal.function.JsonReading;
import io.winnow.engine.internal.function.JsonReading.Answer;
import java.time.ZoneId;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.calcite.sql.type.OperandTypes;
import org.apache.calcite.sql.type.ReturnTypes;
import org.apache.calcite.sql.type.SqlOperandCountRanges;
import org.apache.calcite.sql.type.SqlTypeFamily;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeTransforms;
import org.jspecify.annotations.Nullable;

/** Reads parts of JSON text by key or path, and writes values of any type as JSON. */
final class JsonFunctions {
  private static final Pattern PATH_STEP =
      Pattern.compile("\\.\"([^\"]*)\"|\\.([^.\\[*\"]+)|\\[(-?\\d{1,9})]");

  static final List<EngineFunction> OWN =
      List.of(
          extraction("JSON_EXTRACT", Answer.JSON),
          extraction("JSON_EXTRACT_STRING", Answer.TEXT),
          alongPath("JSON_EXTRACT_PATH", Answer.JSON),
          alongPath("JSON_EXTRACT_PATH_TEXT", Answer.TEXT),
          alongPath("JSONB_EXTRACT_PATH", Answer.JSON),
          alongPath("JSONB_EXTRACT_PATH_TEXT", Answer.TEXT),
          ofDocument(
              "JSON_TYPEOF",
              SqlTypeName.VARCHAR,
              Answer.TYPE_IN_LOWER_CASE,
              JsonFunctions::typeName),
          ofDocument(
              "JSONB_TYPEOF",
              SqlTypeName.VARCHAR,
              Answer.TYPE_IN_LOWER_CASE,
              JsonFunctions::typeName),
          ofDocument(
              "JSON_ARRAY_LENGTH",
              SqlTypeName.INTEGER,
              Answer.ARRAY_LENGTH,
              JsonFunctions::arrayLength),
          ofDocument(
              "JSONB_ARRAY_LENGTH",
              SqlTypeName.INTEGER,
              Answer.ARRAY_LENGTH,
              JsonFunctions::arrayLength),
          new EngineFunction(
              "TO_JSON",
              ReturnTypes.explicit(SqlTypeName.VARCHAR).andThen(SqlTypeTransforms.FORCE_NULLABLE),
              OperandTypes.ANY,
              c ->
                  isPlain(c.kind(0)) && c.kind(0) != Kind.OTHER
                      ? Functions.call("TO_JSON", DataType.TEXT, c.get(0))
                      : converted(
                          "TO_JSON", c, value -> Mapper.INSTANCE.valueToTree(value).toString())),
          // What Calcite's JSON constructors are given in place of each value.
          new EngineFunction(
              "JSON_ELEMENT",
              b ->
                  isPlain(TypeMapping.toEngine(b.getOperandType(0)).kind())
                      ? b.getOperandType(0)
                      : TypeMapping.toCalcite(b.getTypeFactory(), DataType.OTHER, true),
              OperandTypes.ANY,
              c -> isPlain(c.kind(0)) ? c.get(0) : converted("JSON_ELEMENT", c, value -> value)));

  /** A class of its own, so that only a query on JSON loads Jackson. */
  private static final class Mapper {
    static final JsonMapper INSTANCE =
        JsonMapper.builder()
            .enable(
                DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS,
                DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .disable(JsonNodeFeature.STRIP_TRAILING_BIGDECIMAL_ZEROES)
            .build();
  }

  private JsonFunctions() {}

  private static EngineFunction extraction(String name, Answer answer) {
    RowFunction function =
        new JavaFunction(
            name,
            values -> {
              JsonNode found = find(read((String) values.get(0)), values.get(1));
              return write(found, answer);
            });
    return EngineFunction.of(
        name,
        SqlTypeName.VARCHAR,
        0,
        c ->
            new Expr.Foreign(
                readInEngine(answer, function, c.get(1)),
                List.of(c.text(0), c.kind(1).isInteger() ? c.get(1) : c.text(1)),
                DataType.TEXT),
        SqlTypeFamily.CHARACTER,
        SqlTypeFamily.ANY);
  }

  private static EngineFunction ofDocument(
      String name, SqlTypeName result, Answer answer, Function<JsonNode, Object> body) {
    RowFunction function =
        JsonReading.atPath(
            answer,
            "$",
            new JavaFunction(name, values -> body.apply(read((String) values.get(0)))));
    return EngineFunction.of(
        name,
        result,
        0,
        c -> new Expr.Foreign(function, List.of(c.text(0)), c.type()),
        SqlTypeFamily.CHARACTER);
  }

  private static String typeName(JsonNode node) {
    return node.getNodeType().name().toLowerCase(Locale.ROOT);
  }

  private static long arrayLength(JsonNode node) {
    if (!node.isArray()) {
      throw new ValueException(
          SqlState.INVALID_ARGUMENT,
          "A JSON " + typeName(node) + " has no length. Guard it with json_typeof.");
    }
    return node.size();
  }

  /** A function of a document and some keys, or of a document and a list of keys. */
  private static EngineFunction alongPath(String name, Answer answer) {
    RowFunction function =
        new JavaFunction(
            name,
            values -> {
              JsonNode node = read((String) values.get(0));
              for (Object key : (List<?>) values.get(1)) {
                node =
                    node.isArray() && key instanceof String index && index.matches("-?\\d{1,9}")
                        ? element(node, Long.parseLong(index))
                        : node.path((String) key);
              }
              return write(node, answer);
            });
    return new EngineFunction(
        name,
        ReturnTypes.explicit(SqlTypeName.VARCHAR).andThen(SqlTypeTransforms.FORCE_NULLABLE),
        OperandTypes.variadic(SqlOperandCountRanges.from(2)),
        c -> {
          boolean isList =
              c.kind(1) == Kind.LIST
                  || (c.get(1) instanceof Expr.Literal key
                      && String.valueOf(key.value()).startsWith("{"));
          Expr keys =
              isList && c.count() == 2
                  ? c.as(1, DataType.list(DataType.TEXT))
                  : Translations.list(c.allAs(DataType.TEXT).subList(1, c.count()), DataType.TEXT);
          List<String> constantKeys = constantTexts(keys);
          return new Expr.Foreign(
              constantKeys == null
                  ? function
                  : JsonReading.atKeys(answer, constantKeys, true, function),
              List.of(c.text(0), keys),
              DataType.TEXT);
        });
  }

  private static @Nullable String write(JsonNode node, Answer answer) {
    return node.isMissingNode()
        ? null
        : answer == Answer.JSON || node.isContainerNode() ? node.toString() : node.asText(null);
  }

  private static RowFunction readInEngine(Answer answer, RowFunction general, Expr keyOrPath) {
    Object constant = keyOrPath instanceof Expr.Literal literal ? literal.value() : null;
    if (constant instanceof Long index) {
      return JsonReading.atPath(answer, "$[" + index + "]", general);
    }
    if (constant instanceof String path) {
      return path.startsWith("$")
          ? JsonReading.atPath(answer, path, general)
          : JsonReading.atKeys(answer, List.of(path), false, general);
    }
    return general;
  }

  /** Null unless the list is a constant with no NULL in it. */
  private static @Nullable List<String> constantTexts(Expr list) {
    return ListOperators.constantOf(list) instanceof List<?> parts
            && parts.stream().allMatch(Objects::nonNull)
        ? parts.stream().map(String.class::cast).toList()
        : null;
  }

  private static JsonNode read(String text) {
    try {
      return Mapper.INSTANCE.readTree(text);
    } catch (JsonProcessingException e) {
      String start = text.length() > 40 ? text.substring(0, 40) + "…" : text;
      throw new ValueException(
          SqlState.INVALID_TEXT,
          "'" + start + "' is not JSON. Guard it with IS JSON, or use JSON_VALUE.",
          e);
    }
  }

  private static JsonNode find(JsonNode document, Object keyOrPath) {
    if (keyOrPath instanceof Long index) {
      return element(document, index);
    }
    String path = (String) keyOrPath;
    if (!path.equals("$") && !path.startsWith("$.") && !path.startsWith("$[")) {
      return document.path(path);
    }
    JsonNode node = document;
    Matcher step = PATH_STEP.matcher(path);
    for (int at = 1; at < path.length(); at = step.end()) {
      if (!step.region(at, path.length()).lookingAt()) {
        throw new ValueException(
            SqlState.INVALID_ARGUMENT,
            "'" + path + "' is not a path such as $.a.b[0]. JSON_QUERY takes wildcards.");
      }
      node =
          step.group(3) != null
              ? element(node, Long.parseLong(step.group(3)))
              : node.path(step.group(step.group(1) != null ? 1 : 2));
    }
    return node;
  }

  /** From 0, or from the end if negative. */
  private static JsonNode element(JsonNode array, long index) {
    long position = index < 0 ? index + array.size() : index;
    return array.path(position == (int) position ? (int) position : -1);
  }

  static boolean isPlain(Kind kind) {
    return kind.isNumeric()
        || kind == Kind.TEXT
        || kind == Kind.BOOLEAN
        || kind == Kind.NULL
        || kind == Kind.OTHER;
  }

  private static Expr converted(String name, Invocation c, Function<Object, Object> finish) {
    DataType type = c.get(0).type();
    ZoneId zone = c.conversions().zone();
    RowFunction function =
        new JavaFunction(
            name, values -> finish.apply(requireNonNull(forJackson(values.get(0), type, zone))));
    return new Expr.Foreign(function, c.operands(), c.type());
  }

  private static @Nullable Object forJackson(@Nullable Object value, DataType type, ZoneId zone) {
    if (value == null || isPlain(type.kind())) {
      return value instanceof Double number && type.kind() == Kind.REAL
          ? Float.valueOf(number.floatValue())
          : value;
    }
    if (!(value instanceof List<?> parts)) {
      return ValueText.format(value, type, zone);
    }
    if (type.kind() == Kind.LIST) {
      return parts.stream().map(part -> forJackson(part, type.child(0), zone)).toList();
    }
    Map<String, @Nullable Object> members = new LinkedHashMap<>();
    for (int i = 0; i < parts.size(); i++) {
      if (type.kind() == Kind.STRUCT) {
        members.put(type.children().get(i).name(), forJackson(parts.get(i), type.child(i), zone));
      } else {
        List<?> entry = (List<?>) parts.get(i);
        members.put(
            String.valueOf(forJackson(entry.get(0), type.child(0), zone)),
            forJackson(entry.get(1), type.child(1), zone));
      }
    }
    return members;
  }
}
