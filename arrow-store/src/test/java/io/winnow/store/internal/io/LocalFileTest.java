package io.winnow.store.internal.io;

import static io.winnow.store.internal.Tables.row;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.winnow.core.internal.column.Block;
import io.winnow.core.internal.column.Column;
import io.winnow.core.internal.column.VectorBuilder;
import io.winnow.core.internal.error.FileChangedException;
import io.winnow.core.internal.table.BlockReader;
import io.winnow.core.internal.table.Catalog;
import io.winnow.core.internal.table.Lease;
import io.winnow.core.internal.table.Table;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Field;
import io.winnow.store.internal.Tables;
import io.winnow.store.internal.catalog.Catalogs;
import io.winnow.store.internal.write.ArrowFiles;
import io.winnow.store.internal.write.FixtureWriter;
import io.winnow.store.internal.write.WriteOptions;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@EnabledOnOs(OS.LINUX)
class LocalFileTest {
  private static final int ROWS = 5 * Block.MAX_ROWS;
  private static final List<Field> FIELDS = List.of(new Field("n", DataType.BIGINT, true));

  @TempDir Path folder;

  @Test
  void aFileIsOpenOnlyWhileAReaderOrALeaseHoldsIt() throws IOException {
    Path file = write("t.arrow", 1, ROWS);
    Catalog catalog = Catalogs.open(folder);
    Table table = catalog.table("t");
    assertThat(isOpen(file)).isFalse();
    Lease lease = table.lease();
    try (BlockReader reader = table.newReader()) {
      Column column = reader.read(4).column(0);
      catalog.close();
      lease.close();
      lease.close();
      assertThat(isOpen(file)).isTrue();
      assertThat(column.toVector().get(0)).isEqualTo(1L);
    }
    assertThat(isOpen(file)).isFalse();
    assertThat(Tables.rows(table)).hasSize(ROWS);
    assertThat(isOpen(file)).isFalse();
  }

  @ParameterizedTest
  @ValueSource(ints = {3, ROWS})
  void filesReplacedOrDeletedUnderALeaseAreReadToTheEndAndThenLetGo(int rows) throws IOException {
    Files.createDirectory(folder.resolve("t"));
    Path replaced = write("t/a.arrow", 1, rows);
    Path deleted = write("t/b.arrow", 1, rows);
    try (Catalog catalog = Catalogs.open(folder)) {
      Table old = catalog.table("t");
      Lease lease = old.lease();
      Files.move(write("new", 2, rows), replaced, StandardCopyOption.ATOMIC_MOVE);
      Files.delete(deleted);
      assertThat(Tables.rows(catalog.table("t"))).isEqualTo(Collections.nCopies(rows, row(2L)));
      assertThat(Tables.rows(old)).isEqualTo(Collections.nCopies(2 * rows, row(1L)));
      lease.close();
      assertThat(isOpen(folder)).isFalse();
      assertThatThrownBy(old::lease).isInstanceOf(FileChangedException.class);
      assertThat(isOpen(folder)).isFalse();
    }
  }

  @Test
  void aFileRewrittenInPlaceIsNoticed() {
    write("t.arrow", 1, ROWS);
    try (Catalog catalog = Catalogs.open(folder);
        BlockReader reader = catalog.table("t").newReader()) {
      reader.read(0).column(0);
      write("t.arrow", 2, ROWS);
      assertThatThrownBy(reader::checkUnchanged).hasMessageContaining("t.arrow: the file changed");
    }
  }

  @Test
  void aRewriteThatKeepsSizeAndTimeIsANewVersion() throws IOException {
    Path file = write("t.arrow", 1, 3);
    FileTime modified = Files.getLastModifiedTime(file);
    try (Catalog catalog = Catalogs.open(folder)) {
      Table before = catalog.table("t");
      Files.setLastModifiedTime(write("t.arrow", 2, 3), modified);
      assertThat(catalog.table("t")).isNotSameAs(before);
    }
  }

