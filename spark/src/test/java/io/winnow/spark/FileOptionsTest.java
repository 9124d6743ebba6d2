package io.winnow.spark;

import static io.winnow.spark.LocalSpark.SPARK;
import static io.winnow.spark.LocalSpark.metric;
import static io.winnow.spark.LocalSpark.values;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.winnow.store.internal.write.WriteOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Spark's file options and hidden columns, against a Parquet twin of the same folders. */
class FileOptionsTest {
  private static final List<String> FILES =
      List.of(
          "keys/year=2023/month=1/a",
          "keys/year=2023/month=2/b",
          "keys/year=2024/month=1/a 1%",
          "plain/a",
          "plain/b",
          "plain/deep/c",
          "spoilt/a");

  @TempDir static Path root;

  @BeforeAll
  static void writeTwins() throws IOException {
    for (String name : FILES) {
      int number = FILES.indexOf(name);
      Path arrow =
          Numbered.write(
              root.resolve("winnow/" + name + ".arrow"),
              number * 10L,
              number * 10L + 4,
              WriteOptions.FILE.withBatchRows(3));
      Path parts = root.resolve("parts" + number);
      SPARK.range(number * 10L, number * 10L + 4, 1, 1).write().parquet(parts.toString());
      Path parquet = root.resolve("parquet/" + name + ".parquet");
      Files.createDirectories(parquet.getParent());
      try (Stream<Path> written = Files.list(parts)) {
        Files.move(
            written.filter(file -> file.toString().endsWith(".parquet")).findAny().orElseThrow(),
            parquet);
      }
      for (Path file : List.of(arrow, parquet)) {
        Files.setLastModifiedTime(
            file, FileTime.from(Instant.parse("2020-01-0" + (number + 1) + "T12:00:00.250Z")));
      }
    }
    Files.writeString(root.resolve("winnow/spoilt/b.arrow"), "neither Arrow nor Parquet");
    Files.writeString(root.resolve("parquet/spoilt/b.parquet"), "neither Arrow nor Parquet");
    for (String format : List.of("winnow", "parquet")) {
      SPARK.sql(
          "CREATE TABLE twin_%s USING %1$s LOCATION '%s'"
              .formatted(format, root.resolve(format + "/keys")));
    }
    SPARK.catalog().recoverPartitions("twin_parquet");
  }

  @AfterAll
  static void dropTwins() {
    SPARK.sql("DROP TABLE twin_winnow");
    SPARK.sql("DROP TABLE twin_parquet");
  }

  private static Dataset<Row> load(String format, String path, String options) {
    DataFrameReader reader = SPARK.read().format(format);
    for (String option : options.isEmpty() ? new String[0] : options.split(" ")) {
      reader.option(
          option.split("=", 2)[0],
          option.split("=", 2)[1].replace("~", root.resolve(format).toString()));
    }
    return reader.load(
        root.resolve(format)
            + "/"
            + path.replace("EXT", format.equals("winnow") ? "arrow" : format));
  }

