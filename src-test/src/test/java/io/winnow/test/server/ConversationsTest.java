package io.winnow.test.server;

import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.test.ArrowCopies;
import io.winnow.test.PostgresServer;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the same conversations with PostgreSQL and with Winnow, and compares every message. */
class ConversationsTest {
  @TempDir static Path folder;
  @AutoClose static PostgresServer postgres;
  @AutoClose static TestServer winnow;

  private interface Conversation {
    void hold(WireClient client, List<WireClient.Message> heard) throws IOException;
  }

  @BeforeAll
  static void start() throws Exception {
    postgres = new PostgresServer();
    postgres.execute("CREATE TABLE t AS SELECT n, 'v' || n AS s FROM generate_series(1, 5) n");
    ArrowCopies.write(postgres.in("UTC"), "t", folder);
    winnow = new TestServer(folder);
  }

  private static List<String> transcript(WireClient client, Conversation conversation)
      throws IOException {
    try (client) {
      List<WireClient.Message> heard = new ArrayList<>();
      conversation.hold(client, heard);
      return heard.stream().map(Object::toString).toList();
    }
  }

  private static List<String> compare(Conversation conversation) throws IOException {
    List<String> expected =
        transcript(new WireClient(postgres.port()).login("postgres"), conversation);
    assertThat(String.join("\n", transcript(winnow.login(), conversation)))
        .isEqualTo(String.join("\n", expected));
    return expected;
  }

