package io.winnow.test.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.winnow.test.Outcome;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Runs psql and Python's and ODBC's drivers as Debian ships them. One that is missing is skipped,
 * unless WINNOW_REQUIRE_CLIENTS is set.
 */
class DebianClientsTest {
  private static final String PYTHON = "/usr/bin/python3";

  @TempDir static Path folder;
  @AutoClose static TestServer server;

  @BeforeAll
  static void start() {
    server = new TestServer(TestServer.writeTables(folder));
  }

  private static void need(String... probe) throws InterruptedException {
    boolean isInstalled;
    try {
      isInstalled = Outcome.of(new ProcessBuilder(probe), "").code() == 0;
    } catch (IOException noSuchProgram) {
      isInstalled = false;
    }
    assumeTrue(isInstalled || System.getenv("WINNOW_REQUIRE_CLIENTS") != null, "not installed");
    assertThat(isInstalled).as(String.join(" ", probe)).isTrue();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "psycopg | import psycopg",
        "sqlalchemy | import sqlalchemy, psycopg2",
        "odbc | import pyodbc; assert 'PostgreSQL Unicode' in pyodbc.drivers()",
        "asyncpg | import asyncpg"
      })
  void aDriverListsDescribesQueriesAndCancels(String client, String probe) throws Exception {
    need(PYTHON, "-c", probe);
    String script = Path.of(getClass().getResource("clients.py").toURI()).toString();
    ProcessBuilder python =
        new ProcessBuilder(
            PYTHON,
            script,
            client,
            TestServer.HOST,
            Integer.toString(server.port()),
            TestServer.PASSWORD);
    assertThat(Outcome.of(python, "").quietOutput()).isEqualTo("passed\n");
  }

  private static ProcessBuilder psql(String... commands) {
    ProcessBuilder psql =
        new ProcessBuilder(
            "psql",
            "-XAt",
            "postgresql://winnow:%s@%s:%d/winnow"
                .formatted(TestServer.PASSWORD, TestServer.HOST, server.port()));
    Stream.of(commands).forEach(command -> psql.command().addAll(List.of("-c", command)));
    psql.environment().put("LC_ALL", "C.UTF-8");
    return psql;
  }

  @Test
  void psqlListsDescribesAndQueries() throws Exception {
    need("psql", "--version");
    String script =
        """
        \\l
        \\dn
        \\dt
        \\d items
        \\d+ many
        \\du
        \\df+ \\dT \\dx \\dd \\dp \\dt+
        \\set wanted 2
        \\set FETCH_COUNT 1
        SELECT name FROM items WHERE id <= :wanted ORDER BY id;
        SELECT price FROM items \\gdesc
        \\copy (SELECT id, tags FROM items WHERE ok) TO STDOUT CSV
        """;
    assertThat(Outcome.of(psql(), script).quietOutput())
        .containsSubsequence(
            "winnow|winnow|UTF8|C|C",
            "public|winnow",
            "public|items|table|winnow",
            "id|integer||not null",
            "price|numeric(9,2)",
            "tags|text[]",
            "n|bigint",
            "thé\njam\n",
            "price|numeric(9,2)",
            "1,\"{a,\"\"b c\"\"}\"");
  }

  @Test
  void ctrlCInPsqlCancels() throws Exception {
    need("psql", "--version");
    server.awaitConnections(0);
    Outcome outcome =
        Outcome.of(
            psql(TestServer.ENDLESS),
            process -> {
              server.awaitConnections(1);
              while (!process.waitFor(500, TimeUnit.MILLISECONDS)) {
                new ProcessBuilder("sh", "-c", "kill -INT " + process.pid()).start().waitFor();
              }
            });
    assertThat(outcome.err()).contains("canceling statement due to user request");
  }
}