  private static List<String> rows(Dataset<Row> query) {
    return query.collectAsList().stream()
        .map(
            row -> row.mkString("|").replace("/winnow/", "/parquet/").replace(".arrow", ".parquet"))
        .sorted()
        .toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          keys                            | ''                                                      | 12
          keys                            | pathGlobFilter=a*                                       | 8
          plain                           | PATHGLOBFILTER={b,c}.* recursiveFileLookup=true         | 8
          keys                            | modifiedAfter=2020-01-01T20:00:00                       | 8
          keys                            | modifiedAfter=2020-01-02T08:00:00                       | 4
          keys                            | modifiedBefore=2020-01-02T08:00:00 timeZone=UTC         | 4
          keys                            | modifiedAfter=2020-01-02T00:00:00 modifiedBefore=2020-01-03T00:00:00 | 4
          keys                            | recursiveFileLookup=true                                | 12
          keys                            | recursiveFileLookup=false                               | 12
          plain                           | recursiveFileLookup=true                                | 12
          plain                           | recursiveFileLookup=false                               | 8
          keys/year=2023                  | ''                                                      | 8
          keys/year=2023                  | basePath=~/keys                                         | 8
          keys/year=*/month=1             | basePath=~/keys/                                        | 8
          keys/*/*/*.EXT                  | ''                                                      | 12
          keys/year=2023/month=2/b.EXT    | basePath=~/keys                                         | 4
          spoilt                          | ignoreCorruptFiles=true                                 | 4
          """)
  void optionsGiveTheRowsOfTheTwin(String path, String options, int count) {
    Dataset<Row> ours = load("winnow", path, options);
    Dataset<Row> theirs = load("parquet", path, options);
    assertThat(ours.drop("a", "b", "s").columns()).isEqualTo(theirs.columns());
    assertThat(rows(ours.drop("a", "b", "s"))).hasSize(count).isEqualTo(rows(theirs));
    assertThat(ours.count()).isEqualTo(count);
  }

  @ParameterizedTest
  @CsvSource({
    "keys, basePath=~/plain, basePath",
    "keys, modifiedAfter=yesterday, modifiedafter",
    "keys, recursiveFileLookup=yes, recursiveFileLookup",
    "spoilt, '', b.arrow is not an Arrow file"
  })
  void whatFailsOnTheTwinFails(String path, String options, String message) {
    assertThatThrownBy(() -> load("parquet", path, options).collectAsList()).isNotNull();
    assertThatThrownBy(() -> load("winnow", path, options).collectAsList())
        .message()
        .containsIgnoringCase(message);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "id, input_file_name(), input_file_block_start() FROM t",
        "id, _metadata.file_path, _metadata.file_name, _metadata.file_modification_time FROM t",
        "id, _metadata.row_index, _metadata.file_block_start FROM t WHERE id % 10 <> 1 AND id <> 2",
        "count(*) FROM t WHERE _metadata.file_name LIKE 'a%' OR id = 11",
        "count(*) FROM t WHERE _metadata.file_size = _metadata.file_block_length AND _metadata.row_index > 2",
        "count(DISTINCT 1) FROM t",
        "count(DISTINCT 'x') + 1 FROM t WHERE id < 0",
        "(SELECT count(DISTINCT 1) FROM t WHERE id > 1), (SELECT count(*) FROM t WHERE id > 1)",
        "count(DISTINCT 1), count(1) FROM t"
      })
  void hiddenColumnsAndCountsAreThoseOfTheTwin(String query) {
    List<List<String>> answers = new ArrayList<>();
    for (String format : List.of("winnow", "parquet")) {

      answers.add(rows(SPARK.sql("SELECT " + query.replace("FROM t", "FROM twin_" + format))));
    }
    assertThat(answers.get(0)).isNotEmpty().isEqualTo(answers.get(1));
  }

  @Test
  void hiddenColumnsPruneFiles() {
    Dataset<Row> table = load("winnow", "keys", "");
    assertThat(table.select("_metadata").schema().catalogString())
        .isEqualTo(load("parquet", "keys", "").select("_metadata").schema().catalogString());
    assertThat(table.columns()).doesNotContain("_metadata", "filename");
    Dataset<Row> named = table.where("filename LIKE '%month=2%' AND id = 10").select("filename");
    assertThat(values(named)).containsExactly("keys/year=2023/month=2/b.arrow");
    assertThat(metric(named, "filesPruned")).isEqualTo(2);
    assertThat(load("winnow", "spoilt", "").where("_metadata.file_name = 'a.arrow'").count())
        .isEqualTo(4);
  }

  @Test
  void theSessionMayIgnoreCorruptAndMissingFiles(@TempDir Path folder) throws IOException {
    SparkSession session = SPARK.newSession();
    session.conf().set("spark.sql.files.ignoreCorruptFiles", true);
    session.conf().set("spark.sql.files.ignoreMissingFiles", true);
    Numbered.write(folder.resolve("a.arrow"), 0, 2);
    Path doomed = Numbered.write(folder.resolve("b.arrow"), 2, 4);
    Files.writeString(folder.resolve("c.arrow"), "");
    Dataset<Row> planned =
        session.read().format("winnow").load(RangedFileSystem.uriOf(folder)).select("id");
    LocalSpark.plan(planned);
    Files.delete(doomed);
    assertThat(values(planned)).containsExactly(0L, 1L);
  }

  @ParameterizedTest
  @CsvSource({"2024, 4, 2", "1999, 0, 3"})
  void theOtherSideOfAJoinPrunesFolders(int year, int rows, int pruned) {
    Dataset<Row> years =
        SPARK
            .range(1990, 2030)
            .selectExpr("id AS y", "concat('y', id) AS label")
            .where("label = 'y" + year + "'");
    Dataset<Row> table = load("winnow", "keys", "");
    Dataset<Row> query = table.join(years, table.col("year").equalTo(years.col("y"))).select("id");
    assertThat(values(query)).hasSize(rows);
    assertThat(LocalSpark.plan(query)).contains("dynamicpruning");
    assertThat(metric(query, "filesPruned")).isEqualTo(pruned);
  }
}
