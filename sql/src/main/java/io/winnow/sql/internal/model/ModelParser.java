package io.winnow.sql.internal.model;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.io.JsonEOFException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.deser.std.StringDeserializer;
import com.fasterxml.jackson.databind.exc.InvalidTypeIdException;
import com.fasterxml.jackson.databind.exc.UnrecognizedPropertyException;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.error.WinnowException;
import io.winnow.core.internal.text.Spelling;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Set;
import org.apache.calcite.model.JsonRoot;
import org.jspecify.annotations.Nullable;

/** Turns a model file's text into Calcite's classes, or says where it is wrong. */
final class ModelParser {
  private static final Set<String> NEVER_NULL =
      Set.of("name", "factory", "className", "jdbcUrl", "sql", "version");

  private ModelParser() {}

  static JsonRoot parse(ModelText source) {
    String file = source.name();
    String text = source.text();
    if (text.isBlank()) {
      throw new WinnowException(SqlState.CANNOT_CONNECT, file + " is empty, but must be a model.");
    }
    try {
      ObjectMapper mapper = mapperFor(file, text);
      refuseNulls(mapper, text);
      JsonRoot model = mapper.readValue(text, JsonRoot.class);
      if (model == null
          || model.schemas == null
          || model.schemas.isEmpty()
          || model.schemas.contains(null)) {
        throw new WinnowException(
            SqlState.CANNOT_CONNECT, file + ": \"schemas\" must list at least one schema.");
      }
      return model;
    } catch (JsonProcessingException e) {
      JsonLocation at = e.getLocation();
      String line = at == null || at.getLineNr() < 1 ? "" : ", line " + at.getLineNr();
      throw new WinnowException(SqlState.CANNOT_CONNECT, file + line + ": " + describe(e), e);
    }
  }

  /** Calcite would fail on these later, with no word of the cause. An operand may hold anything. */
  private static void refuseNulls(ObjectMapper mapper, String text) throws JsonProcessingException {
    try (JsonParser parser = mapper.createParser(text)) {
      while (parser.nextToken() != null) {
        String key = String.valueOf(parser.currentName());
        if (key.equals("operand")) {
          parser.skipChildren();
        } else if (parser.hasToken(JsonToken.VALUE_NULL) && NEVER_NULL.contains(key)) {
          throw JsonMappingException.from(parser, "\"" + key + "\" needs a value.");
        }
      }
    } catch (JsonProcessingException e) {
      throw e;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static ObjectMapper mapperFor(String file, String text) {
    boolean isYaml = file.matches("(?is).*\\.ya?ml");
    boolean isJson = file.matches("(?is).*\\.json") || text.stripLeading().matches("(?s)[{/].*");
    ObjectMapper mapper =
        isYaml || !isJson
            ? new YAMLMapper()
            : JsonMapper.builder()
                .enable(
                    JsonReadFeature.ALLOW_JAVA_COMMENTS,
                    JsonReadFeature.ALLOW_SINGLE_QUOTES,
                    JsonReadFeature.ALLOW_TRAILING_COMMA,
                    JsonReadFeature.ALLOW_UNQUOTED_FIELD_NAMES)
                .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
                .build();
    return mapper
        .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION.mappedFeature())
        .registerModule(
            new SimpleModule()
                .addDeserializer(String.class, new ClassNames())
                .addDeserializer(Boolean.class, new NoCaching()));
  }

  private static String describe(JsonProcessingException e) {
    if (e instanceof UnrecognizedPropertyException unknown) {
      List<String> known =
          unknown.getKnownPropertyIds().stream().map(Object::toString).sorted().toList();
      String name = unknown.getPropertyName();
      if (name.equals("factory") || name.equals("operand")) {
        return "an element with \"" + name + "\" needs \"type\": \"custom\".";
      }
      return "\"%s\" is not allowed here.%s The keys here are %s."
          .formatted(name, Spelling.suggestion(name, known), String.join(", ", known));
    }
    if (e instanceof InvalidTypeIdException unknown) {
      return "there is no type \"" + unknown.getTypeId() + "\".";
    }
    String message = String.valueOf(e.getOriginalMessage());
    if (e instanceof JsonEOFException || message.startsWith("Unexpected end-of-input")) {
      return "the file ends too early. A closing bracket or quote is missing.";
    }
    if (message.contains("no String-argument constructor")) {
      return "keys and values belong here, not plain text. In YAML, an ordinary space must follow a key's colon.";
    }
    if (message.startsWith("Unrecognized character escape")) {
      return message + ". Write a path with / or with \\\\.";
    }
    // Jackson's own words are good, but for its references to Java classes and features.
    return message
        .replace("required creator property", "key")
        .replaceAll(" \\((?:index \\d+|for \\w+ starting at|bound as|although|token `).*", "")
        .replaceAll("`[\\w.]*\\.(?:Json)?(\\w+)[^`]*`", "$1")
        .strip();
  }

  /**
   * Reads truth values, and drops that of "cache". The driver lists a schema anew for each
   * statement, and Calcite's schema for that refuses to be told so.
   */
  private static final class NoCaching extends JsonDeserializer<Boolean> {
    @Override
    public @Nullable Boolean deserialize(JsonParser parser, DeserializationContext context)
        throws IOException {
      boolean value = context.readValue(parser, boolean.class);
      return "cache".equals(parser.currentName()) ? null : Boolean.valueOf(value);
    }
  }

  /** Reads strings, and points a Calcite class's name at Calcite wherever a jar has moved it. */
  private static final class ClassNames extends JsonDeserializer<String> {
    private static final Set<String> KEYS = Set.of("factory", "className", "sqlDialectFactory");

    /** Joined at run time, or the jar's relocation would rewrite this text too. */
    private static final String AS_WRITTEN = String.join(".", "org", "apache", "calcite", "");

    private static final String AS_LOADED = JsonRoot.class.getName().replace("model.JsonRoot", "");

    @Override
    public String deserialize(JsonParser parser, DeserializationContext context)
        throws IOException {
      String key = parser.currentName();
      String value = StringDeserializer.instance.deserialize(parser, context);
      return key != null && KEYS.contains(key) && value.startsWith(AS_WRITTEN)
          ? AS_LOADED + value.substring(AS_WRITTEN.length())
          : value;
    }
  }
}
