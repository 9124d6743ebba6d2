package io.winnow.test.files;

import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Field;
import io.winnow.store.internal.codec.Codec;
import io.winnow.store.internal.write.ArrowFiles;
import io.winnow.store.internal.write.Encoding;
import io.winnow.store.internal.write.WriteOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Damaged files through the whole driver, in a JVM with a small heap. The store's own test tries
 * many more; this one shows that kernels and result sets are as safe as the store.
 */
class DamagedFilesTest {
  private static final int WAYS_EACH = 300;
  private static final List<Field> FIELDS =
      List.of(
          new Field("n", DataType.INTEGER, true),
          new Field("s", DataType.TEXT, true),
          new Field("d", DataType.decimal(12, 2), true),
          new Field("l", DataType.list(DataType.TEXT), true));
  private static final List<String> QUERIES =
      List.of(
          "SELECT * FROM t",
          "SELECT s, count(*), min(d) FROM t WHERE n > 3 AND d < 9 OR s LIKE '%e 1%' OR lower(s) LIKE 'v_l%'"
              + " OR s IN ('a', 'value 2') GROUP BY s ORDER BY s");

  @Test
  void eachGivesRowsOrAnErrorThatNamesTheFile(@TempDir Path folder)
      throws IOException, InterruptedException {
    List<List<Object>> rows =
        IntStream.range(0, 40)
            .mapToObj(
                n ->
                    Arrays.<Object>asList(
                        n / 2,
                        n % 7 == 0 ? null : "value %d".formatted(n / 3).repeat(n % 3),
                        n,
                        List.of("é", "x")))
            .toList();
    List<WriteOptions> forms =
        List.of(
            WriteOptions.FILE,
            WriteOptions.STREAM.withEncoding(Encoding.LARGE),
            WriteOptions.FILE.withEncoding(Encoding.DICTIONARY),
            WriteOptions.STREAM.withEncoding(Encoding.VIEW),
            WriteOptions.FILE.withEncoding(Encoding.RUN_END),
            WriteOptions.FILE.withCodec(Codec.LZ4),
            WriteOptions.STREAM.withCodec(Codec.ZSTD));
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(
        List.of(
            "-Xmx64m",
            "-XX:TieredStopAtLevel=1",
            "-cp",
            System.getProperty("java.class.path"),
            Child.class.getName()));
    for (WriteOptions form : forms) {
      command.add(
          ArrowFiles.write(
                  folder.resolve("sound" + command.size()), FIELDS, rows, form.withBatchRows(30))
              .toString());
    }
    Path log = folder.resolve("log");
    Process child =
        new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile()).start();
    try {
      assertThat(child.waitFor(3, TimeUnit.MINUTES)).as("it ends").isTrue();
    } finally {
      child.destroyForcibly();
    }
    assertThat(child.exitValue()).as(Files.readString(log)).isZero();
  }

  /** Damages each file that the arguments name. */
  static final class Child {
    public static void main(String[] arguments) throws IOException, SQLException {
      Random random = new Random(7);
      Path file = Path.of(arguments[0]).resolveSibling("t.arrow");
      int refused = 0;
      try (Connection connection = Queries.connect(file.getParent())) {
        for (int way = 0; way < arguments.length * WAYS_EACH; way++) {
          byte[] bytes = Files.readAllBytes(Path.of(arguments[way % arguments.length]));
          for (int changes = random.nextInt(1, 5); changes > 0; changes--) {
            bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
          }
          Files.write(
              file, way % 10 == 0 ? Arrays.copyOf(bytes, random.nextInt(bytes.length)) : bytes);
          // An old time spares the wait that a file written just now gets.
          Files.setLastModifiedTime(file, FileTime.fromMillis(way * 1000L));
          refused += answers(connection, QUERIES.get(random.nextInt(QUERIES.size()))) ? 0 : 1;
        }
      }
      assertThat(refused).isBetween(WAYS_EACH, (arguments.length - 1) * WAYS_EACH);
    }

    private static boolean answers(Connection connection, String sql) throws SQLException {
      try (Statement statement = connection.createStatement();
          ResultSet results = statement.executeQuery(sql)) {
        while (results.next()) {
          for (int column = 1; column <= results.getMetaData().getColumnCount(); column++) {
            results.getString(column);
          }
        }
        return true;
      } catch (SQLException e) {
        // A sound file whose column got another name or type no longer suits the query.
        boolean queryIsWrong = e.getSQLState().startsWith("42");
        // A decimal that outgrew its precision is read, and refused only by an aggregate.
        boolean namesValue = e.getMessage().contains("has more digits than its type");
        if (!queryIsWrong && !namesValue && !e.getMessage().contains("t.arrow")) {
          throw e;
        }
        return false;
      }
    }
  }
}
