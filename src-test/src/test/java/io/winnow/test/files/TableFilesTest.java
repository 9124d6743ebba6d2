package io.winnow.test.files;

import static io.winnow.test.files.Folder.column;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Field;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.SQLWarning;
import java.sql.Statement;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which files make a table. */
class TableFilesTest {
  private Folder folder;

  @BeforeEach
  void open(@TempDir Path root) {
    folder = new Folder(root);
  }

  private void writeDataset(String name) throws IOException {
    List<Field> fields = List.of(column("text", DataType.TEXT), column("label", DataType.BIGINT));
    folder.write(
        name + "/data-00000-of-00001.arrow",
        fields,
        List.of("a", 0),
        List.of("b", 1),
        List.of("c", 1));
    folder.write(name + "/cache-0123456789abcdef.arrow", fields, List.of("A", 7));
    folder.write(
        name + "/cache-fedcba9876543210_00001_of_00004.arrow", "indices", DataType.BIGINT, 2, 0);
    folder.text(name + "/dataset_info.json", "{}");
    folder.text(
        name + "/state.json",
        "{\"_data_files\": [{\"filename\": \"data-00000-of-00001.arrow\"}], \"_split\": \"train\"}");
  }

  @Test
  void aHuggingFaceFolderHasTheFilesThatItsStateLists() throws IOException, SQLException {
    writeDataset("train");
    String sql = "SELECT count(*), sum(label) FROM train";
    folder.assertBothGive(sql, "3|2");
    assertThat(folder.columns("train")).isEqualTo("text VARCHAR;label BIGINT");
    assertThat(warnings(folder, sql)).isEmpty();
    folder.below("train").assertBothGive(sql, "3|2");
    folder.below("train/*.arrow").assertBothGive(sql, "3|2");

    folder.numbers("train/stray.arrow", 1);
    folder.assertRows(sql, "3|2");
    assertThat(warnings(folder, sql))
        .singleElement()
        .asString()
        .contains("stray.arrow", "state.json");
  }

  @Test
  void aDatasetInTheLibrarysCacheHasNoState() throws IOException, SQLException {
    writeDataset("train");
    Files.delete(folder.root().resolve("train/state.json"));
    folder.assertRows("SELECT count(*) FROM train", "3");
  }

  @Test
  void aDatasetThatLacksAFileOrHasABrokenStateIsRefused() throws IOException {
    writeDataset("train");
    Files.delete(folder.root().resolve("train/data-00000-of-00001.arrow"));
    folder.assertBothFail(
        "SELECT count(*) FROM train", "data-00000-of-00001.arrow, which is missing");
    folder.text("train/state.json", "{\"_data_files\": [{");
    folder.assertBothFail("SELECT count(*) FROM train", "state.json is not valid JSON");
  }

  @Test
  void anotherProgramsStateChangesNothing() throws IOException, SQLException {
    folder.numbers("t/cache-0123456789abcdef.arrow", 4);
    for (String state : List.of("{\"filename\": \"x\"}", "[1]", "not JSON")) {
      folder.text("t/state.json", state);
      folder.assertRows("SELECT v FROM t", "4");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          trips/*.arrow             | 3
          trips/part-?.arrow        | 3
          trips/part-[1-9].arrow    | 2
          trips/*.{arrow,feather}   | 7
          trips/*                   | 31
          trips/**                  | 31
          trips/**/*.arrow          | 27
          trips/**.arrow            | 27
          trips/*/*.arrow           | 8
          trips/year=*              | 24
          trips/*/deep/x.arrow      | 16
          trips/*.bin               | 32
          trips/../trips/_*.arrow   | 64
          """)
  void aGlobIsOneTable(String glob, String sum) throws SQLException {
    List<String> names =
        List.of(
            "part-0.arrow",
            "part-1.arrow",
            "a.feather",
            "year=2023/x.arrow",
            "year=2024/deep/x.arrow",
            "b.bin",
            "_draft.arrow");
    names.forEach(name -> folder.numbers("trips/" + name, 1 << names.indexOf(name)));
    folder.below(glob).assertBothGive("SELECT sum(v) FROM trips", sum);
  }

  @Test
  void aGlobSeesKeysAndNewFilesAndLeavesFoldersAsTheyWere() throws SQLException {
    folder.numbers("trips [old]/year=2023/x.arrow", 1);
    try (Connection connection = folder.below("trips [old]/*/*.arrow").driver()) {
      folder.numbers("trips [old]/year=2024/x.arrow", 2);
      assertThat(Folder.rows(connection, "SELECT * FROM \"trips [old]\""))
          .isEqualTo("1|2023;2|2024");
    }
    folder.numbers("trips/part-0.arrow", 1);
    folder.below("trips").assertRows("SELECT count(*) > 0 FROM \"part-0\"", "true");
  }

