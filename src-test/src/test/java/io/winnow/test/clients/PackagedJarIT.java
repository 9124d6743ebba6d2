package io.winnow.test.clients;

import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.test.DuckDb;
import io.winnow.test.Outcome;
import io.winnow.test.TestFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.apache.arrow.memory.RootAllocator;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.apache.arrow.vector.ipc.ArrowStreamReader;
import org.duckdb.DuckDBAppender;
import org.duckdb.DuckDBConnection;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicContainer;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs clients on winnow-jdbc.jar in JVMs with no flags, in an awkward locale and zone. */
class PackagedJarIT {
  private static final String JDKS = "io.winnow.test.clients.Jdk#installed";
  private static final String TOOL_LIBRARIES = "test-classes|(assertj|h2)-.*";

  @TempDir static Path folder;
  private static String data;
  private static String jar;

  @BeforeAll
  static void writeData() throws IOException {
    jar = TestFiles.driverJar().toString();
    data = ClientData.write(folder.resolve("my data;v=2")).toString();
  }

  @TestFactory
  List<DynamicContainer> clientCases() throws Exception {
    List<DynamicContainer> runs = new ArrayList<>();
    for (Jdk jdk : Jdk.installed()) {
      Outcome outcome = jdk.run(Jdk.libraries(TOOL_LIBRARIES), SqlTool.class.getName(), jar, data);
      List<String> reports = List.of(outcome.out().split("(?m)^(?=passed |failed )"));
      List<DynamicTest> tests =
          new ArrayList<>(List.of(DynamicTest.dynamicTest("no noise", outcome::quietOutput)));
      for (String name : SqlTool.cases().stream().map(method -> method.getName()).toList()) {
        tests.add(
            DynamicTest.dynamicTest(
                name,
                () ->
                    assertThat(
                            reports.stream()
                                .filter(report -> report.contains("ed " + name))
                                .map(String::strip))
                        .containsExactly("passed " + name)));
      }
      runs.add(DynamicContainer.dynamicContainer(jdk.toString(), tests));
    }
    return runs;
  }

  @ParameterizedTest
  @MethodSource(JDKS)
  void aThreeLevelFilterOnRealFlightsGivesDuckDbsAnswer(Jdk jdk) throws Exception {
    Path flights = TestFiles.shared("real/flechette-flights.arrows");
    String sql =
        """
        SELECT count(*), sum(distance), min(delay) FROM "flechette-flights"
        WHERE (delay > 60 AND (distance < 300 OR "time" > 20.5))
           OR (distance > 1500 AND (delay < -20 OR ("time" < 7 AND delay <> 0)))""";
    List<String> expected;
    try (Connection duckDb = DuckDb.open()) {
      loadWithArrowJava(flights, duckDb);
      expected = ClientCases.rows(duckDb, sql);
    }
    assertThat(expected).singleElement().asString().matches("\\d{4}\\|.*");
    assertThat(
            jdk.run(
                    Jdk.libraries(TOOL_LIBRARIES),
                    SqlTool.class.getName(),
                    jar,
                    flights.toString(),
                    sql)
                .quietOutput()
                .lines())
        .isEqualTo(expected);
  }

  @ParameterizedTest
  @MethodSource(JDKS)
  void aPoolAndAQueryLibraryWorkBesideTheHostsOwnCalcite(Jdk jdk) throws Exception {
    List<String> classPath = Jdk.libraries("test-classes|(?!winnow-|duckdb).*\\.jar");
    classPath.add(0, jar);
    Outcome outcome = jdk.run(classPath, HostProgram.class.getName(), data);
    // Java 25 warns once, of the first caller of Unsafe. That may be the host's own protobuf.
    String err =
        outcome.err().contains("called by com.google.protobuf")
            ? outcome.err().replaceAll("WARNING: .*(Unsafe|protobuf).*\\R", "")
            : outcome.err();
    assertThat(new Outcome(outcome.code(), outcome.out(), err).quietOutput())
        .isEqualToIgnoringNewLines("done");
  }

  @ParameterizedTest
  @MethodSource(JDKS)
  void stockSqllineRunsAScript(Jdk jdk) throws Exception {
    List<String> classPath = Jdk.libraries("(sqlline|jline-(?!terminal-j)).*");
    classPath.add(jar);
    Path script =
        Files.writeString(
            folder.resolve("script.sql"),
            "!tables\n!columns N\n!dbinfo\nSELECT count(*) AS c\nFROM N WHERE a = 1 OR id < 0;\n");
    Outcome outcome =
        jdk.run(
            classPath,
            "sqlline.SqlLine",
            "-u",
            "jdbc:winnow:" + data,
            "-n",
            "",
            "-p",
            "",
            "--outputFormat=csv",
            "--historyFile=" + folder.resolve("history"),
            "--run=" + script);
    assertThat(outcome.out())
        .containsSubsequence(
            "'public','X','TABLE'", "'public','N','id','4','INTEGER'", "'c'", "'1000'");
    // The terminal library's own complaint, at having no terminal, is not about the driver.
    assertThat(outcome.err().replace("WARNING: Unable to create a system terminal", ""))
        .contains("1 row selected")
        .doesNotContainPattern("(?i)error|warn|exception|not supported");
    assertThat(outcome.code()).isZero();
  }

  @Test
  void theJarHoldsOnlyItsOwnNamesAndItsNotices() throws IOException {
    try (ZipFile zip = new ZipFile(jar)) {
      assertThat(
              zip.stream()
                  .filter(entry -> !entry.isDirectory())
                  .map(ZipEntry::getName)
                  .filter(name -> !name.startsWith("io/winnow/")))
          .allMatch(
              name ->
                  name.matches(
                      "META-INF/(MANIFEST.MF|.*(LICENSE|NOTICE|THIRD-PARTY).*|services/(io.winnow.*|java.sql.Driver))"))
          .contains("META-INF/LICENSE", "META-INF/NOTICE", "META-INF/THIRD-PARTY.txt");
      assertThat(zip.getInputStream(zip.getEntry("META-INF/services/java.sql.Driver")))
          .hasContent("io.winnow.jdbc.WinnowDriver");
    }
  }

  private static void loadWithArrowJava(Path file, Connection duckDb)
      throws IOException, SQLException {
    duckDb
        .createStatement()
        .execute(
            "CREATE TABLE \"flechette-flights\" (delay SMALLINT, distance SMALLINT, time REAL)");
    try (RootAllocator allocator = new RootAllocator();
        ArrowStreamReader reader = new ArrowStreamReader(Files.newInputStream(file), allocator);
        DuckDBAppender appender =
            duckDb.unwrap(DuckDBConnection.class).createAppender("main", "flechette-flights")) {
      while (reader.loadNextBatch()) {
        VectorSchemaRoot batch = reader.getVectorSchemaRoot();
        for (int row = 0; row < batch.getRowCount(); row++) {
          appender.beginRow();
          appender.append((short) batch.getVector(0).getObject(row));
          appender.append((short) batch.getVector(1).getObject(row));
          appender.append((float) batch.getVector(2).getObject(row));
          appender.endRow();
        }
      }
    }
  }
}
