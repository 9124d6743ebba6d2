package io.winnow.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Field;
import io.winnow.store.internal.write.ArrowFiles;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CommandsTest {
  private static final String ENDLESS =
      "SELECT count(*) FROM n a, n b, n c WHERE a.v + b.v + c.v < 0";

  private record Outcome(int code, String out, String err) {}

  @TempDir Path folder;
  private byte[] input = {};
  private Set<String> terminals = Set.of();

  @BeforeEach
  void writeTables() {
    ArrowFiles.write(
        folder.resolve("t.arrow"),
        List.of(new Field("id", DataType.INTEGER, false), new Field("s", DataType.TEXT, true)),
        List.of(
            List.of(-1, "=1+1"),
            List.of(20, "東京"),
            List.of(3, "a,\"b\"\n\033"),
            List.of(4, ""),
            Arrays.asList(5, null)));
    ArrowFiles.write(
        folder.resolve("n.arrow"),
        List.of(new Field("v", DataType.INTEGER, false)),
        IntStream.range(0, 50_000).mapToObj(List::of).toList());
  }

  @Test
  void aTableIsAlignedAndShowsControlCharacters() {
    assertThat(query("SELECT s, id FROM t"))
        .isEqualTo(
            new Outcome(
                0,
                """
                s              id
                -------------  --
                =1+1           -1
                東京           20
                a,"b"\\n\\u001b   3
                                4
                NULL            5
                (5 rows)
                """,
                ""));
  }

  @Test
  void aFileThatIsLeftOutIsNamed() throws IOException {
    Files.move(
        folder.resolve("t.arrow"), Files.createDirectory(folder.resolve("t")).resolve("1.arrow"));
    Files.writeString(folder.resolve("t/2.arrow.gz"), "");
    Files.writeString(folder.resolve("sales.parquet"), "");
    Outcome counted = query("SELECT count(*) AS n FROM t", "--format", "csv");
    assertThat(counted.out).isEqualToIgnoringNewLines("n5");
    assertThat(counted.err).contains("warning", "2.arrow.gz is left out").doesNotContain("sales");
    assertThat(run("tables", folder.toString()).out)
        .contains("2.arrow.gz is left out", "sales.parquet is left out");
    assertThat(query("SELECT * FROM sales").err).contains("read_parquet");
  }

  @Test
  void csvTellsNullFromEmptyAndGuardsOnlyOnRequest() {
    assertThat(query("SELECT * FROM t", "--format", "csv").out)
        .isEqualTo("id,s\n-1,=1+1\n20,東京\n3,\"a,\"\"b\"\"\n\033\"\n4,\"\"\n5,\n");
    assertThat(
            query(
                    "SELECT id, s AS \"@s\", ' +x' AS p FROM t LIMIT 1",
                    "--format",
                    "CSV",
                    "--guard-formulas")
                .out)
        .isEqualTo("\"id\",\"'@s\",\"p\"\n-1,\"'=1+1\",\"' +x\"\n");
  }

  @Test
  void jsonKeepsNestingAndRepeatedLabels() {
    String sql =
        "SELECT id, s AS id, ARRAY[id, NULL] AS l, CAST('NaN' AS DOUBLE) AS d FROM t WHERE id = 20";
    assertThat(query(sql, "--format", "json").out)
        .isEqualTo("[\n{\"id\":20,\"id_2\":\"東京\",\"l\":[20,null],\"d\":\"NaN\"}\n]\n");
    assertThat(query("SELECT * FROM t WHERE id = 0", "--format", "json").out).isEqualTo("[]\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"copy.arrow", "copy.arrows"})
  void arrowOutputReadsBack(String name) {
    String rows = "SELECT v FROM n WHERE mod(v, 3) = 0 OR v > 30000";
    assertThat(query(rows, "--output", folder.resolve(name).toString()))
        .isEqualTo(new Outcome(0, "", ""));
    assertThat(query("SELECT v FROM copy")).isEqualTo(query(rows));
  }

  @Test
  void outputIsReplacedOnlyOnSuccess() throws IOException {
    Path output =
        Files.writeString(Files.createDirectory(folder.resolve("out")).resolve("r.csv"), "old");
    assertThat(query("SELECT 1 / (v - 49999) FROM n", "-o", output.toString()).code).isEqualTo(1);
    assertThat(output).hasContent("old");
    assertThat(query("SELECT 1 AS x", "-o", output.toString()).code).isZero();
    assertThat(output).hasContent("x\n1\n");
    assertThat(output.getParent().toFile().list()).containsExactly("r.csv");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void scriptsComeFromAFileOrStandardInput(String charset) throws IOException {
    input =
        "\uFEFF-- one\r\nSELECT id\r\nFROM t WHERE s = '東京';\r\nSELECT 7 AS n;\r\n"
            .getBytes(charset);
    Outcome expected = new Outcome(0, "id\n--\n20\n(1 row)\n\nn\n-\n7\n(1 row)\n", "");
    assertThat(query()).isEqualTo(expected);
    assertThat(query("--file", Files.write(folder.resolve("é; x.sql"), input).toString()))
        .isEqualTo(expected);
  }

  @Test
  void anArgumentMayStartWithAComment() {
    for (String comment : List.of("-- a = 1", "--note")) {
      assertThat(query(comment + "\nSELECT 1 AS x", "--format=csv").out).isEqualTo("x\n1\n");
    }
  }

  @Test
  void eachFailureIsOneMessageWithItsExitCode() throws IOException {
    Files.writeString(folder.resolve("bad.arrow"), "id,s\n1,2\n");
    assertFails(3, "nowhere", run("query", folder.resolve("nowhere").toString(), "SELECT 1"));
    assertFails(3, "bad.arrow", query("SELECT * FROM bad"));
    assertFails(3, "no file", query("--file", "missing.sql"));
    assertFails(
        3, "folder does not exist", query("SELECT 1", "-o", folder.resolve("no/x.csv").toString()));
    assertFails(1, "idd", query("SELECT idd FROM t"));
    assertFails(2, "Did you mean \"threads\"", query("SELECT 1", "-O", "thread=2"));
    assertFails(2, "--formt", query("SELECT 1", "--formt", "csv"));
    assertFails(2, "no query", query("-"));
    assertFails(2, "in quotes", query("SELECT", "1"));
    assertFails(2, "before the SQL", run("query", "SELECT 1"));
    assertFails(
        2, "no .parquet files", query("SELECT 1", "-o", folder.resolve("x.parquet").toString()));
    assertFails(3, "bad.arrow", run("query", folder.resolve("bad.arrow").toString(), "SELECT 1"));
    String script = Files.writeString(folder.resolve("s.sql"), "-- a\nSELECT\n nope").toString();
    assertFails(1, "s.sql: Line 3, column 2", query("--file", script));
    assertFails(2, "2 queries", query("SELECT 1; SELECT 2", "--format", "csv"));
    terminals = Set.of("out");
    assertFails(2, "binary", query("SELECT 1", "--format", "arrow"));
  }

  @Test
  void longWorkShowsProgressOnATerminalAndTimesOut() {
    terminals = Set.of("err");
    Outcome outcome = query(ENDLESS, "--timeout", "2.5");
    assertThat(outcome.code).isEqualTo(124);
    assertThat(outcome.err).containsSubsequence("Ctrl-C cancels", " \rwinnow: ", "time-out");
  }

  @Test
  void tablesListsTheGoodAndReportsTheDamaged() throws IOException {
    assertThat(run("tables", folder.toString(), "--columns").out)
        .containsPattern("t +id +INTEGER NOT NULL");
    Files.writeString(folder.resolve("bad.arrow"), "x");
    Outcome outcome = run("tables", folder.toString());
    assertThat(outcome.out).containsPattern("n +1 +50000\nt +2 +5\n");
    assertThat(outcome.err).contains("bad.arrow");
    assertThat(outcome.code).isEqualTo(3);
  }

  @Test
  void theDemoShowsEachPredicateAndKeepsItsSample() {
    String sample = folder.resolve("demo").toString();
    Outcome first = run("demo", sample, "--rows", "20000");
    assertThat(first.code).isZero();
    assertThat(first.out)
        .containsSubsequence(
            "Wrote 20,000",
            "(5 rows)",
            "rows seen",
            "status >= 500",
            "would be 120,000",
            "Try next");
    assertThat(run("demo", sample).out).startsWith("Using");
  }

  private static void assertFails(int code, String message, Outcome outcome) {
    assertThat(outcome.err)
        .startsWith("winnow: ")
        .contains(message)
        .doesNotContain("Exception", "\tat ");
    assertThat(outcome.out).isEmpty();
    assertThat(outcome.code).as(outcome.err).isEqualTo(code);
  }

  @Test
  void anUnknownCommandFailsEvenWithHelp() {
    for (String[] args :
        new String[][] {
          {"qeury", "--help"}, {"--help", "qeury"}, {"help", "qeury"}, {"qeury", "-V"}
        }) {
      Outcome outcome = run(args);
      assertThat(outcome.code).isEqualTo(2);
      assertThat(outcome.err).contains("qeury");
    }
    assertThat(run("serve", "--help").out).contains("--tls-cert");
  }

  @Test
  void anErrorThatEndsInBrokenPipeIsPrinted() {
    Outcome outcome = query("SELECT regexp_like('a', '(Broken pipe')");
    assertThat(outcome.err).contains("Broken pipe");
    assertThat(outcome.code).isEqualTo(1);
  }

  @Test
  void theShellListsDescribesHelpsAndExits() {
    Outcome outcome = shell("show tables\nDESCRIBE t;\nhelp\nexit;\nSELECT 'never';");
    assertThat(outcome.out)
        .containsSubsequence("| n ", "| t ", "| id ", "INTEGER", "!quit")
        .doesNotContain("never");
    assertThat(outcome.code).isZero();
    assertThat(shell("SELECT 'open").code).isEqualTo(1);
  }

  @Test
  void theShellKeepsPipedLiteralsAsTyped() {
    String typed = "a\t!x\\\n  -- b; \n\nexit\n!quit\n# c\n";
    assertThat(
            shell(
                    "!outputformat tsv\n# a note\nSELECT '"
                        + typed
                        + "' AS a, $$it's;$$ AS b, 'c\\' AS c; SELECT 2 AS d -- last")
                .out)
        .contains(typed, "it's;", "c\\", "\"2\"");
  }

  @Test
  void theShellSpellsOutControlCharactersAndCutsNothingInAPipe() {
    String out =
        shell(
                "SELECT s, chr(155) || chr(127) || chr(8238) AS \"\033\", repeat('w', 200) || '.' FROM t WHERE id = 3;")
            .out;
    assertThat(out)
        .containsIgnoringCase("a,\"b\"\\n\\u001b")
        .containsIgnoringCase("\\u009b\\u007f\\u202e")
        .contains("w.")
        .doesNotContain("\033");
  }

  @Test
  void serveRefusesUnsafeOrWrongArgumentsBeforeItListens() throws IOException {
    Path empty = Files.writeString(folder.resolve("password"), "\n");
    Map.of(
            List.of("--host", "0.0.0.0", "--password-file", empty.toString()), "--allow-plaintext",
            List.of("--tls-cert", "a.pem"), "both",
            List.of("--password-file", empty.toString()), "one line",
            List.of("--port", "70000"), "--port",
            List.of("-O", "dialect=winnow"), "always postgresql")
        .forEach(
            (flags, words) -> {
              Outcome outcome =
                  run(
                      Stream.concat(Stream.of("serve", folder.toString()), flags.stream())
                          .toArray(String[]::new));
              assertThat(outcome.err).contains(words);
              assertThat(outcome.code).isEqualTo(2);
            });
  }

  private Outcome shell(String script) {
    input = script.getBytes(StandardCharsets.UTF_8);
    return run("shell", folder.toString());
  }

  private Outcome query(String... args) {
    return run(
        Stream.concat(Stream.of("query", folder.toString()), Stream.of(args))
            .toArray(String[]::new));
  }

  private Outcome run(String... args) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    StringWriter err = new StringWriter();
    Console console =
        new Console(
            new ByteArrayInputStream(input),
            out,
            new PrintWriter(err, true),
            terminals,
            new Interrupt());
    return new Outcome(
        WinnowCommand.run(console, args), out.toString(StandardCharsets.UTF_8), err.toString());
  }
}