  @Test
  void aGlobThatMatchesNothingIsExplained() throws IOException {
    folder.text("t/a.parquet", "PAR1");
    assertThatThrownBy(folder.below("t/*.arrow")::driver)
        .hasMessageContaining("matches no Arrow file");
    assertThatThrownBy(folder.below("t/*.parquet")::driver)
        .hasMessageContainingAll("a.parquet", "Convert");
    assertThatThrownBy(folder.below("t/[a")::driver).hasMessageContaining("is not valid");
  }

  @Test
  void theHiddenColumnGivesEachRowsFile() throws SQLException {
    folder.numbers("t/y2023/part-0.arrow", 1);
    String second = "t/y2024/part-0.arrow";
    folder.numbers(second, 2, 3);
    folder.numbers("u.arrow", 2);
    folder.assertRows("SELECT v FROM t WHERE filename LIKE '%y2024%'", "2;3");
    folder.assertRows("SELECT * FROM t WHERE v = 1", "1");
    folder.assertRows("SELECT x.*, x.FILENAME FROM t x WHERE v = 2", "2|" + second);
    folder.assertRows("SELECT count(*) FROM t GROUP BY filename ORDER BY filename", "1;2");
    folder.assertRows("SELECT t.filename FROM u NATURAL JOIN t", second);
    folder.assertRows(
        "SELECT v FROM u WHERE EXISTS (SELECT 1 FROM t WHERE t.filename < u.filename)", "2");
    assertThat(folder.columns("t")).isEqualTo("v BIGINT");
    assertThatThrownBy(() -> folder.rows("SELECT filename FROM t, u"))
        .hasMessageContaining("ambiguous");
    assertThatThrownBy(() -> folder.rows("SELECT filename FROM (SELECT * FROM t) x"))
        .hasMessageContaining("not found");
    assertThat(
            folder.calciteRows(
                "SELECT sum(v) FROM t EXTEND (filename VARCHAR) WHERE filename LIKE '%y2024%'"))
        .isEqualTo("5");
    assertThat(folder.calciteRows("SELECT * FROM u")).isEqualTo("2");
  }

  @Test
  void aRealColumnOrAnAliasGoesBeforeTheHiddenOne() throws SQLException {
    folder.numbers("t.arrow", 1, 2);
    folder.write("photos.arrow", "FileName", DataType.TEXT, "cat.png");
    folder.assertBothGive("SELECT filename FROM photos", "cat.png");
    folder.assertBothGive("SELECT DISTINCT filename FROM t, photos", "cat.png");
    folder.assertRows("SELECT (SELECT max(filename || v) FROM t) FROM photos", "cat.png2");
    folder.assertRows("SELECT -v AS filename FROM t GROUP BY filename ORDER BY filename", "-2;-1");
  }

