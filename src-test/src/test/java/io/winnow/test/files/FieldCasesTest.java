package io.winnow.test.files;

import static io.winnow.test.files.Queries.column;
import static io.winnow.test.files.Queries.count;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Field;
import io.winnow.core.internal.type.Kind;
import io.winnow.store.internal.codec.Codec;
import io.winnow.store.internal.write.ArrowFiles;
import io.winnow.store.internal.write.Encoding;
import io.winnow.store.internal.write.WriteOptions;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TimeZone;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files of the kinds that break similar products. The very large ones are in the benchmark. */
class FieldCasesTest {
  @TempDir Path folder;
  private Connection connection;

  @BeforeEach
  void connect() throws SQLException {
    connection = Queries.connect(folder);
  }

  @AfterEach
  void close() throws SQLException {
    connection.close();
  }

  @ParameterizedTest
  @EnumSource(Codec.class)
  void compressedAndRawBuffersInOneBatch(Codec codec) throws SQLException, IOException {
    Random random = new Random(1);
    List<List<Long>> rows =
        LongStream.range(0, 20_000).mapToObj(n -> List.of(n % 10, random.nextLong())).toList();
    List<Field> fields =
        List.of(
            new Field("digit", DataType.BIGINT, true), new Field("noise", DataType.BIGINT, true));
    Path file =
        ArrowFiles.write(
            folder.resolve("t.feather"), fields, rows, WriteOptions.FILE.withCodec(codec));
    assertThat(Files.size(file)).as("only the digits shrink").isBetween(160_000L, 170_000L);
    assertThat(column(connection, "SELECT noise FROM t WHERE digit = 3"))
        .isEqualTo(
            rows.stream()
                .filter(row -> row.get(0) == 3)
                .map(row -> row.get(1).toString())
                .toList());
  }

  @Test
  void aDictionaryThatGrowsByADelta() throws SQLException {
    write(
        "t.arrow",
        DataType.TEXT,
        WriteOptions.FILE.withEncoding(Encoding.DICTIONARY).withBatchRows(2),
        "p",
        "q",
        "r",
        "p");
    assertThat(count(connection, "t WHERE c = 'r'")).isEqualTo(1);
    assertThat(count(connection, "t WHERE c = 'p'")).isEqualTo(2);
  }

  @Test
  void aStreamMayReplaceItsDictionaryButAFileMayNot() throws SQLException {
    for (WriteOptions format : List.of(WriteOptions.STREAM, WriteOptions.FILE)) {
      WriteOptions options = format.withEncoding(Encoding.REPLACED_DICTIONARY).withBatchRows(2);
      write(format.stream() ? "s.arrows" : "f.arrow", DataType.TEXT, options, "p", "q", "r", "p");
    }
    assertThat(column(connection, "SELECT c FROM s")).containsExactly("p", "q", "r", "p");
    assertThat(count(connection, "s WHERE c = 'p'")).isEqualTo(2);
    assertThatThrownBy(() -> count(connection, "f"))
        .isInstanceOf(SQLException.class)
        .hasMessageContainingAll("f.arrow", "replaces dictionary");
  }

  @Test
  void stringViewsAroundTheInlineLimit() throws SQLException {
    write(
        "t.arrow",
        DataType.TEXT,
        WriteOptions.FILE.withEncoding(Encoding.VIEW),
        "",
        "twelve bytes",
        "twelve bytes!",
        null);
    for (String test : List.of("= ''", "= 'twelve bytes'", "= 'twelve bytes!'", "IS NULL")) {
      assertThat(count(connection, "t WHERE c " + test)).as(test).isEqualTo(1);
    }
  }

