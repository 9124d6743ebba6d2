package io.winnow.store.internal.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.winnow.core.internal.column.Block;
import io.winnow.core.internal.column.Column;
import io.winnow.core.internal.table.BlockReader;
import io.winnow.core.internal.table.Catalog;
import io.winnow.core.internal.table.Table;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Field;
import io.winnow.store.internal.Tables;
import io.winnow.store.internal.catalog.Catalogs;
import io.winnow.store.internal.write.ArrowFiles;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@EnabledOnOs(OS.LINUX)
class MappingTest {
  private static final int ROWS = 5 * Block.MAX_ROWS;

  @TempDir Path folder;

  @Test
  void aMappingGoesWithItsCatalogAndItsLastReader() throws IOException {
    Path file = write("t.arrow", 1);
    Catalog catalog = Catalogs.open(folder);
    Table table = catalog.table("t");
    try (BlockReader reader = table.newReader()) {
      Column column = reader.read(4).column(0);
      catalog.close();
      assertThat(isMapped(file)).isTrue();
      assertThat(column.toVector().get(0)).isEqualTo(1L);
    }
    assertThat(isMapped(file)).isFalse();
    assertThat(Tables.rows(table)).hasSize(ROWS);
    assertThat(isMapped(file)).isFalse();
  }

  @Test
  void aFileReplacedByARenameIsReadToTheEndAndThenLetGo() throws IOException {
    Path file = write("t.arrow", 1);
    try (Catalog catalog = Catalogs.open(folder)) {
      try (BlockReader reader = catalog.table("t").newReader()) {
        reader.read(0).column(0);
        Files.move(write("new", 2), file, StandardCopyOption.ATOMIC_MOVE);
        assertThat(Tables.rows(catalog.table("t")).get(0)).containsExactly(2L);
        assertThat(reader.read(4).column(0).toVector().get(0)).isEqualTo(1L);
        reader.checkUnchanged();
      }
      Files.delete(file);
      assertThat(catalog.tableNames()).isEmpty();
      assertThat(isMapped(file)).isFalse();
    }
  }

  @Test
  void aFileRewrittenInPlaceIsNoticed() {
    write("t.arrow", 1);
    try (Catalog catalog = Catalogs.open(folder);
        BlockReader reader = catalog.table("t").newReader()) {
      reader.read(0).column(0);
      write("t.arrow", 2);
      assertThatThrownBy(reader::checkUnchanged).hasMessageContaining("t.arrow: the file changed");
    }
  }

  @Test
  void aReadMayCrossAnyGigabyteOfALargeFile() throws IOException {
    Path sparse = folder.resolve("sparse");
    long[] offsets = {(1L << 30) - 3, (1L << 31) - 5, (1L << 32) - 1};
    try (FileChannel channel =
        FileChannel.open(sparse, StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
      for (long offset : offsets) {
        channel.write(
            ByteBuffer.allocate(8).order(ByteOrder.LITTLE_ENDIAN).putLong(0, ~offset), offset);
      }
    }
    LocalFile file = new LocalFile(sparse, FileStamp.of(sparse));
    try (ByteSource source = file.open()) {
      for (long offset : offsets) {
        assertThat(source.read(offset, 8).getLong(0)).isEqualTo(~offset);
      }
    } finally {
      file.release();
    }
  }

  private Path write(String name, long value) {
    List<Field> fields = List.of(new Field("n", DataType.BIGINT, true));
    return ArrowFiles.write(
        folder.resolve(name), fields, Collections.nCopies(ROWS, List.of(value)));
  }

  private static boolean isMapped(Path file) throws IOException {
    return Files.readString(Path.of("/proc/self/maps"), StandardCharsets.ISO_8859_1)
        .contains(file.toString());
  }
}