  @Test
  void aBadFileFailsOnlyTheQueriesThatDoNotPruneIt() throws IOException, SQLException {
    folder.numbers("t/year=2023/x.arrow", 1, 2);
    folder.write(
        "t/year=2022/x.arrow",
        List.of(column("v", DataType.BIGINT), column("year", DataType.BIGINT)),
        List.of(4, 2022));
    folder.text("t/year=2024/bad.arrow", "cut");
    folder.assertBothGive("SELECT sum(v) FROM t WHERE \"year\" < 2024", "7");
    folder.assertRows("SELECT count(*) FROM t WHERE (year = 2023 AND v > 1) OR year % 4 = 2", "2");
    folder.assertRows("SELECT count(*) FROM t WHERE filename NOT LIKE '%bad.arrow'", "3");
    folder.assertRows(
        "SELECT count(*) FROM t a JOIN t b USING (v) WHERE a.year = 2023 AND b.year < 2024", "2");
    for (String rest :
        List.of("", "WHERE \"year\" = 2024", "WHERE \"year\" = 2023 OR v = 1", "WHERE v > 100")) {
      folder.assertBothFail("SELECT count(*) FROM t " + rest, "bad.arrow is not an Arrow file");
    }
    assertThatThrownBy(() -> folder.rows("SELECT v FROM t LIMIT 1"))
        .hasMessageContaining("bad.arrow");
    folder.numbers("t/year=2024/bad.arrow", 8);
    folder.assertRows("SELECT sum(v) FROM t", "15");
  }

  @ParameterizedTest
  @CsvSource({
    "2.feather.gz, Unpack",
    "2.arrow.zst, Unpack",
    "deep/2.snappy.PARQUET, read_parquet",
    "2.csv.gz, read_csv",
    "2.ftr, Rename"
  })
  void aFileThatLooksLikeDataIsNeverLeftOutInSilence(String name, String remedy)
      throws IOException, SQLException {
    folder.numbers("t/1.feather", 1);
    folder.numbers("u.arrow", 1);
    for (String quiet : List.of("README.md", "_SUCCESS", "_metadata.parquet", ".1.feather.crc")) {
      folder.text("t/" + quiet, "");
    }
    Path leftOut = folder.text("t/" + name, "data");
    folder.assertBothGive("SELECT sum(v) FROM t", "1");
    assertThat(warnings(folder, "SELECT sum(v) FROM t"))
        .singleElement()
        .asString()
        .contains(leftOut.toString(), remedy);
    assertThat(warnings(folder, "SELECT 1 FROM u WHERE v IN (SELECT v FROM t)")).hasSize(1);
    assertThat(warnings(folder, "SELECT v FROM u")).isEmpty();
  }

  @Test
  void askingForSuchATableSaysHowToConvertIt() throws IOException, SQLException {
    folder.text("sales.parquet", "PAR1");
    folder.text("logs/day=1/x.csv", "a,b");
    folder.text("t.csv", "v");
    folder.text("w.csv", "v");
    folder.numbers("T.arrow", 1);
    folder.assertBothFail("SELECT * FROM Sales", "sales.parquet is left out", "read_parquet");
    folder.assertBothFail("SELECT * FROM logs", "x.csv is left out", "read_csv");
    folder.assertBothGive("SELECT v FROM t", "1");
    assertThat(folder.calciteRows("SELECT v FROM w.t")).isEqualTo("1");

    try (Connection connection = folder.driver()) {
      assertThat(messages(connection.getWarnings()))
          .hasSize(4)
          .anyMatch(text -> text.contains("sales.parquet"));
      connection.clearWarnings();
      assertThat(messages(connection.getWarnings())).isEmpty();
    }
  }

  private static List<String> warnings(Folder folder, String sql) throws SQLException {
    try (Connection connection = folder.driver();
        Statement statement = connection.createStatement()) {
      statement.executeQuery(sql);
      return messages(statement.getWarnings());
    }
  }

  private static List<String> messages(SQLWarning first) {
    return Stream.iterate(first, Objects::nonNull, SQLWarning::getNextWarning)
        .map(SQLWarning::getMessage)
        .toList();
  }
}
