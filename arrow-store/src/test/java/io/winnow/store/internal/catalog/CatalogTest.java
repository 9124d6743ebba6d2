package io.winnow.store.internal.catalog;

import static io.winnow.store.internal.Tables.row;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.winnow.core.internal.table.BlockReader;
import io.winnow.core.internal.table.Catalog;
import io.winnow.core.internal.table.ColumnStatistics;
import io.winnow.core.internal.table.Table;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Field;
import io.winnow.store.internal.Tables;
import io.winnow.store.internal.write.ArrowFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CatalogTest {
  private static final Field N = new Field("n", DataType.INTEGER, false);
  private static final Field S = new Field("s", DataType.TEXT, true);

  @TempDir Path folder;
  private Catalog catalog;

  @BeforeEach
  void open() {
    catalog = Catalogs.open(folder);
  }

  @AfterEach
  void close() {
    catalog.close();
  }

  @Test
  void listsArrowFilesAndFoldersThatHoldThem() throws IOException {
    Stream.of(
            "a.arrow",
            "B.ARROWS",
            "c.v2.Feather",
            "d.ipc",
            "e/deep/x.arrow",
            "f.arrow/part-0.arrow")
        .forEach(name -> write(name, 1));
    Stream.of(".hidden.arrow", "notes.txt", "_temporary/x.arrow", "images/x.png")
        .forEach(name -> write(name, 1));
    Files.writeString(folder.resolve("broken.arrow"), "not Arrow");
    assertThat(catalog.tableNames()).containsExactly("B", "a", "broken", "c.v2", "d", "e", "f");
    assertThat(Stream.of("b", "images", "notes", "a.arrow", "../a", "e/deep").map(catalog::table))
        .containsOnlyNulls();
  }

  @Test
  void oneFileOpensWhateverItsExtension() {
    try (Catalog single = Catalogs.open(write("export.bin", 4))) {
      assertThat(Tables.rows(single.table("export"))).containsExactly(row(4L));
    }
    assertThatThrownBy(() -> Catalogs.open(folder.resolve("nowhere")))
        .hasMessageContaining("nowhere does not exist");
  }

  @Test
  void filesThatWouldShareANameKeepTheirExtensions() {
    write("t.arrow", 1);
    write("t/readme.txt", 0);
    assertThat(rows("t")).containsExactly(row(1L));
    write("t.feather", 2);
    assertThat(catalog.tableNames()).containsExactly("t.arrow", "t.feather");
    assertThat(catalog.table("t")).isNull();
    write("t/x.arrow", 3);
    assertThat(Stream.of("t.arrow", "t.feather", "t").flatMap(name -> rows(name).stream()))
        .containsExactly(row(1L), row(2L), row(3L));
  }

  @Test
  void columnsMatchByNameAndMarkersAreIgnored() throws IOException {
    write("t/1.arrow", 1);
    ArrowFiles.write(folder.resolve("t/2.arrow"), List.of(S, N), List.of(row("x", 2)));
    ArrowFiles.write(folder.resolve("t/3.arrow"), List.of(S), List.of(row("y")));
    ArrowFiles.write(folder.resolve("t/4.arrow"), List.of(S), List.of());
    for (String marker :
        List.of("_SUCCESS", "state.json", "._1.arrow", "_part.arrow", "1.arrow.crc")) {
      Files.writeString(folder.resolve("t").resolve(marker), "{}");
    }
    assertThat(rows("t")).containsExactly(row(1L, null), row(2L, "x"), row(null, "y"));
  }

  @Test
  void namesThatDifferOnlyInCaseAreNotMixedUp() {
    Field upper = new Field("N", DataType.INTEGER, true);
    ArrowFiles.write(folder.resolve("t/1.arrow"), List.of(N, upper), List.of(row(1, 2)));
    ArrowFiles.write(folder.resolve("t/N=4/2.arrow"), List.of(N), List.of(row(3)));
    ArrowFiles.write(folder.resolve("t/z.arrow"), List.of(upper, N), List.of(row(6, 5)));
    assertThat(catalog.table("t").fields().stream().map(Field::name)).containsExactly("n", "N_1");
    assertThat(rows("t")).containsExactly(row(1L, 2L), row(3L, 4L), row(5L, 6L));
  }

  @Test
  void aTypeConflictNamesBothFiles() {
    write("t/1.arrow", 1);
    ArrowFiles.write(
        folder.resolve("t/2.arrow"),
        List.of(new Field("n", DataType.TEXT, true)),
        List.of(row("x")));
    assertThatThrownBy(() -> rows("t"))
        .hasMessageMatching("Column \"n\" is INTEGER in .*1.arrow but VARCHAR in .*2.arrow.*");
  }

  @Test
  void theNullTypeAgreesWithAny() {
    for (DataType type : List.of(DataType.NULL, DataType.TEXT)) {
      String value = type.equals(DataType.TEXT) ? "x" : null;
      ArrowFiles.write(
          folder.resolve("t/" + type + ".arrow"),
          List.of(new Field("v", type, true), new Field("list", DataType.list(type), true)),
          List.of(row(value, row(value))));
    }
    assertThat(rows("t")).containsExactly(row(null, row((Object) null)), row("x", row("x")));
  }

  @Test
  void keyFoldersBecomeTypedColumnsWithKnownStatistics() throws IOException {
    write("t/year=2024/day=2024-01-02/zip=01234/city=S%C3%A3o+Paulo%2F1/x.arrow", 1);
    Path second = write("t/year=__HIVE_DEFAULT_PARTITION__/zip=99/city=100%/x.arrow", 2);
    assertThat(rows("t"))
        .containsExactly(
            row(1L, 2024L, 19_724L, "01234", "São+Paulo/1"), row(2L, null, null, "99", "100%"));
    Table table = catalog.table("t");
    Files.delete(second);
    try (BlockReader reader = table.newReader()) {
      assertThat(reader.read(0).knownStatistics(1))
          .isEqualTo(new ColumnStatistics(2024L, 2024L, 0, 1));
      assertThat(reader.read(1).knownStatistics(2))
          .isEqualTo(new ColumnStatistics(null, null, 1, 1));
    }
  }

  @Test
  void aFilesOwnColumnComesBeforeItsFoldersKey() {
    write("t/n=1/x.arrow", 10);
    ArrowFiles.write(folder.resolve("t/n=2/x.arrow"), List.of(S), List.of(row("x")));
    assertThat(rows("t")).containsExactly(row(10L, null), row(2L, "x"));
  }

  @Test
  void aFolderOfKeyFoldersIsItselfATable() {
    write("sales/year=2023/x.arrow", 1);
    write("sales/year=2024/x.arrow", 2);
    try (Catalog inside = Catalogs.open(folder.resolve("sales/."))) {
      assertThat(Tables.rows(inside.table("sales")))
          .containsExactly(row(1L, 2023L), row(2L, 2024L));
    }
  }

  @Test
  void linksAreFollowedButNotInCircles() throws IOException {
    Path target = write("blobs/0a1b", 1);
    Path table = Files.createDirectory(folder.resolve("t"));
    Files.createSymbolicLink(table.resolve("x.arrow"), target);
    Files.createSymbolicLink(table.resolve("again"), table);
    assertThat(rows("t")).containsExactly(row(1L));
    Files.delete(target);
    assertThatThrownBy(() -> catalog.table("t")).hasMessageContaining("x.arrow cannot be read");
  }

  @Test
  void theNextLookUpSeesEveryChangeAndKeepsWhatDidNotChange() throws IOException {
    write("t/1.arrow", 1);
    Table first = catalog.table("t");
    Tables.rows(first);
    assertThat(catalog.table("t")).isSameAs(first);
    for (int value = 2; value < 12; value++) {
      write("t/2.arrow", value);
      try (BlockReader reader = catalog.table("t").newReader()) {
        assertThat(reader.read(0).knownStatistics(0)).isEqualTo(new ColumnStatistics(1L, 1L, 0, 1));
        assertThat(reader.read(1).knownStatistics(0)).isNull();
      }
      assertThat(rows("t")).containsExactly(row(1L), row((long) value));
    }
    Files.delete(folder.resolve("t/1.arrow"));
    assertThat(rows("t")).containsExactly(row(11L));
    Files.delete(folder.resolve("t/2.arrow"));
    assertThat(catalog.table("t")).isNull();
  }

  private Path write(String name, int value) {
    return ArrowFiles.write(folder.resolve(name), List.of(N), List.of(row(value)));
  }

  private List<List<Object>> rows(String table) {
    return Tables.rows(catalog.table(table));
  }
}
