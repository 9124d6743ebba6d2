package io.winnow.test.files;

import static io.winnow.test.files.Queries.count;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.winnow.core.internal.column.Vector;
import io.winnow.core.internal.column.VectorBuilder;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Field;
import io.winnow.store.internal.codec.Codec;
import io.winnow.store.internal.write.FixtureWriter;
import io.winnow.store.internal.write.WriteOptions;
import java.io.File;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What happens to open files, which only Linux lists. */
@EnabledOnOs(OS.LINUX)
class ChangingFilesTest {
  private static final int BATCHES = 16;
  private static final int BATCH_ROWS = 65_536;

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "SELECT * FROM t,",
    "SELECT * FROM t,LZ4",
    "SELECT * FROM t,ZSTD",
    "SELECT n FROM t WHERE n < 500 OR s LIKE '%77%',",
    "SELECT n FROM t WHERE s >= 'row 3' OR s = 'row 12',"
  })
  void aFileCutShortDuringAScanGivesAnErrorThatNamesIt(String sql, Codec codec)
      throws SQLException, IOException {
    Path file = write(codec);
    try (Connection connection = Queries.connect(folder);
        Statement statement = connection.createStatement()) {

      drain(statement.executeQuery(sql));
      ResultSet results = statement.executeQuery(sql);
      assertThat(results.next()).isTrue();
      try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
        channel.truncate(4096);
      }
      assertThatThrownBy(() -> drain(results))
          .isInstanceOf(SQLException.class)
          .hasMessageContaining("t.arrow");
      write(null);
      assertThat(count(connection, "t WHERE n >= 0")).isEqualTo(BATCHES * BATCH_ROWS);
    }
  }

  @Test
  void closingAConnectionReleasesItsFilesEvenInMidScan() throws SQLException, IOException {
    Path file = write(null);
    try (Connection connection = Queries.connect(folder)) {
      assertThat(connection.createStatement().executeQuery("SELECT * FROM t").next()).isTrue();
      assertThat(openFiles()).contains(file);
    }
    assertThat(openFiles()).doesNotContain(file);
  }

  private Path write(Codec codec) {
    Path file = folder.resolve("t.arrow");
    List<Field> fields =
        List.of(new Field("n", DataType.INTEGER, true), new Field("s", DataType.TEXT, true));
    List<Long> numbers = LongStream.range(0, BATCH_ROWS).map(n -> n % 1000).boxed().toList();
    List<Vector> batch =
        List.of(
            VectorBuilder.of(DataType.INTEGER, numbers),
            VectorBuilder.of(DataType.TEXT, numbers.stream().map(n -> "row " + n).toList()));
    try (FixtureWriter writer =
        FixtureWriter.create(file, fields, WriteOptions.FILE.withCodec(codec))) {
      IntStream.range(0, BATCHES).forEach(i -> writer.write(batch));
    }
    return file;
  }

  private static void drain(ResultSet results) throws SQLException {
    while (results.next()) {
      results.getInt(1);
    }
  }

  private static List<Path> openFiles() throws IOException {
    List<Path> targets = new ArrayList<>();
    for (File descriptor : new File("/proc/self/fd").listFiles()) {
      targets.add(descriptor.getCanonicalFile().toPath());
    }
    return targets;
  }
}
