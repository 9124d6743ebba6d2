package io.winnow.test.clients;

import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Field;
import io.winnow.core.internal.type.Kind;
import io.winnow.store.internal.codec.Codec;
import io.winnow.store.internal.write.ArrowFiles;
import io.winnow.store.internal.write.WriteOptions;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The tables and the model that clients query. */
final class ClientData {
  private ClientData() {}

  static Path write(Path folder) throws IOException {
    ArrowFiles.write(
        folder.resolve("N.arrow"),
        List.of(
            new Field("id", DataType.INTEGER, false),
            integer("a"),
            integer("b"),
            new Field("s", DataType.TEXT, true)),
        IntStream.range(0, 100_000)
            .mapToObj(id -> List.of(id, id % 100, id / 100, "k" + id))
            .toList(),
        WriteOptions.FILE.withCodec(Codec.LZ4));
    oneColumn(folder.resolve("X.arrow"), integer("x"), 1, 50, null);
    oneColumn(folder.resolve("big.arrow"), integer("v"), 2_000_000_000, 2_000_000_000);
    oneColumn(
        folder.resolve("words.arrow"),
        new Field("w", DataType.TEXT, true),
        "東京",
        "€",
        "😀",
        "plain");
    oneColumn(
        Files.createDirectory(folder.resolve(".other")).resolve("secret.arrow"), integer("v"), 7);
    oneColumn(folder.resolve("odd name's-1.x.arrow"), integer("v"), 1);
    oneColumn(
        folder.resolve("moments.arrow"),
        new Field("ts", DataType.ticks(Kind.TIMESTAMP, 6), true),
        ClientCases.MOMENT,
        ClientCases.MOMENT.plusNanos(1000),
        ClientCases.SKIPPED_IN_CHATHAM);
    ArrowFiles.write(
        folder.resolve("keywords.arrow"),
        Stream.of("date", "time", "value", "year").map(ClientData::integer).toList(),
        List.of(List.of(1, 2, 3, 4)),
        WriteOptions.FILE.withCodec(Codec.ZSTD));
    Files.writeString(
        Files.createDirectory(folder.resolve(".wrong")).resolve("text.arrow"), "id,name\n1,a\n");
    Files.writeString(
        folder.resolve("model.yaml"),
        """
        \uFEFFversion: 1.0
        defaultSchema: files
        schemas:
          - name: files
            type: custom
            factory: io.winnow.adapter.WinnowSchemaFactory
            operand: {directory: .}
            functions:
              - {name: TWICE, className: io.winnow.test.clients.HostFunction}
            tables:
              - {name: évens, type: view, sql: "SELECT id FROM N WHERE TWICE(a) = 4 OR id = 0"}
          - name: other
            type: custom
            factory: org.apache.calcite.adapter.jdbc.JdbcSchema$Factory
            operand:
              jdbcDriver: org.h2.Driver
              jdbcSchema: PUBLIC
              jdbcUrl: "jdbc:h2:mem:t;INIT=CREATE TABLE IF NOT EXISTS T (K INT, V VARCHAR(9)) AS VALUES (1, 'one'), (2, 'two')"
        """
            .replace("\n", "\r\n"),
        StandardCharsets.UTF_16LE);
    return folder;
  }

  private static Field integer(String name) {
    return new Field(name, DataType.INTEGER, true);
  }

  private static void oneColumn(Path file, Field field, Object... values) {
    ArrowFiles.write(
        file, List.of(field), Stream.of(values).map(Collections::singletonList).toList());
  }
}
