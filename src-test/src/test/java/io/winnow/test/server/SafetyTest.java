package io.winnow.test.server;

import static io.winnow.test.server.TestServer.refusal;
import static io.winnow.test.server.TestServer.rows;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Field;
import io.winnow.core.internal.type.Kind;
import io.winnow.server.internal.ServerLimits;
import io.winnow.server.internal.auth.TlsIdentity;
import io.winnow.store.internal.write.ArrowFiles;
import io.winnow.test.Leaks;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Logins, limits, and clients that stall or vanish. */
@Timeout(120)
class SafetyTest {
  private static final Duration BRIEF = Duration.ofMillis(400);
  private static final Duration LONG = Duration.ofMinutes(5);

  @TempDir static Path folder;
  @AutoClose static TestServer server;

  @BeforeAll
  static void start() {
    server = new TestServer(TestServer.writeTables(folder));
  }

  private static TestServer limited(int connections, Duration loginTime, Duration stallTime) {
    return new TestServer(
        folder,
        new ServerLimits(connections, 20_000, loginTime, stallTime),
        null,
        TestServer.PASSWORD);
  }

  private static void assertLastWords(WireClient client, String state) throws IOException {
    try (client) {
      WireClient.Message last = client.afterRows();
      assertThat(last.field('S') + " " + last.field('C')).isEqualTo("FATAL " + state);
      assertThat(client.read()).isNull();
    }
  }

  @Test
  void aWrongPasswordGetsNothing() throws IOException {
    refusal(() -> server.connect("password=Sesame"), "28P01");
    refusal(() -> server.connect("user=postgres"), "28P01");
    refusal(
        () ->
            DriverManager.getConnection(
                "jdbc:postgresql://127.0.0.1:%d/other?user=winnow&password=sesame"
                    .formatted(server.port())),
        "3D000");
    WireClient hasty = new WireClient(server.port()).startup("winnow").query("TABLE items");
    assertThat(hasty.read().text()).endsWith("SCRAM-SHA-256\0\0");
    assertLastWords(hasty, "08P01");
    assertThat(server.log())
        .anyMatch(line -> line.contains("wrong user or password"))
        .noneMatch(line -> line.contains("esame"));
  }

  @Test
  void aPasswordIsNormalisedAsClientsDoIt() throws Exception {
    String password = "Ⅸ\u00a0pa\u0301ss";
    try (TestServer own = new TestServer(folder, ServerLimits.DEFAULT, null, password)) {
      refusal(() -> own.connect(""), "28P01");
      own.connect("password=" + URLEncoder.encode("IX páss", UTF_8)).close();
    }
  }

  @Test
  void tlsCanBeRequiredVerifiedAndBoundToTheLogin(@TempDir Path keys) throws Exception {
    Path pem = TestCertificates.write(keys, "EC");
    try (TestServer secure =
            new TestServer(
                folder, ServerLimits.DEFAULT, TlsIdentity.read(pem, pem), TestServer.PASSWORD);
        Connection connection =
            secure.connect(
                "sslmode=verify-full&channelBinding=require&sslrootcert="
                    + keys.resolve("EC.crt"));
        Statement statement = connection.createStatement()) {
      assertThat(rows(connection, "TABLE many")).hasSize(TestServer.MANY_ROWS);
      statement.setQueryTimeout(1);
      refusal(() -> statement.execute(TestServer.ENDLESS), "57014");
      refusal(() -> secure.connect("sslmode=disable"), "28000");
      assertLastWords(
          new WireClient(secure.port()).opening(1234 << 16 | 5679).startup("winnow"), "08P01");
    }
    Path other = TestCertificates.write(keys, "RSA");
    assertThat(TlsIdentity.read(other, other).channelBinding()).hasSize(32);
    assertThatThrownBy(() -> TlsIdentity.read(pem, other))
        .hasMessageContaining("does not hold the key");
    assertThatThrownBy(() -> TlsIdentity.read(pem, keys.resolve("EC.crt")))
        .hasMessageContaining("no private key");
  }

  @Test
  void whatIsNotTheProtocolIsRefused() throws IOException {
    assertLastWords(new WireClient(server.port()).raw("GET / HTTP/1.1\r\n\r\n"), "08P01");
    assertLastWords(new WireClient(server.port()).opening(2 << 16), "0A000");
    assertLastWords(server.login().send('?'), "08P01");
    try (WireClient newer =
        new WireClient(server.port()).opening(3 << 16 | 2, "user", "winnow", "_pq_.x", "1", "")) {
      assertThat(newer.read().body()).isEqualTo(WireClient.bytes(3 << 16, 1, "_pq_.x"));
      assertThat(newer.read().type()).isEqualTo('R');
    }
  }

  @Test
  void limitsRefuseAtOnce() throws Exception {
    try (TestServer small = limited(2, LONG, LONG);
        WireClient first = small.login()) {
      WireClient second = small.login();
      refusal(() -> small.connect(""), "53300");
      first.query(TestServer.TORRENT).read();
      first.cancel(true);
      assertThat(first.afterRows()).hasToString("E 57014");
      // Only the length is sent, so the refusal cannot have waited for the rest.
      assertLastWords(second.raw('Q', 20_001), "54000");
      small.awaitConnections(1);
      try (Connection third = small.connect("")) {
        third.setAutoCommit(false);
        for (int i = 0; i < 100; i++) {
          rows(third, "DECLARE c" + i + " CURSOR FOR SELECT 1");
        }
        refusal(() -> rows(third, "DECLARE more CURSOR FOR SELECT 1"), "54000");
      }
    }
    try (TestServer impatient = limited(2, BRIEF, LONG)) {
      assertLastWords(new WireClient(impatient.port()), "57014");
    }
  }

