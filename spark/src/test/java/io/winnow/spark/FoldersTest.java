package io.winnow.spark;

import static io.winnow.spark.LocalSpark.read;
import static io.winnow.spark.LocalSpark.values;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Field;
import io.winnow.core.internal.type.Kind;
import io.winnow.store.internal.write.ArrowFiles;
import io.winnow.store.internal.write.RawStream;
import io.winnow.store.internal.write.WriteOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Folders as people keep them: with drifting schemas, other files, and on a remote store. */
class FoldersTest {
  @TempDir Path folder;

  private static Field field(String name, DataType type) {
    return new Field(name, type, true);
  }

  private void write(String name, List<Field> fields, Object... row) {
    ArrowFiles.write(
        folder.resolve(name), fields, row.length == 0 ? List.of() : List.of(Arrays.asList(row)));
  }

  private static List<String> rows(Dataset<Row> query) {
    return query.collectAsList().stream().map(row -> row.mkString("|")).toList();
  }

  @ParameterizedTest
  @ValueSource(strings = {"file:", "ranged:"})
  void namesAndTypesDrift(String scheme) {
    write(
        "1.arrow",
        List.of(
            field("fee", DataType.INTEGER),
            field("x", DataType.BIGINT),
            field("d", DataType.decimal(5, 2)),
            field("ts", DataType.DATE),
            field("note", DataType.DOUBLE),
            field("s", DataType.struct(List.of(field("a", DataType.INTEGER))))),
        5,
        1,
        1.25,
        1,
        null,
        List.of(1));
    write(
        "2.arrow",
        List.of(
            field(
                "S",
                DataType.struct(
                    List.of(field("b", DataType.TEXT), field("A", DataType.decimal(3, 1))))),
            field("note", DataType.TEXT),
            field("ts", DataType.ticks(Kind.TIMESTAMP, 9)),
            field("d", DataType.INTEGER),
            field("x", DataType.DOUBLE),
            field("Fee", DataType.BIGINT)),
        List.of("b", 2.5),
        "n",
        1000,
        7,
        0.5,
        5_000_000_000L);
    write("3.arrow", List.of(field("fee", DataType.TEXT)));
    Dataset<Row> table = read(scheme + folder);
    assertThat(rows(table))
        .containsExactly(
            "5|1.0|1.25|1970-01-02T00:00|null|[1.0,null]",
            "5000000000|0.5|7.00|1970-01-01T00:00:00.000001|n|[2.5,b]");
    for (String filter :
        List.of(
            "x > 0.75",
            "d < 1.3",
            "ts >= TIMESTAMP_NTZ '1970-01-02'",
            "note IS NULL",
            "s.a = 1",
            "s.b IS NULL")) {
      assertThat(values(table.where(filter).select("fee"))).as(filter).containsExactly(5L);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"file:", "ranged:"})
  void aUuidIsTextAndABool8ACondition(String scheme) throws IOException {
    String id = "f47ac10b-58cc-4372-a567-0e02b2c3d479";
    new RawStream()
        .uuids("id", id, null)
        .bool8("f", 2, 0)
        .intervals("i", new long[] {1, 2, 3000}, null)
        .write(folder.resolve("1.arrows"));
    Dataset<Row> table = read(scheme + folder);
    assertThat(rows(table)).containsExactly(id + "|true|[1,2,3000]", "null|false|null");
    for (String filter :
        List.of(
            "id = '" + id + "'",
            "id > 'a'",
            "id LIKE 'f47ac10b-%'",
            "f",
            "make_interval(0, i.months, 0, i.days) IS NOT NULL")) {
      assertThat(values(table.where(filter).select("id"))).as(filter).containsExactly(id);
    }
    assertThat(rows(table.selectExpr("min(id)", "count(id)"))).containsExactly(id + "|1");
    Dataset<Row> bytes =
        table.sparkSession().read().format("winnow").schema("id BINARY").load(scheme + folder);
    assertThat(values(bytes.where("id = x'" + id.replace("-", "") + "'").selectExpr("length(id)")))
        .containsExactly(16);
  }

  @Test
  void aConflictAnUnknownTypeOrABadFileFailsOnlyTheQueriesThatReadIt() throws IOException {
    write(
        "t/k=1/1.arrow",
        List.of(field("id", DataType.INTEGER), field("v", DataType.INTEGER)),
        1,
        1);
    write(
        "t/k=1/2.arrow", List.of(field("id", DataType.INTEGER), field("v", DataType.TEXT)), 2, "x");
    new RawStream()
        .integers("big", 128, 5)
        .integers("id", 64, 3)
        .write(folder.resolve("t/k=1/3.arrow"));
    Files.writeString(Files.createDirectory(folder.resolve("t/k=2")).resolve("bad.arrow"), "cut");
    Dataset<Row> table = read(folder.resolve("t"));
    assertThat(values(table.where("k = 1").select("id"))).containsExactly(1L, 2L, 3L);
    assertThatThrownBy(() -> values(table.where("k = 1").select("v")))
        .hasStackTraceContaining("1.arrow but VARCHAR in");
    assertThatThrownBy(() -> values(table.where("k = 1").select("big")))
        .hasMessageContainingAll("3.arrow", "integer width 128");
    assertThatThrownBy(table::count).hasMessageContaining("bad.arrow");
  }

  @ParameterizedTest
  @ValueSource(strings = {"file:", "ranged:"})
  void aHuggingFaceFolderFollowsItsState(String scheme) throws IOException {
    Numbered.write(folder.resolve("data-00000-of-00001.arrow"), 0, 3);
    Numbered.write(folder.resolve("cache-0123456789abcdef.arrow"), 0, 3);
    Files.writeString(
        folder.resolve("state.json"),
        "{\"_data_files\": [{\"filename\": \"data-00000-of-00001.arrow\"}]}");
    assertThat(read(scheme + folder).count()).isEqualTo(3);
    assertThat(read(scheme + folder + "/*.arrow").count()).isEqualTo(3);
  }

  @Test
  void aFolderOfAnotherFormatSaysHowToConvertIt() throws IOException {
    Files.writeString(folder.resolve("a.parquet"), "PAR1");
    assertThatThrownBy(() -> read(folder))
        .hasMessageContainingAll("a.parquet is left out", "read_parquet");
  }

  @Test
  void aStoreMayListFinerTimesThanItGivesForOneFile() throws IOException {
    Path file = Numbered.write(folder.resolve("n.arrow"), 0, 10);
    Files.setLastModifiedTime(file, FileTime.fromMillis(1_700_000_000_789L));
    Dataset<Row> table = read(RangedFileSystem.uriOf(folder));
    assertThat(table.count()).isEqualTo(10);
    Dataset<Row> planned = table.select("id");
    LocalSpark.plan(planned);
    Files.setLastModifiedTime(file, FileTime.fromMillis(1_700_000_002_000L));
    assertThatThrownBy(planned::collectAsList).hasMessageContaining("the file changed");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theRangesOfManyBatchesAreMerged(boolean isStream) {
    int batches = 100;
    Path file =
        Numbered.write(
            folder.resolve("n.arrow"),
            0,
            batches * 1000,
            (isStream ? WriteOptions.STREAM : WriteOptions.FILE).withBatchRows(1000));
    Dataset<Row> table = read(RangedFileSystem.uriOf(file));
    RangedFileSystem.REQUESTS.set(0);
    assertThat(values(table.where("a = 7").selectExpr("sum(length(s) + id % 100)")))
        .containsExactly(12_888L);
    assertThat(RangedFileSystem.REQUESTS).hasValueBetween(1, batches / 2);
  }
}
