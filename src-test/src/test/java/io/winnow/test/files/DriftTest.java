package io.winnow.test.files;

import static io.winnow.test.files.Folder.column;
import static io.winnow.test.files.Folder.struct;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Kind;
import io.winnow.store.internal.write.ArrowFiles;
import io.winnow.store.internal.write.RawStream;
import io.winnow.store.internal.write.WriteOptions;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Schemas that differ from file to file. */
class DriftTest {
  private static final DataType NANOS = DataType.ticks(Kind.TIMESTAMP, 9);

  private Folder folder;

  @BeforeEach
  void open(@TempDir Path root) {
    folder = new Folder(root);
  }

  @Test
  void namesMatchInAnyCase() throws SQLException {
    folder.write("t/Year=1/1.arrow", "fee", DataType.BIGINT, 5);
    folder.write("t/year=2/2.arrow", "Fee", DataType.BIGINT, 6);
    folder.assertBothGive("SELECT sum(fee), sum(\"Fee\"), sum(\"year\") FROM t", "11|11|3");
    folder.assertBothGive("SELECT count(*) FROM t WHERE fee IS NULL", "0");
  }

  @Test
  void integersWiden() throws SQLException {
    folder.write(
        "t/1.arrow",
        List.of(column("id", DataType.BIGINT), column("v", DataType.INTEGER)),
        List.of(1, 1),
        List.of(2, 2));
    folder.write(
        "t/2.arrow",
        List.of(column("v", DataType.BIGINT), column("id", DataType.BIGINT)),
        List.of(5_000_000_000L, 3));
    folder.assertBothGive("SELECT sum(v), count(*), sum(id) FROM t", "5000000003|3|6");
    folder.assertBothGive("SELECT id FROM t WHERE v > 1 AND v <> 4294967298 ORDER BY v", "2;3");
  }

  @Test
  void numbersOfDifferentKindsMeetWithoutLosingDigits() throws SQLException {
    folder.write("d/1.arrow", "v", DataType.decimal(5, 2), 123.45);
    folder.write("d/2.arrow", "v", DataType.decimal(38, 0), new BigDecimal("1e37"));
    folder.write("d/3.arrow", "v", DataType.TINYINT, 7);
    folder.assertRows("SELECT v FROM d", "123.45;1" + "0".repeat(37) + ".00;7.00");
    folder.write("f/1.arrow", "v", DataType.BIGINT, 3, (1L << 53) + 1);
    folder.write("f/2.arrow", "v", DataType.REAL, 0.5);
    folder.write("f/3.arrow", "v", DataType.decimal(4, 2), 19.99);
    folder.assertRows("SELECT v FROM f WHERE v <= 19.99", "3;0.5;19.99");
    folder.assertBothFail(
        "SELECT v FROM f", "1.arrow", "9007199254740993 has no exact value in DOUBLE");
  }

  @Test
  void timeUnitsAndDatesWiden() throws SQLException {
    LocalDateTime start = LocalDateTime.parse("2024-01-01T00:00");
    for (int day = 0; day < 3; day++) {
      folder.write(
          "t/" + day + ".feather",
          "ts",
          DataType.ticks(Kind.TIMESTAMP, 9 - 3 * day),
          start.plusDays(day));
    }
    String sql = "SELECT count(*) FROM t WHERE ts >= TIMESTAMP '2024-01-02 00:00:00'";
    folder.assertBothGive(sql, "2");
    folder.write("t/3.feather", "ts", DataType.DATE, LocalDate.parse("2024-01-02"));
    folder.assertBothGive(sql, "3");
    folder.assertRows(
        "SELECT count(*) FROM t WHERE ts >= TIMESTAMP '2024-01-02 00:00:00.000000001'", "1");
  }

  @Test
  void aFarDateInOneFileMeetsNanosecondsInAnother() throws SQLException {
    folder.write("t/1.arrow", "ts", NANOS, LocalDateTime.parse("2024-01-01T00:00:00.000001"));
    folder.write(
        "t/2.arrow",
        "ts",
        DataType.ticks(Kind.TIMESTAMP, 0),
        LocalDateTime.parse("9999-12-31T00:00"));
    folder.assertRows(
        "SELECT ts FROM t ORDER BY ts", "2024-01-01 00:00:00.000001;9999-12-31 00:00:00");
    folder.write("t/3.arrow", "ts", NANOS, LocalDateTime.parse("2024-01-01T00:00:00.000000001"));
    folder.assertRows("SELECT count(*) FROM t WHERE ts > DATE '2024-01-01'", "3");
    folder.assertBothFail("SELECT ts FROM t", "3.arrow", "has no exact value");
  }