  @Test
  void silentSocketsLockNoOneOut() throws Exception {
    List<WireClient> silent = new ArrayList<>();
    try (TestServer small = limited(1, LONG, LONG)) {
      while (silent.size() < 300) {
        silent.add(new WireClient(small.port()));
      }
      small.login().close();
      assertLastWords(silent.get(0), "53300");
    } finally {
      for (WireClient client : silent) {
        client.close();
      }
    }
  }

  @Test
  void aClientThatStallsHoldsNothingForLong() throws Exception {
    try (TestServer strict = limited(5, LONG, BRIEF);
        WireClient idle = strict.login()) {
      try (WireClient deaf = strict.login()) {
        deaf.query(TestServer.TORRENT).read();
        strict.awaitConnections(1);
      }
      assertLastWords(strict.login().raw('Q', 100, "SELECT"), "08P01");
      idle.query("BEGIN; DECLARE c CURSOR FOR " + TestServer.TORRENT + "; FETCH c").untilReady();
      Thread.sleep(BRIEF.multipliedBy(4).toMillis());
      assertThat(idle.query("FETCH c").afterRows().field('M')).contains("nothing was fetched");
    }
    Leaks.assertNoneUnder(folder);
  }

  @Test
  void aClientThatVanishesStopsItsQuery() throws Exception {
    try (TestServer own = new TestServer(folder)) {
      for (String sql : List.of(TestServer.ENDLESS, TestServer.TORRENT)) {
        WireClient client = own.login();
        client.query("SELECT 1").query(sql).query(sql).untilReady();
        client.drop();
        own.awaitConnections(0);
      }
      Leaks.assertNoneUnder(folder);
    }
  }

  @Test
  void aCancelNeedsItsSecretAndSparesTheNextQuery() throws IOException {
    try (WireClient client = server.login()) {
      client.cancel(true);
      client.query("SELECT pg_sleep(0.3)").flush().cancel(false);
      assertThat(client.untilReady().toString()).contains("C SELECT 1");
    }
  }

  @Test
  void closingTellsEachClientWhy() throws IOException {
    TestServer own = new TestServer(folder);
    WireClient idle = own.login();
    WireClient busy = own.login().query(TestServer.ENDLESS).flush();
    own.close();
    assertLastWords(idle, "57P01");
    assertLastWords(busy, "57P01");
  }

  @Test
  void aClientCannotWriteOrSetOptions() throws SQLException {
    try (Connection connection = server.connect("")) {
      for (String sql :
          List.of("DELETE FROM items", "COPY items TO 'items.csv'", "COPY items FROM STDIN")) {
        refusal(() -> rows(connection, sql), "25006");
      }
      for (String sql :
          List.of(
              "SET memoryLimit = '9GB'",
              "SET winnow.threads = 9",
              "SELECT set_config('cacheSize', '0', false)")) {
        assertThat(refusal(() -> rows(connection, sql), "42704")).hasMessageContaining("-O");
      }
      refusal(() -> rows(connection, "TABLE \"../" + folder.getFileName() + "/items\""), "42P01");
      refusal(() -> server.connect("options=-c%20memoryLimit=9GB"), "22023");
    }
  }

  @Test
  void noErrorOrWarningShowsAServerPath(@TempDir Path root) throws Exception {
    Path data = Files.createDirectories(root.resolve("private place/data"));
    Files.writeString(data.resolve("bad.arrow"), "not Arrow at all");
    for (DataType type : List.of(DataType.TEXT, DataType.INTEGER)) {
      ArrowFiles.write(
          Files.createDirectories(data.resolve("mixed")).resolve(type + ".arrow"),
          List.of(new Field("v", type, true)),
          List.of(List.of(type.kind() == Kind.TEXT ? "a" : 1)));
    }
    Files.writeString(data.resolve("sheet.csv"), "a,b");
    Path model =
        Files.writeString(
            Files.createDirectory(root.resolve("models")).resolve("m.json"),
            """
        {"version": "1.0", "schemas": [{"name": "s", "type": "custom", "operand": {"directory": "../private place/data"},
          "factory": "io.winnow.adapter.WinnowSchemaFactory"}]}""");
    for (Path served : List.of(data, model)) {
      try (TestServer own =
              new TestServer(served, ServerLimits.DEFAULT, null, TestServer.PASSWORD);
          WireClient client = own.login()) {
        Map.of("bad", "bad.arrow", "mixed", "INTEGER.arrow", "sheet", "sheet.csv")
            .forEach(
                (table, file) ->
                    assertThat(said(client, "TABLE " + table))
                        .contains(file)
                        .doesNotContain("private", "place", root.getFileName().toString()));
        assertThat(said(client, "SELECT '/api/v1/x'::int")).contains("/api/v1/x");
        assertThat(said(client, "SELECT count(*) FROM information_schema.columns"))
            .contains("SELECT 1");
        assertThat(own.log()).anyMatch(line -> line.contains("private place"));
      }
    }
  }

  private static String said(WireClient client, String sql) {
    try {
      return client.query(sql).untilReady().stream()
          .map(WireClient.Message::text)
          .collect(Collectors.joining());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
