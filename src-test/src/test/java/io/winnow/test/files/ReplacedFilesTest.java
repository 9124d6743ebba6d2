package io.winnow.test.files;

import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Field;
import io.winnow.store.internal.write.ArrowFiles;
import io.winnow.store.internal.write.WriteOptions;
import io.winnow.test.Leaks;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A query answers from its files as they were when it began. */
class ReplacedFilesTest {
  private static final List<Field> FIELDS = List.of(new Field("n", DataType.BIGINT, true));

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(ints = {100, 30_000})
  void aRunningQueryFinishesOnFilesThatItHasNotReachedYet(int rows)
      throws SQLException, IOException {
    int files = 60;
    Files.createDirectory(folder.resolve("t"));
    for (int file = 0; file < files; file++) {
      replace("t/" + file + ".arrow", content(1, rows, WriteOptions.FILE));
    }
    try (Connection connection =
            DriverManager.getConnection("jdbc:winnow:" + folder + ";threads=1");
        Statement statement = connection.createStatement();
        ResultSet running = statement.executeQuery("SELECT n FROM t")) {
      assertThat(running.next()).isTrue();
      byte[] next = content(2, 5, WriteOptions.FILE);
      for (int file = 0; file < files; file++) {
        replace("t/" + file + ".arrow", next);
      }
      assertThat(Queries.count(connection, "t WHERE n = 2")).isEqualTo(5 * files);
      long sum = running.getLong(1);
      while (running.next()) {
        sum += running.getLong(1);
      }
      assertThat(sum).isEqualTo((long) files * rows);
      Leaks.assertNoneUnder(folder);
    }
  }

  @Test
  void queriesNeverFailOrMixVersionsWhileAFileIsReplacedAgainAndAgain() throws Exception {
    List<byte[]> versions =
        List.of(content(1, 20_000, WriteOptions.FILE), content(2, 20_000, WriteOptions.FILE));
    replace("t.arrow", versions.get(0));
    try (Connection connection = Queries.connect(folder)) {
      CompletableFuture<Void> writer =
          repeat(600, round -> replace("t.arrow", versions.get(round % 2)));
      do {
        assertThat(Queries.column(connection, "SELECT sum(n) FROM t WHERE n > 0").get(0))
            .isIn("20000", "40000");
      } while (!writer.isDone());
      writer.join();
    }
  }

  @Test
  void aQueryOnAGrowingStreamSeesWholeBatches() throws Exception {
    byte[] stream = content(1, 200_000, WriteOptions.STREAM.withBatchRows(1000));
    int pieces = 300;
    Path file = folder.resolve("t.arrows");
    IntFunction<byte[]> piece =
        i ->
            Arrays.copyOfRange(
                stream,
                (int) ((long) stream.length * i / pieces),
                (int) ((long) stream.length * (i + 1) / pieces));
    Files.write(file, content(1, 1000, WriteOptions.STREAM));
    try (Connection connection = Queries.connect(folder)) {
      long seen = Queries.count(connection, "t WHERE n = 1");
      CompletableFuture<Void> writer =
          repeat(pieces, round -> Files.write(file, piece.apply(round), StandardOpenOption.APPEND));
      do {
        long count = Queries.count(connection, "t WHERE n = 1");
        assertThat(count).isGreaterThanOrEqualTo(seen);
        assertThat(count % 1000).isZero();
        seen = count;
      } while (!writer.isDone());
      writer.join();
      assertThat(Queries.count(connection, "t WHERE n = 1")).isEqualTo(201_000);
    }
  }

  private interface Write {
    void run(int round) throws IOException;
  }

  private static CompletableFuture<Void> repeat(int rounds, Write write) {
    return CompletableFuture.runAsync(
        () -> {
          for (int round = 0; round < rounds; round++) {
            try {
              write.run(round);
            } catch (IOException e) {
              throw new UncheckedIOException(e);
            }
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(2));
          }
        });
  }

  private void replace(String name, byte[] content) throws IOException {
    Files.move(
        Files.write(folder.resolve(".next"), content),
        folder.resolve(name),
        StandardCopyOption.ATOMIC_MOVE);
  }

  private byte[] content(long value, int rows, WriteOptions options) throws IOException {
    return Files.readAllBytes(
        ArrowFiles.write(
            folder.resolve(".content"),
            FIELDS,
            Collections.nCopies(rows, List.of(value)),
            options));
  }
}