  @Test
  void theGreatestUnsignedIntegers() throws SQLException {
    Map<String, DataType> types =
        Map.of(
            "255", DataType.SMALLINT,
            "65535", DataType.INTEGER,
            "4294967295", DataType.BIGINT,
            "18446744073709551615", DataType.decimal(20, 0));
    for (String greatest : types.keySet()) {
      write(
          "t.arrow",
          types.get(greatest),
          WriteOptions.FILE.withEncoding(Encoding.UNSIGNED),
          0,
          new BigDecimal(greatest));
      assertThat(column(connection, "SELECT c FROM t WHERE c > 0")).containsExactly(greatest);
      assertThat(count(connection, "t WHERE c = " + greatest)).isEqualTo(1);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"America/New_York", "Pacific/Chatham"})
  void theHourThatAZoneRepeatsHoldsTwoInstants(String jvmZone) throws SQLException, IOException {
    List<Instant> instants =
        List.of(Instant.parse("2024-11-03T05:30:00Z"), Instant.parse("2024-11-03T06:30:00Z"));
    ZonedFile.write(folder.resolve("t.arrow"), "America/New_York", instants);
    TimeZone original = TimeZone.getDefault();
    TimeZone.setDefault(TimeZone.getTimeZone(jvmZone));
    try (Connection inZone = Queries.connect(folder);
        Statement statement = inZone.createStatement();
        ResultSet results = statement.executeQuery("SELECT DISTINCT c FROM t ORDER BY c")) {
      for (Instant instant : instants) {
        assertThat(results.next()).isTrue();
        assertThat(results.getObject(1, OffsetDateTime.class).toInstant()).isEqualTo(instant);
        assertThat(results.getTimestamp(1).toInstant()).isEqualTo(instant);
        assertThat(count(inZone, "t WHERE c = ?", instant)).isEqualTo(1);
      }
    } finally {
      TimeZone.setDefault(original);
    }
  }

  @Test
  void aStreamNamedAsAFileBesideACutOffFile() throws SQLException, IOException {
    write("good.arrow", DataType.INTEGER, WriteOptions.STREAM, 1, 2);
    Path bad = write("bad.arrow", DataType.INTEGER, WriteOptions.FILE, 1, 2);
    Files.write(bad, Arrays.copyOf(Files.readAllBytes(bad), 300));
    assertThatThrownBy(() -> count(connection, "bad"))
        .isInstanceOfSatisfying(
            SQLException.class, e -> assertThat(e.getSQLState()).isEqualTo("XX001"))
        .hasMessageContainingAll("bad.arrow", "cut short");
    assertThat(count(connection, "good")).isEqualTo(2);
    try (ResultSet columns = connection.getMetaData().getColumns(null, null, "%", "%")) {
      assertThat(columns.next()).isTrue();
      assertThat(columns.getString("TABLE_NAME")).isEqualTo("good");
    }
  }

  @Test
  void oneRowOfTwoThousandColumns() throws SQLException {
    List<Integer> row = IntStream.range(0, 2000).boxed().toList();
    List<Field> fields = row.stream().map(n -> new Field("c" + n, DataType.INTEGER, true)).toList();
    ArrowFiles.write(folder.resolve("t.arrow"), fields, List.of(row));
    try (Statement statement = connection.createStatement();
        ResultSet results = statement.executeQuery("SELECT * FROM t")) {
      assertThat(results.next()).isTrue();
      for (int n : row) {
        assertThat(results.getInt(n + 1)).isEqualTo(n);
      }
      assertThat(results.next()).isFalse();
    }
  }

  @Test
  void nanosecondsSurviveFiltersGroupsAndSorts() throws SQLException {
    LocalDateTime start = LocalDateTime.parse("2024-01-02T03:04:05.123456001");
    write(
        "t.arrow",
        DataType.ticks(Kind.TIMESTAMP, 9),
        WriteOptions.FILE,
        start.plusNanos(1),
        start,
        start);
    String first = "2024-01-02 03:04:05.123456001";
    String second = "2024-01-02 03:04:05.123456002";
    assertThat(column(connection, "SELECT c FROM t WHERE c > TIMESTAMP '" + first + "'"))
        .containsExactly(second);
    assertThat(column(connection, "SELECT c FROM t GROUP BY c ORDER BY c"))
        .containsExactly(first, second);
    assertThat(column(connection, "SELECT min(c) FROM t")).containsExactly(first);
    assertThat(column(connection, "SELECT max(c) FROM t")).containsExactly(second);
  }

