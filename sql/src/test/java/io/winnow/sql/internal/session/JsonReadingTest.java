package io.winnow.sql.internal.session;

import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.core.internal.error.SqlState;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Field;
import io.winnow.engine.internal.text.JsonScanner;
import io.winnow.store.internal.write.ArrowFiles;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.calcite.runtime.JsonFunctions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A constant path is read by the engine, and a path from a column by the full parser. */
class JsonReadingTest extends SessionFixture {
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
          "0.5",
          "12.0",
          "-0.0",
          "0.00000012",
          "12345678.5",
          "\"\\ud83d\\ude00 \\/\\t\"",
          "\"\\u0001\"",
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
  @ValueSource(strings = {"$.a", "$.a.b", "lax $.b.a", "strict $.b", "$.a[1]", "$[0]", "$"})
  void jsonValueAgreesWithCalcite(String path) {
    write(Stream.generate(() -> damaged(object(0))).limit(1_500).toList(), path);

    assertThat(rows("SELECT json_value(doc, '" + path + "') FROM docs"))
        .isEqualTo(rows("SELECT json_value(doc, path) FROM docs"))
        .contains("NULL");
    for (String function : List.of("json_query", "json_exists")) {
      assertThat(rows("SELECT " + function + "(doc, '" + path + "') FROM docs"))
          .isEqualTo(rows("SELECT " + function + "(doc, path) FROM docs"));
    }
  }

  @Test
  void functionsOfAWholeDocumentAgreeWithCalcite() {
    List<String> damaged = Stream.generate(() -> damaged(value(0))).limit(1_500).toList();
    write(damaged, "");
    assertThat(rows("SELECT doc IS JSON FROM docs"))
        .isEqualTo(damaged.stream().map(doc -> JsonFunctions.isJsonValue(doc).toString()).toList());

    List<String> objects = Stream.generate(() -> object(0)).limit(1_500).toList();
    write(objects, "");
    assertThat(rows("SELECT json_type(doc) || json_length(doc) || json_keys(doc) FROM docs"))
        .isEqualTo(
            objects.stream()
                .map(
                    doc ->
                        JsonFunctions.jsonType(doc)
                            + JsonFunctions.jsonLength(doc)
                            + JsonFunctions.jsonKeys(doc))
                .toList());
  }

  @Test
  void textIsWrittenAsCalciteWritesIt() {
    List<String> texts =
        IntStream.range(0, 300).mapToObj(code -> "a" + Character.toString(code) + "😀").toList();
    write(texts, "");
    assertThat(rows("SELECT json_array(doc) FROM docs"))
        .isEqualTo(texts.stream().map(text -> JsonFunctions.jsonize(List.of(text))).toList());
  }

  @ParameterizedTest
  @ValueSource(strings = {"$.a", "$.a.b", "b", "é", "$.b[0].a"})
  void extractionAgreesWithJackson(String path) {
    write(Stream.generate(() -> object(0)).limit(1_500).toList(), path);

    assertThat(rows("SELECT json_extract_string(doc, '" + path + "') FROM docs"))
        .isEqualTo(rows("SELECT json_extract_string(doc, path) FROM docs"))
        .contains("NULL")
        .anyMatch(value -> !value.equals("NULL"));
    assertThat(rows("SELECT json_extract(doc, '" + path + "') FROM docs"))
        .isEqualTo(rows("SELECT json_extract(doc, path) FROM docs"));
    assertThat(rows("SELECT doc #>> '{a,1}' FROM docs"))
        .isEqualTo(rows("SELECT json_extract_path_text(doc, 'a', left('1' || path, 1)) FROM docs"));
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
    JsonScanner reader =
        new JsonScanner(List.of(new JsonScanner.Step("a", -1), new JsonScanner.Step("b", -1)));

    assertThat(reader.read(document, 0, document.length)).isEqualTo(JsonScanner.Found.VALUE);
    assertThat(
            new String(
                document, reader.start(), reader.end() - reader.start(), StandardCharsets.UTF_8))
        .isEqualTo("\"found\"");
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