  @Test
  void aColumnWithNoValuesAndAFileWithNoRowsFitAnyType() throws SQLException {
    folder.write("t/1.feather", "note", DataType.DOUBLE, (Object) null);
    folder.write("t/2.feather", "note", DataType.TEXT, "x");
    folder.write("u/1.feather", "note", DataType.DOUBLE);
    folder.write("u/2.feather", "note", DataType.TEXT, "x");
    folder.assertBothGive("SELECT count(*), count(note) FROM t", "2|1");
    folder.assertBothGive("SELECT count(*), count(note) FROM u", "1|1");
    assertThat(folder.columns("t")).isEqualTo("note VARCHAR");

    folder.write(
        "n/1.arrow",
        "s",
        struct(column("a", DataType.DOUBLE), column("l", DataType.list(DataType.DATE))),
        Arrays.asList(null, List.of()));
    folder.write(
        "n/2.arrow",
        "s",
        struct(column("a", DataType.TEXT), column("l", DataType.list(DataType.INTEGER))),
        List.of("x", List.of(1)));
    folder.assertRows("SELECT n.s.a, s FROM n", "NULL|{'a': NULL, 'l': []};x|{'a': 'x', 'l': [1]}");
  }

  @Test
  void structFieldsMatchByName() throws SQLException {
    folder.write("t/1.arrow", "s", struct(column("a", DataType.INTEGER)), List.of(1));
    folder.write(
        "t/2.arrow",
        "s",
        struct(column("b", DataType.BIGINT), column("A", DataType.BIGINT)),
        List.of(9, 2));
    folder.assertBothGive("SELECT t.s.a, t.s.b FROM t ORDER BY 1", "1|NULL;2|9");
    folder.assertRows(
        "SELECT s FROM t WHERE t.s.b IS NULL OR t.s.a = 2", "{'a': 1, 'b': NULL};{'a': 2, 'b': 9}");
  }

  @Test
  void aConflictFailsOnlyTheQueriesThatReadTheColumn() throws SQLException {
    folder.write(
        "t/1.arrow",
        List.of(column("id", DataType.INTEGER), column("v", DataType.INTEGER)),
        List.of(1, 1));
    folder.write(
        "t/2.arrow",
        List.of(column("id", DataType.INTEGER), column("v", DataType.TEXT)),
        List.of(2, "x"));
    folder.assertBothGive("SELECT sum(id), count(*) FROM (SELECT * FROM t) x", "3|2");
    for (String sql :
        List.of(
            "SELECT * FROM t LIMIT 1",
            "SELECT sum(v) FROM t",
            "SELECT count(v) FROM t",
            "SELECT id FROM t WHERE v = 'x'",
            "SELECT id FROM t WHERE v IS NULL")) {
      folder.assertBothFail(sql, "is INTEGER in", "1.arrow but VARCHAR in", "2.arrow");
    }
    assertThatThrownBy(() -> folder.rows("SELECT t.v.a FROM t"))
        .hasMessageContainingAll("1.arrow", "2.arrow");
  }

  @Test
  void soDoesAColumnOfAnUnknownType() throws IOException, SQLException {
    new RawStream()
        .integers("big", 128, 5)
        .integers("id", 64, 1)
        .write(folder.root().resolve("t.arrow"));
    folder.assertBothGive("SELECT id FROM t", "1");
    folder.assertBothFail("SELECT big FROM t", "t.arrow", "\"big\"", "integer width 128");

    Path future =
        ArrowFiles.write(
            folder.root().resolve("u/k=1/x.arrow"),
            List.of(
                column("a", DataType.INTEGER),
                column("new", DataType.list(DataType.TEXT)),
                column("z", DataType.TEXT)),
            List.of(List.of(1, List.of("x"), "last")),
            WriteOptions.STREAM);
    RawStream.giveUnknownType(future, 1);
    folder.write("u/k=2/x.arrow", "new", DataType.INTEGER, 4);
    folder.assertRows("SELECT a, z FROM u WHERE k = 1", "1|last");
    folder.assertRows("SELECT sum(\"new\") FROM u WHERE k = 2", "4");
    folder.assertBothFail("SELECT count(\"new\") FROM u", "k=1", "type number 99");
  }
}