  /** Each part between two bars is one message. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "| ; | -- nothing | SELECT n FROM t WHERE false",
        "SELECT 1; SELECT ';' AS s; SELECT 1 / (n - 1) FROM t WHERE n = 1; SELECT 3 | SELECT 4",
        "BEGIN | BEGIN | SELECT nope | SELECT 1 | SHOW timezone | COMMIT | COMMIT | ROLLBACK",
        "START TRANSACTION ISOLATION LEVEL REPEATABLE READ, READ ONLY | SHOW transaction_isolation | COMMIT AND CHAIN | END | SHOW TRANSACTION ISOLATION LEVEL",
        "SAVEPOINT a | BEGIN; SET application_name = 'x'; SAVEPOINT a; SET application_name = 'y' | TABLE nope | ROLLBACK TO a | RELEASE a | RELEASE a | ABORT",
        "SET TIME ZONE 'asia/kolkata' | SELECT timestamptz '2020-01-01 00:00Z' | BEGIN; SET LOCAL timezone TO -7 | SELECT timestamptz '2020-01-01 00:00Z' | COMMIT | RESET timezone",
        "SET timezone = 'GMT+3' | SELECT timestamptz '2020-01-01 00:00Z' | SET TIME ZONE INTERVAL '+05:30' HOUR TO MINUTE | SET timezone = 'Mars'",
        "SET application_name = 'a'; SELECT nope | SHOW application_name | SELECT set_config('application_name', 'b', false) | RESET ALL",
        "SET my.own = 5 | SHOW my.own | SET nope = 1 | SHOW nope | SET server_version = '9'",
        "SET search_path = nowhere | TABLE t | SELECT count(*) FROM public.t | SET search_path TO nowhere, 'public' | SHOW search_path | SELECT count(*), current_schema()::text FROM t",
        "SET statement_timeout = 90000 | SHOW statement_timeout | SET statement_timeout = '0.2s' | SELECT 1 FROM pg_sleep(100) | SET statement_timeout = 'soon'",
        "PREPARE a (int, text) AS SELECT $1 + 1, $2 | EXECUTE a (1, 'b') | PREPARE a AS SELECT 1 | BEGIN; DISCARD ALL | ROLLBACK | DISCARD ALL | EXECUTE a (1, 'b') | DEALLOCATE a | DEALLOCATE ALL",
        "DECLARE c CURSOR FOR TABLE t | BEGIN; DECLARE c CURSOR FOR SELECT n FROM t ORDER BY n | FETCH 2 FROM c | MOVE c | FETCH ALL IN c | FETCH c | COMMIT | FETCH c",
        "DECLARE c BINARY NO SCROLL CURSOR WITH HOLD FOR SELECT n FROM t ORDER BY n | FETCH FORWARD 1 c | CLOSE c | CLOSE c | CLOSE ALL; UNLISTEN *",
        "COPY t (s) TO STDOUT | COPY (SELECT E'a\\tb\\\\', NULL::text, '') TO STDOUT | COPY (SELECT 'a;\"' AS \"x;\", NULL::int, '') TO STDOUT (FORMAT csv, HEADER, DELIMITER ';')",
        "SET intervalstyle = iso_8601 | SELECT interval '1 day 2 hours 0.5 seconds', interval '-14 months', interval '0', interval '-90 minutes'",
        "SELECT $1 | SELECT 'x'::int | SELEC 1"
      })
  void simpleQueries(String messages) throws IOException {
    compare(
        (client, heard) -> {
          for (String sql : messages.split("\\|", -1)) {
            // PostgreSQL describes a result even if it then fails, where Winnow may know sooner.
            List<WireClient.Message> answer = client.query(sql).untilReady();
            boolean fails = answer.stream().anyMatch(message -> message.type() == 'E');
            answer.stream().filter(message -> !fails || message.type() != 'T').forEach(heard::add);
          }
        });
  }

  @Test
  void aPortalGivesItsRowsInParts() throws IOException {
    compare(
        (client, heard) -> {
          heard.addAll(client.query("BEGIN").untilReady());
          client.parse("s", "SELECT n, s FROM t WHERE n > $1 ORDER BY n").send('D', 'S', "s");
          heard.addAll(
              client
                  .bind("a", "s", false, "1")
                  .bind("b", "s", true, "3")
                  .execute("a", 2)
                  .execute("b", 1)
                  .sync());
          heard.addAll(
              client
                  .send('C', 'S', "s")
                  .execute("a", 2)
                  .execute("a", 2)
                  .execute("b", 0)
                  .execute("b", 0)
                  .sync());
          heard.addAll(client.query("COMMIT").untilReady());
          heard.addAll(client.execute("a", 0).sync());
        });
  }

  @Test
  void anErrorSkipsToTheSync() throws IOException {
    compare(
        (client, heard) -> {
          heard.addAll(client.parse("", "TABLE nope").bind("", "", false).execute("", 0).sync());
          heard.addAll(client.parse("", "SELECT 1; SELECT 2").sync());
          heard.addAll(client.parse("s", "SELECT $1::int").parse("s", "SELECT 1").sync());
          heard.addAll(client.bind("", "s", false).sync());
          heard.addAll(client.bind("", "s", false, "one").execute("", 0).sync());
          heard.addAll(client.bind("", "s", false, (Object) new byte[5]).sync());
          heard.addAll(client.bind("", "none", false).send('C', 'P', "none").sync());
          heard.addAll(client.send('C', 'P', "none").send('D', 'P', "none").sync());
          heard.addAll(client.send('Q', new byte[] {(byte) 0xff, 0}).untilReady());
          heard.addAll(client.send('B', "").sync());
          heard.addAll(client.run("", false));
          heard.addAll(client.run("SET application_name = 'x'", false));
        });
  }

  @Test
  void flushSendsWhatIsReady() throws IOException {
    compare(
        (client, heard) -> {
          client.parse("", "SELECT 1").send('D', 'S', "").send('H');
          heard.addAll(List.of(client.read(), client.read(), client.read()));
        });
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT s FROM t WHERE n = $1 AND s LIKE $2 LIMIT $3",
        "SELECT $2::date + n, $1::text FROM t WHERE n IN ($3, $3, 7)",
        "SELECT n FROM t WHERE n = ANY ($1) OR n BETWEEN $2 AND $3::bigint",
        "SELECT coalesce($1, n), CASE WHEN $2 THEN $3::float8 END, lower($4) FROM t"
      })
  void parametersGetTheirTypes(String sql) throws IOException {
    compare((client, heard) -> heard.addAll(client.parse("", sql).send('D', 'S', "").sync()));
  }

  /** Each value is read from a literal, and then sent back in both formats, typed and untyped. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      quoteCharacter = '`',
      textBlock =
          """
      bool        ~ 16   ~ t | f
      int2        ~ 21   ~ -32768 | 7
      int4        ~ 23   ~ -2147483648 | 0 | 1000000000
      int8        ~ 20   ~ -9223372036854775808 | 9223372036854775807
      float4      ~ 700  ~ 0.1 | 1234567 | -0 | NaN | -Infinity | 3.4028235e38 | 0.0001 | 1e-05
      float8      ~ 701  ~ 0.1 | 100000000000000 | 1e15 | -1.7976931348623157e308 | Infinity | 0.00012 | 12345678.5 | 5e-324
      numeric(38,9) ~ 1700 ~ 0 | -0.000000001 | 10000 | 12345678901234567890123456789.123456789
      numeric(5,2) ~ 1700 ~ 0.05 | -999.99
      text        ~ 25   ~ thé 東京😀 | a'b"c\\d
      bytea       ~ 17   ~ \\x | \\x00ff7f
      date        ~ 1082 ~ 2024-02-29 | 0001-01-01 | 1969-12-31 | 12345-06-07
      time        ~ 1083 ~ 00:00:00 | 23:59:59.999999 | 01:02:03.5
      timestamp   ~ 1114 ~ 1969-12-31 23:59:59.999999 | 2000-01-01 00:00:00 | 9999-12-31 23:59:59.12
      timestamptz ~ 1184 ~ 2024-03-10 07:00:00+00 | 1850-01-01 00:00:00+00 | 2024-11-03 01:30:00.25-04
      interval    ~ 1186 ~ 00:00:00 | 3 days 04:05:06.789 | -1 days -00:00:01 | 1 year 2 mons | -5 mons
      uuid        ~ 2950 ~ a0eebc99-9c0b-4ef8-bb6d-6bb9bd380a11
      uuid[]      ~ 2951 ~ {a0eebc99-9c0b-4ef8-bb6d-6bb9bd380a11,NULL}
      oid         ~ 26   ~ 0 | 4294967295
      int4[]      ~ 1007 ~ {} | {1,NULL,-3}
      text[]      ~ 1009 ~ {a,"","NULL",NULL,"b c","{,}","\\"\\\\"}
      float8[]    ~ 1022 ~ {NaN,1.5}
      timestamptz[] ~ 1185 ~ {"2024-07-01 00:00:00+00"}
      bytea[]     ~ 1001 ~ {"\\\\x00"}
      bool[]      ~ 1000 ~ {t,f}
      """)
  void valuesRoundTrip(String type, int oid, String values) throws IOException {
    List<String> heardFromBoth =
        compare(
            (client, heard) -> {
              client.query("SET timezone = 'America/New_York'").untilReady();
              for (String value : values.split(" \\| ")) {
                String literal = "SELECT '%s'::%s AS v".formatted(value.replace("'", "''"), type);
                heard.addAll(client.run(literal, false));
                heard.addAll(client.run(literal, true));
                byte[] binary = heard.get(heard.size() - 3).cells().get(0);
                for (Object sent : Arrays.asList(value, binary, null)) {
                  for (boolean isBinary : List.of(false, true)) {
                    heard.addAll(
                        client
                            .parse("", "SELECT $1", oid)
                            .send('D', 'S', "")
                            .bind("", "", isBinary, sent)
                            .execute("", 0)
                            .sync());
                    heard.addAll(client.run("SELECT $1::" + type + " AS v", isBinary, sent));
                  }
                }
              }
            });
    assertThat(heardFromBoth).noneMatch(message -> message.startsWith("E"));
  }

  @Test
  void anIntervalMayHaveMonthsAndDays() throws IOException {
    compare(
        (client, heard) -> {
          for (Object value : List.of("1 year -3 days 04:05:06.7", WireClient.bytes(0, 5, 2, 1))) {
            for (boolean isBinary : List.of(false, true)) {
              heard.addAll(
                  client
                      .parse("", "SELECT $1 AS i, timestamp '2024-01-31' + $1 AS t", 1186)
                      .bind("", "", isBinary, value)
                      .send('D', 'P', "")
                      .execute("", 0)
                      .sync());
            }
          }
        });
  }

  @Test
  void datesBeforeTheCommonEraAndBinaryCopy() throws IOException {
    compare(
        (client, heard) -> {
          heard.addAll(
              client.run(
                  "SELECT date '0001-01-01' - 400 AS d, timestamp '0001-01-01' - interval '1 second' AS t",
                  false));
          // PostgreSQL sends the header with the first row.
          ByteArrayOutputStream data = new ByteArrayOutputStream();
          client.query("COPY t TO STDOUT (FORMAT binary)").untilReady().stream()
              .filter(message -> message.type() == 'd')
              .forEach(message -> data.writeBytes(message.body()));
          heard.add(new WireClient.Message('d', data.toByteArray()));
        });
  }

  @Test
  void typesThatPostgresLacksComeAsItsNearest() throws IOException {
    String sql =
        """
        SELECT 7::tinyint AS a, '1969-12-31 23:59:59.999999999'::timestamp(9) AS b, ARRAY[ARRAY[1], ARRAY[2, NULL]] AS c,
          MAP['k"', timestamptz '2020-01-01 00:00Z'] AS d, ROW(true, 'NaN'::float8, 1.50) AS e""";
    try (WireClient client = winnow.login()) {
      assertThat(client.run(sql, false).stream().map(Object::toString))
          .contains(
              "T [a:21:0, b:1114:0, c:114:0, d:114:0, e:114:0]",
              "D [7, 1969-12-31 23:59:59.999999, [[1],[2,null]], {\"k\\\"\":\"2020-01-01T00:00:00+00:00\"}, {\"f1\":true,\"f2\":\"NaN\",\"f3\":1.50}]");
      assertThat(client.run(sql, true).stream().map(Object::toString))
          .anyMatch(row -> row.startsWith("D [0x0007, 0xfffca2fec4c81fff, [[1],[2,null]], "));
    }
  }
}