  @Test
  void anInterruptClosesTheFileForNobody() {
    write("t.arrow", 1, ROWS);
    try (Catalog catalog = Catalogs.open(folder)) {
      Table table = catalog.table("t");
      Lease lease = table.lease();
      Thread.currentThread().interrupt();
      try {
        assertThat(Tables.rows(table)).hasSize(ROWS);
      } finally {
        assertThat(Thread.interrupted()).isTrue();
      }
      assertThat(Tables.rows(table)).hasSize(ROWS);
      lease.close();
    }
  }

  @Test
  void aStreamThatIsAppendedToKeepsTheBatchesThatItHad() throws IOException {
    Path file = Files.write(folder.resolve("t.arrows"), stream(1, ROWS));
    try (Catalog catalog = Catalogs.open(folder)) {
      Table before = catalog.table("t");
      Files.write(file, stream(2, 10), StandardOpenOption.APPEND);
      assertThat(Tables.rows(before)).hasSize(ROWS);
      assertThat(Tables.rows(catalog.table("t"))).hasSize(ROWS + 10);
    }
  }

  @Test
  void aStreamThatIsWrittenAnewAndLongerHasChanged() throws IOException {
    Path file = Files.write(folder.resolve("t.arrows"), stream(1, 1000));
    try (Catalog catalog = Catalogs.open(folder);
        BlockReader reader = catalog.table("t").newReader()) {
      reader.read(0).column(0);
      Files.write(file, stream(2, 1000));
      Files.write(file, stream(2, 1000), StandardOpenOption.APPEND);
      assertThatThrownBy(reader::checkUnchanged).isInstanceOf(FileChangedException.class);
    }
  }

  @Test
  void halfABatchIsLeftOutOfAStreamThatHasGrownAndIsDamageInAnyOther() throws IOException {
    Path file = Files.write(folder.resolve("t.arrows"), stream(1, 1000));
    byte[] more = stream(2, 1000);
    try (Catalog catalog = Catalogs.open(folder)) {
      assertThat(catalog.table("t").rowCount()).isEqualTo(1000);
      int written = 0;
      for (int end : new int[] {2, 70, 200, 4000, more.length - 20}) {
        Files.write(file, Arrays.copyOfRange(more, written, end), StandardOpenOption.APPEND);
        written = end;
        assertThat(Tables.rows(catalog.table("t"))).hasSize(1000);
      }
      assertThatThrownBy(() -> Tables.rows(file)).hasMessageContaining("cut short");
      Files.write(file, Arrays.copyOfRange(more, written, more.length), StandardOpenOption.APPEND);
      assertThat(Tables.rows(catalog.table("t"))).hasSize(2000);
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
    try (ByteSource source = new LocalFile(sparse, FileStamp.of(sparse)).open()) {
      for (long offset : offsets) {
        assertThat(source.read(offset, 8).getLong(0)).isEqualTo(~offset);
      }
    }
  }

  private Path write(String name, long value, int rows) {
    return ArrowFiles.write(
        folder.resolve(name), FIELDS, Collections.nCopies(rows, List.of(value)));
  }

  private static byte[] stream(long value, int rows) {
    ByteArrayOutputStream output = new ByteArrayOutputStream();
    try (FixtureWriter writer = FixtureWriter.create(output, FIELDS, WriteOptions.STREAM)) {
      writer.write(List.of(VectorBuilder.of(DataType.BIGINT, Collections.nCopies(rows, value))));
    }
    return output.toByteArray();
  }

  private static boolean isOpen(Path under) throws IOException {
    try (Stream<Path> descriptors = Files.list(Path.of("/proc/self/fd"))) {
      return descriptors.anyMatch(
          descriptor -> {
            try {
              return Files.readSymbolicLink(descriptor).startsWith(under);
            } catch (IOException closedMeanwhile) {
              return false;
            }
          });
    }
  }
}