  @Test
  void structFieldsAreFilteredAndListsUnnested() throws SQLException {
    DataType type =
        DataType.struct(
            List.of(
                new Field("n", DataType.INTEGER, true),
                new Field("tags", DataType.list(DataType.TEXT), true)));
    write(
        "t.arrow",
        type,
        WriteOptions.FILE,
        List.of(1, List.of("a", "b")),
        null,
        List.of(2, List.of("c")));
    assertThat(count(connection, "t WHERE t.c.n = 2 OR t.c.n IS NULL")).isEqualTo(2);
    assertThat(column(connection, "SELECT tag FROM t, UNNEST(t.c.tags) AS u(tag) WHERE t.c.n = 1"))
        .containsExactly("a", "b");
  }

  @Test
  void clashingColumnNamesCanEachBeSelected() throws SQLException {
    List<Field> fields =
        Stream.of("id", "ID", "id", "")
            .map(name -> new Field(name, DataType.INTEGER, true))
            .toList();
    ArrowFiles.write(folder.resolve("t.arrow"), fields, List.of(List.of(1, 2, 3, 4)));
    assertThat(count(connection, "t WHERE id = 1 AND ID_2 = 2 AND id_1 = 3 AND column4 = 4"))
        .isEqualTo(1);
    assertThat(count(connection, "(SELECT * FROM t) WHERE ID = 1 AND id_2 = 2")).isEqualTo(1);
  }

  @Test
  void aKeyFolderThatFailsTheFilterIsNeverRead() throws SQLException, IOException {
    write("t/year=2023/x.arrow", DataType.TEXT, WriteOptions.FILE, "kept");
    Path other =
        write(
            "t/year=2024/x.arrow",
            DataType.TEXT,
            WriteOptions.FILE.withCodec(Codec.LZ4),
            "z".repeat(500));
    String content = Files.readString(other, StandardCharsets.ISO_8859_1);
    Files.writeString(
        other, content.replace("\u0004\"M\u0018", "junk"), StandardCharsets.ISO_8859_1);
    assertThat(column(connection, "SELECT c FROM t WHERE c LIKE '%e%' AND year = 2023"))
        .containsExactly("kept");
    assertThatThrownBy(() -> column(connection, "SELECT c FROM t"))
        .hasMessageContainingAll("year=2024", "LZ4");
  }

  @Test
  void aPreparedQuerySeesFilesAddedAndRemoved() throws SQLException, IOException {
    Path first = write("t/1.arrow", DataType.INTEGER, WriteOptions.FILE, 1);
    try (PreparedStatement statement = connection.prepareStatement("SELECT sum(c) FROM t")) {
      assertThat(firstLong(statement)).isEqualTo(1);
      write("t/2.arrow", DataType.INTEGER, WriteOptions.FILE, 10);
      assertThat(firstLong(statement)).isEqualTo(11);
      Files.delete(first);
      assertThat(firstLong(statement)).isEqualTo(10);
      write("t/2.arrow", DataType.BIGINT, WriteOptions.FILE, 1L << 40);
      assertThat(firstLong(statement)).isEqualTo(1L << 40);
    }
  }

  private static long firstLong(PreparedStatement statement) throws SQLException {
    try (ResultSet results = statement.executeQuery()) {
      results.next();
      return results.getLong(1);
    }
  }

  private Path write(String name, DataType type, WriteOptions options, Object... values) {
    return ArrowFiles.write(
        folder.resolve(name),
        List.of(new Field("c", type, true)),
        Arrays.stream(values).map(Collections::singletonList).toList(),
        options);
  }
}
