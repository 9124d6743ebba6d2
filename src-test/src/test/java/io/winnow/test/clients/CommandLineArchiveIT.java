package io.winnow.test.clients;

import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.test.Outcome;
import io.winnow.test.TestFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Unpacks winnow.zip outside the checkout, and runs it in the C locale with only a JVM. */
@DisabledOnOs(OS.WINDOWS)
class CommandLineArchiveIT {
  @TempDir static Path folder;
  private static Path script;
  private static Jdk newest;

  @BeforeAll
  static void install() throws IOException {
    script = unpack("my tools");
    ClientData.write(folder.resolve("data"));
    List<Jdk> jdks = Jdk.installed();
    newest = jdks.get(jdks.size() - 1);
  }

  private static Path unpack(String name) throws IOException {
    Path archive = TestFiles.driverJar().resolve("../../../cli/target/winnow.zip").normalize();
    try (ZipFile zip = new ZipFile(archive.toFile())) {
      for (ZipEntry entry : zip.stream().filter(entry -> !entry.isDirectory()).toList()) {
        Path target = folder.resolve(name).resolve(entry.getName());
        Files.createDirectories(target.getParent());
        Files.copy(zip.getInputStream(entry), target);
      }
    }
    return folder.resolve(name).resolve("winnow/bin/winnow");
  }

  @ParameterizedTest
  @MethodSource("io.winnow.test.clients.Jdk#installed")
  void theDemoRunsWithNoWarning(Jdk jdk) throws Exception {
    // The shell spells the accent, so that the test does not depend on this JVM's locale.
    ProcessBuilder demo =
        shell(
            jdk,
            "sh \"$0\" demo --rows 50000 \"$(printf 'd\\303\\251mo; %s')\""
                .formatted(jdk.release()));
    assertThat(Outcome.of(demo, "").quietOutput())
        .containsSubsequence("démo; ", "(5 rows)", "rows seen", "Try next");
  }

  @Test
  void laterStartsUseAClassDataArchiveAndTheVectorApi() throws Exception {
    // The Vector API is loaded only once filters have read some dozens of blocks.
    String sql =
        "SELECT count(*) FROM (SELECT * FROM N%s) t WHERE a < 5 OR b > 997"
            .formatted(" UNION ALL SELECT * FROM N".repeat(9));
    ProcessBuilder query = shell(newest, "sh \"$0\" query data '" + sql + "' --format csv");
    // The JVM archives few classes from a path with a space in it.
    query.command().set(3, unpack("tools").toString());
    query.environment().remove("WINNOW_CLASS_DATA");
    query.environment().put("WINNOW_OPTS", "-Xlog:class+load:file=classes.log");
    assertThat(Outcome.of(query, "").quietOutput()).endsWith("\n51900\n");
    assertThat(
            Files.readAllLines(folder.resolve("classes.log")).stream()
                .filter(line -> line.matches(".*\\.(Main|VectorLanes) .*")))
        .anyMatch(line -> line.contains(".Main source: shared objects file"))
        .anyMatch(line -> line.contains(".VectorLanes source:"));
  }

  @Test
  void theShellRunsPipedCommandsAndStopsAtAnError() throws Exception {
    Outcome outcome =
        Outcome.of(
            shell(newest, "sh \"$0\" shell data"),
            "\uFEFF!tables\r\nSELECT w FROM words;\r\nSELECT nope;\r\nSELECT 'never';\r\n");
    assertThat(outcome.out()).containsSubsequence("keywords", "東京").doesNotContain("never");
    assertThat(outcome.err()).contains("nope").doesNotContain("\tat ", "WARNING");
    assertThat(outcome.code()).isEqualTo(1);
  }

  @ParameterizedTest
  @MethodSource("io.winnow.test.clients.Jdk#installed")
  void serveSaysHowToConnectAndStopsCleanly(Jdk jdk) throws Exception {
    Path greeting = folder.resolve("greeting" + jdk.release());
    Outcome outcome =
        Outcome.of(
            shell(jdk, "exec sh \"$0\" serve data --port 0 >" + greeting.getFileName()),
            server -> {
              while (server.isAlive()
                  && !(Files.exists(greeting) && Files.readString(greeting).contains("Ctrl-C"))) {
                Thread.sleep(50);
              }
              Matcher printed =
                  Pattern.compile("(?s)Password +(\\w+).*(jdbc:\\S+)")
                      .matcher(Files.readString(greeting));
              assertThat(printed.find()).isTrue();
              try (Connection client =
                  DriverManager.getConnection(printed.group(2), null, printed.group(1))) {
                ResultSet count =
                    client
                        .createStatement()
                        .executeQuery("SELECT count(*) FROM N WHERE a < 5 OR b > 997");
                assertThat(count.next() ? count.getLong(1) : 0).isEqualTo(5190);
                server.toHandle().destroy();
                server.waitFor();
              } catch (SQLException e) {
                throw new IOException(e);
              }
            });
    assertThat(outcome.err()).isEqualTo("Stopped.\n");
    assertThat(outcome.code()).isZero();
  }

  @Test
  void aClosedPipeEndsTheQueryQuietly() throws Exception {
    Outcome outcome =
        Outcome.of(
            shell(
                newest,
                "sh \"$0\" query data 'SELECT x.id FROM N x, N y' --format csv | head -n 2"),
            "");
    assertThat(outcome.quietOutput()).isEqualTo("id\n0\n");
  }

  @Test
  void aSignalCancelsTheQueryAndKeepsTheOldOutput() throws Exception {
    Path output =
        Files.writeString(Files.createDirectory(folder.resolve("out")).resolve("r.csv"), "old");
    Outcome outcome =
        Outcome.of(
            shell(
                newest,
                "exec sh \"$0\" query data 'SELECT count(*) FROM N x, N y, N z WHERE x.id + y.id + z.id < 0' -o out/r.csv"),
            process -> {
              while (process.isAlive() && output.getParent().toFile().list().length == 1) {
                Thread.sleep(20);
              }
              // The JVM treats this as it does Ctrl-C, which a background job would ignore.
              process.toHandle().destroy();
            });
    assertThat(outcome.err()).isEqualTo("winnow: The query was cancelled.\n");
    assertThat(outcome.code()).isGreaterThan(128);
    assertThat(output).hasContent("old");
    assertThat(output.getParent().toFile().list()).containsExactly("r.csv");
  }

  private static ProcessBuilder shell(Jdk jdk, String commands) {
    ProcessBuilder builder =
        new ProcessBuilder("sh", "-c", commands, script.toString()).directory(folder.toFile());
    builder.environment().clear();
    builder
        .environment()
        .putAll(
            Map.of(
                "PATH", "/usr/bin:/bin",
                "JAVA_HOME", jdk.home().toString(),
                "WINNOW_CLASS_DATA", "off",
                "WINNOW_OPTS", "-Duser.home=. -Duser.language=tr"));
    return builder;
  }
}
