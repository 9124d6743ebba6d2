package io.winnow.sql.internal.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.winnow.core.internal.error.WinnowException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.calcite.jdbc.CalciteSchema;
import org.apache.calcite.schema.SchemaPlus;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ModelFilesTest {
  private static final String JSON =
      """
      {
        // Comments and a last comma are allowed.
        "version": "1.0",
        "defaultSchema": "CAFÉ",
        "schemas": [{"name": "café", "tables": [{"name": "v", "type": "view", "sql": "VALUES '東'"}]},]
      }
      """;
  private static final String YAML =
      """
      version: 1.0
      defaultSchema: café
      schemas:
        - name: café
          tables:
            - {name: v, type: view, sql: "VALUES '東'"}
      """;

  @TempDir Path folder;
  private final SchemaPlus root = CalciteSchema.createRootSchema(false).plus();

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void readsEveryEncodingAndLineEnding(String charset) throws IOException {
    LoadedModel expected =
        new LoadedModel("café", List.of(new ModelView("café", "v", "VALUES '東'", null)));
    for (String mark : List.of("", "\uFEFF")) {
      for (String newline : List.of("\n", "\r\n", "\r")) {
        for (String text : List.of(JSON, YAML)) {
          byte[] bytes = (mark + text.replace("\n", newline)).getBytes(charset);
          assertThat(
                  ModelFiles.load(
                      ModelText.of(Files.write(folder.resolve("model"), bytes)), root, Map.of()))
              .isEqualTo(expected);
        }
      }
    }
    assertThat(root.subSchemas().get("café")).isNotNull();
  }

  @Test
  void namesTheLineOfAnOldCodePage() throws IOException {
    Path file = Files.write(folder.resolve("m.json"), JSON.getBytes(StandardCharsets.ISO_8859_1));
    assertThatThrownBy(() -> ModelFiles.load(ModelText.of(file), root, Map.of()))
        .hasMessageContainingAll("m.json, line 4", "Save it as UTF-8");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          ` ` | is empty
          null | at least one schema
          {version: '1.0'} | at least one schema
          {version: '1.0',~ schemas: [{name: 'a'} | line 2: the file ends too early
          {version: '1.0',~ schemas: [{name: 'a'}]~ x: 1} | line 3: Unexpected character
          {version: '1.0',~ shemas: []} | "shemas" is not allowed here. Did you mean "schemas"?
          {version: '1.0', schemas: [{name: null}]} | "name" needs a value
          {version: '1.0', schemas: [{name: 'a', factory: null, type: 'custom'}]} | "factory" needs a value
          {version: '1.0', defaultSchema: 'x', schemas: [{name: 'web'}]} | The schemas are "web".
          {version: '1.0', schemas: ['a']} | keys and values belong here
          "version:1.0" | keys and values belong here
          {schemas: [{name: 'a'}]} | Missing key 'version'
          {version: '1.0', version: '2'} | Duplicate field 'version'
          {version: '1.0', schemas: [{name: 'C:\\data'}]} | Write a path with /
          {version: '1.0', schemas: [{name: 'a'}, {name: 'a'}]} | two schemas are named "a"
          {version: '1.0', defaultSchema: 'sale', schemas: [{name: 'sales'}]} | Did you mean "sales"?
          {version: '1.0', schemas: [{name: 'a', factory: 'x.Y'}]} | needs "type": "custom"
          {version: '1.0', schemas: [{name: 'a', type: 'custon', factory: 'x.Y'}]} | needs "type": "custom"
          {version: '1.0', schemas: [{name: 'a', type: 'custom', factory: 'x.Y'}]} | schema "a": class x.Y was not found
          {version: '1.0', schemas: [{name: 'a', functions: [{className: 'x.F'}]}]} | class x.F was not found
          {version: '1.0', schemas: [{name: 'a', lattices: [{name: 'l', sql: 's'}]}]} | "lattices" are not supported
          """)
  void saysWhatIsWrong(String model, String message) throws IOException {
    Path file = Files.writeString(folder.resolve("m.json"), model.replace('~', '\n'));
    assertThatThrownBy(() -> ModelFiles.load(ModelText.of(file), root, Map.of()))
        .isInstanceOf(WinnowException.class)
        .hasMessageStartingWith(file.toString())
        .hasMessageContaining(message);
  }

  @Test
  void optionsOverrideOperandsInAnyCase() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("m.yaml"),
            """
            version: 1.0
            schemas:
              - name: a
                type: custom
                factory: io.winnow.adapter.WinnowSchemaFactory
                operand: {directory: ., THREADS: many}
            """);
    assertThatThrownBy(() -> ModelFiles.load(ModelText.of(file), root, Map.of()))
        .hasMessageContainingAll("schema \"a\"", "many");
    ModelFiles.load(ModelText.of(file), root, Map.of("threads", "1"));
    assertThat(root.subSchemas().get("a")).isNotNull();
  }
}
