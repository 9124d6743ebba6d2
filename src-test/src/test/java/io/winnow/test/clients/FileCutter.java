package io.winnow.test.clients;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Properties;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/**
 * A program that cuts files short, and saves over them, under queries whose code has been compiled.
 * Its arguments are a folder of files and a folder to work in. It uses only the JDK.
 */
public final class FileCutter {
  private static final List<String> CONDITIONS =
      List.of(
          "i < 20",
          "n < 20",
          "d < 20.5",
          "money < 20",
          "i < n",
          "s LIKE '%77%'",
          "v LIKE 'value 1%'",
          "coded = 'c3'");

  private FileCutter() {}

  public static void main(String[] arguments) throws Exception {
    Path originals = Path.of(arguments[0]);
    Path folder = Path.of(arguments[1]);
    Path file = folder.resolve("x.arrow");
    Files.copy(originals.resolve("integers.arrow"), file);
    Properties uncached = new Properties();
    uncached.setProperty("cacheSize", "0");
    try (Connection connection = DriverManager.getConnection("jdbc:winnow:" + folder, uncached);
        Statement statement = connection.createStatement()) {
      cutWhileWarm(statement, "SELECT b FROM x WHERE a < 20", 300, file);
      for (String condition : CONDITIONS) {
        Files.copy(originals.resolve("plain.arrow"), file, StandardCopyOption.REPLACE_EXISTING);
        cutWhileWarm(statement, "SELECT * FROM x WHERE " + condition, 8, file);
      }
      cutAndSaveOver(statement, file, originals.resolve("LZ4.arrow"));
      cutAndSaveOver(statement, file, originals.resolve("ZSTD.arrow"));
    }
    try (Connection connection = DriverManager.getConnection("jdbc:winnow:" + folder);
        Statement statement = connection.createStatement()) {
      cutAndSaveOver(statement, file, originals.resolve("plain.arrow"));
    }
    System.out.println("done");
  }

  private static void cutWhileWarm(Statement statement, String sql, int runs, Path file)
      throws SQLException, IOException {
    long rows = 0;
    for (int run = 0; run < runs; run++) {
      rows = drain(statement.executeQuery(sql), Long.MAX_VALUE);
    }
    ResultSet results = statement.executeQuery(sql);
    drain(results, rows / 100 + 1);
    try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
      channel.truncate(4096);
    }
    try {
      // A helper may have read to the end already, and then the answer is the old one.
      check(rows / 100 + 1 + drain(results, Long.MAX_VALUE) == rows, sql + " lost rows");
    } catch (SQLException e) {
      check(e.getSQLState().equals("58030") && e.getMessage().contains("x.arrow"), e.toString());
    }
  }

  private static void cutAndSaveOver(Statement statement, Path file, Path original)
      throws SQLException, IOException {
    byte[] content = Files.readAllBytes(original);
    String sql = "SELECT i FROM x WHERE " + String.join(" OR ", CONDITIONS);
    Files.write(file, content);
    cutWhileWarm(statement, sql, 5, file);
    Files.write(file, content);
    long rows = drain(statement.executeQuery(sql), Long.MAX_VALUE);
    CompletableFuture<Void> saving =
        CompletableFuture.runAsync(
            () -> {
              for (int save = 0; save < 10; save++) {
                try {
                  Files.write(file, content);
                } catch (IOException e) {
                  throw new UncheckedIOException(e);
                }
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(5L * save));
              }
            });
    while (!saving.isDone()) {
      try {
        check(drain(statement.executeQuery(sql), Long.MAX_VALUE) == rows, "a wrong answer");
      } catch (SQLException e) {
        check(List.of("58030", "XX001").contains(e.getSQLState()), e.toString());
      }
    }
    saving.join();
    check(drain(statement.executeQuery(sql), Long.MAX_VALUE) == rows, "a wrong last answer");
  }

  private static long drain(ResultSet results, long maxRows) throws SQLException {
    long rows = 0;
    while (rows < maxRows && results.next()) {
      rows++;
    }
    return rows;
  }

  private static void check(boolean holds, String problem) {
    if (!holds) {
      throw new AssertionError(problem);
    }
  }
}
