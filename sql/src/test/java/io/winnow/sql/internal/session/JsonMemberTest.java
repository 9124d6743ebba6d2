package io.winnow.sql.internal.session;

import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Field;
import io.winnow.engine.internal.text.JsonMemberReader;
import io.winnow.store.internal.write.ArrowFiles;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A constant path is read by the engine, and a path from a column by the full parser. */
class JsonMemberTest extends SessionFixture {
  private static final List<String> KEYS = List.of("a", "a", "b", "b", "ab", "", "\\u0061", "é");
  private static final List<String> SCALARS =
      List.of(
          "null",
          "true",
          "false",
          "0",
          "-0",
          "7",
          "-12",
          "1.50",
          "2e3",
          "12345678901234567890123",
          "\"\"",
          "\"x\"",
          "\"東京\"",
          "\"a\\\"b\"",
          "\"\\u00e9\"",
          "\"null\"",
          '"' + "long".repeat(600) + '"');
  private static final String SIGNS = "{}[],:\"\\ \n0-.eat\u0001";

  private final Random random = new Random(1);

  @ParameterizedTest
  @ValueSource(strings = {"$.a", "$.a.b", "lax $.b.a", "strict $.b"})
  void jsonValueAgreesWithCalcite(String path) {
    write(Stream.generate(() -> damaged(object(0))).limit(4_000).toList(), path);

    assertThat(rows("SELECT json_value(doc, '" + path + "') FROM docs"))
        .isEqualTo(rows("SELECT json_value(doc, path) FROM docs"))
        .contains("7", "東京", "NULL");
  }

  @ParameterizedTest
  @ValueSource(strings = {"$.a", "$.a.b", "b", "é"})
  void extractionAgreesWithJackson(String path) {
    write(Stream.generate(() -> object(0)).limit(4_000).toList(), path);

    assertThat(rows("SELECT json_extract_string(doc, '" + path + "') FROM docs"))
        .isEqualTo(rows("SELECT json_extract_string(doc, path) FROM docs"))
        .contains("7", "東京", "NULL");
  }

  @Test
  void damageAfterTheMemberIsStillAnError() {
    write(List.of("{\"a\": 1, \"b\": tru}"), "a");

    assertFails("SELECT doc ->> 'a' FROM docs", SqlState.INVALID_TEXT, "is not JSON");
  }

  @Test
  void anOrdinaryDocumentNeedsNoFullParser() {
    byte[] document =
        "{\"x\": [1.5, \"\\n\"], \"a\": {\"b\": \"found\"}}".getBytes(StandardCharsets.UTF_8);
    JsonMemberReader reader = new JsonMemberReader(List.of("a", "b"));

    assertThat(reader.read(document, 0, document.length)).isEqualTo(JsonMemberReader.Found.TEXT);
    assertThat(
            new String(
                document, reader.start(), reader.end() - reader.start(), StandardCharsets.UTF_8))
        .isEqualTo("found");
  }

  private void write(List<String> documents, String path) {
    ArrowFiles.write(
        folder.resolve("docs.arrow"),
        List.of(new Field("doc", DataType.TEXT, true), new Field("path", DataType.TEXT, true)),
        documents.stream().map(document -> List.of(document, path)).toList());
  }

  private String object(int depth) {
    return Stream.generate(() -> '"' + pick(KEYS) + "\":" + pick(List.of("", " ")) + value(depth))
        .limit(random.nextInt(5))
        .collect(Collectors.joining(pick(List.of(",", " ,\r\n\t")), "{", "}"));
  }

  private String value(int depth) {
    return switch (depth < 3 ? random.nextInt(6) : 0) {
      case 1, 2 -> object(depth + 1);
      case 3 ->
          Stream.generate(() -> value(depth + 1))
              .limit(random.nextInt(3))
              .collect(Collectors.joining(",", "[", "]"));
      default -> pick(SCALARS);
    };
  }

  /** Half of the documents gain, lose or change a character. */
  private String damaged(String document) {
    if (random.nextBoolean()) {
      return document;
    }
    int at = random.nextInt(document.length());
    int sign = random.nextInt(SIGNS.length());
    return document.substring(0, at)
        + SIGNS.substring(sign, sign + random.nextInt(2))
        + document.substring(at + random.nextInt(2));
  }

  private String pick(List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
