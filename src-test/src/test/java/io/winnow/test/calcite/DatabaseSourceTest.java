package io.winnow.test.calcite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.winnow.core.internal.text.ValueText;
import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Field;
import io.winnow.store.internal.write.ArrowFiles;
import io.winnow.test.PostgresServer;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLTimeoutException;
import java.sql.Statement;
import java.sql.Timestamp;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TimeZone;
import java.util.concurrent.TimeUnit;
import org.assertj.core.api.ThrowingConsumer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A model's JDBC schemas and Java functions, against the databases themselves. */
public class DatabaseSourceTest {
  /** A type and two of its values. */
  private static final List<String> TYPES =
      List.of(
          "boolean | true | false",
          "smallint | -32768 | 7",
          "integer | 2147483647 | 7",
          "bigint | -9223372036854775808 | 7",
          "real | 0.1 | NaN",
          "double precision | 1e-300 | -Infinity",
          "numeric | 19.99 | -123456789012345678901234567890.12345678901234567891",
          "numeric | 100 | 0.00000000000000000001",
          "numeric(12, 2) | 19.90 | -0.01",
          "numeric(5, -2) | 1200 | -9999900",
          "text | it's \\ 東京 | Z",
          "varchar(9) | ab | abc",
          "char(5) | ab | abcde",
          "bytea | \\x00ff | \\x",
          "uuid | 0f8fad5b-d9cb-469f-a165-70867728950e | ffffffff-0000-0000-0000-000000000001",
          "date | 2024-03-10 | 1582-10-10",
          "date | 9999-12-31 | 0001-01-01",
          "time | 02:30:00.123456 | 23:59:59",
          "timestamp | 2024-03-10 02:30:00.000001 | 1900-01-01 00:00:00",
          "timestamp(0) | 9999-12-31 23:59:59 | 2024-09-29 03:00:00",
          "timestamptz | 2024-11-03 01:30:00.5-04 | 2024-11-03 01:30:00-05",
          "interval | 1 year 2 mons 3 days 04:05:06.7 | -1 days +100:00:00",
          "interval | 1 mon | 29 days",
          "mood | happy | sad",
          "price | 1.50 | 2.25",
          "inet | 10.0.0.1 | 10.0.0.0/8",
          "jsonb | {\"a\": 1} | [1, 2]",
          "timetz | 12:00:00+02 | 13:00:00+02",
          "bit(3) | 101 | 110");

  /** Those that are read as text, which has another order. */
  private static final Set<String> UNORDERED = Set.of("inet", "jsonb");

  private static PostgresServer server;
  private static String url;

  /** Functions of a model. */
  public static final class Prices {
    public static BigDecimal rate() {
      return new BigDecimal("0.19");
    }

    public static BigDecimal tax(BigDecimal price) {
      return price == null ? null : price.multiply(rate());
    }

    public static Timestamp same(Timestamp moment) {
      return moment;
    }
  }

  /** An aggregate of a model. */
  public static final class Half {
    public BigDecimal init() {
      return BigDecimal.ZERO;
    }

    public BigDecimal add(BigDecimal sum, BigDecimal value) {
      return sum.add(value.divide(BigDecimal.valueOf(2)));
    }

    public BigDecimal result(BigDecimal sum) {
      return sum;
    }
  }

  @BeforeAll
  static void fill() throws IOException, SQLException {
    server = new PostgresServer();
    url = server.in("UTC").getMetaData().getURL();
    StringBuilder script =
        new StringBuilder(
            "CREATE TYPE mood AS ENUM ('happy', 'sad'); CREATE DOMAIN price AS numeric(6, 2);");
    for (int i = 0; i < TYPES.size(); i++) {
      String[] parts = TYPES.get(i).split(" \\| ");
      script.append(
          "CREATE TABLE t%d (id int, c %s); INSERT INTO t%1$d VALUES (1, %s), (2, %s), (3, NULL);"
              .formatted(i, parts[0], ValueText.quote(parts[1]), ValueText.quote(parts[2])));
    }
    server.execute(
        script
            + """
            CREATE TABLE others AS SELECT 1234.5::money AS m, '{"a":  1}'::json AS j, ARRAY[1, NULL] AS ints, ARRAY['a b'] AS words,
              ARRAY[1.25] AS numbers, ARRAY['2024-03-10 02:30'::timestamp] AS moments, 'ab'::char(5) AS c, 'ab'::text AS s, 19.99::numeric AS n;
            CREATE TABLE odd AS SELECT 'NaN'::numeric AS nan, 1e-50::numeric AS tiny, 'infinity'::timestamp AS never, ARRAY[[1]] AS square;
            CREATE VIEW many AS SELECT generate_series(1, 600000) AS n, repeat('x', 400) AS s;
            CREATE VIEW slow AS SELECT n, CASE WHEN n % 1000 = 0 THEN pg_sleep(60)::text END AS late, pg_sleep(60)::text AS early FROM generate_series(1, 2000) n;
            """);
  }

  @AfterAll
  static void stop() throws IOException, SQLException {
    server.close();
  }

  private static String model(String jdbcUrl, String schema) {
    return ("jdbc:winnow:model=inline:{version: '1.0', defaultSchema: 'd', schemas: [{name: 'd', type: 'jdbc', jdbcSchema: '%s', jdbcUrl: '%s'},"
            + " {name: 'f', functions: [{className: '%s', methodName: '*'}, {name: 'half', className: '%s'}]}]};timeZone=UTC")
        .formatted(schema, jdbcUrl, Prices.class.getName(), Half.class.getName());
  }

  private static Connection connect() throws SQLException {
    return DriverManager.getConnection(model(url, "public"));
  }

  private static void inZone(String zone, ThrowingConsumer<Connection> check, String model)
      throws SQLException {
    TimeZone original = TimeZone.getDefault();
    TimeZone.setDefault(TimeZone.getTimeZone(zone));
    try (Connection connection = DriverManager.getConnection(model)) {
      check.accept(connection);
    } finally {
      TimeZone.setDefault(original);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTC", "America/New_York", "Pacific/Chatham"})
  void everyCommonTypeGivesPostgresValuesAndRows(String zone) throws SQLException {
    // A new URL gives a new pool, whose sessions start in this zone.
    inZone(
        zone, DatabaseSourceTest::compareTypes, model(url + "&ApplicationName=" + zone, "public"));
  }

  private static void compareTypes(Connection connection) throws SQLException {
    for (int i = 0; i < TYPES.size(); i++) {
      String[] parts = TYPES.get(i).split(" \\| ");
      String first = ValueText.quote(parts[1]);
      String second = ValueText.quote(parts[2]);
      List<String> queries =
          new ArrayList<>(
              List.of(
                  "SELECT id, %s FROM t%d ORDER BY id"
                      .formatted(parts[0].equals("boolean") ? "c::text" : "c", i)));
      List<String> filters =
          new ArrayList<>(
              List.of(
                  "c = " + first,
                  "c <> " + first,
                  "c IN (" + first + ", " + second + ")",
                  "c IS NULL"));
      if (!UNORDERED.contains(parts[0])) {
        filters.addAll(List.of("c > " + second, "c <= " + second, "c >= " + first + " OR id = 3"));
        queries.add("SELECT id FROM t" + i + " ORDER BY c");
      }
      for (String filter : filters) {
        queries.add("SELECT id FROM t" + i + " WHERE " + filter + " ORDER BY id");
      }
      for (String query : queries) {
        assertThat(CalciteFixture.rows(connection, query))
            .as(parts[0] + ": " + query)
            .isEqualTo(CalciteFixture.rows(server.in("UTC"), query));
      }
    }
    assertThat(
            CalciteFixture.rows(
                connection,
                "SELECT m, j, ints, words, numbers, moments FROM others WHERE m > 1234"))
        .isEqualTo("1234.5|{\"a\":  1}|[1, NULL]|['a b']|[1.25]|['2024-03-10 02:30:00']");
    String computed =
        "SELECT c || '!', length(c), n * n, n + 1 FROM others WHERE c = s AND c = 'ab  ' AND c IN ('ab ', 'x')";
    assertThat(CalciteFixture.rows(connection, computed))
        .isEqualTo(CalciteFixture.rows(server.in("UTC"), computed));
  }

  @ParameterizedTest
  @ValueSource(strings = {"America/New_York", "Pacific/Chatham"})
  void soDoesH2(String zone) throws SQLException {
    String h2 = "jdbc:h2:mem:" + zone.replace('/', '_');
    String values =
        "19.99|ab   |0f8fad5b-d9cb-469f-a165-70867728950e|2024-03-10|02:30:00|2024-03-10 02:30:00.123456789|2024-11-03 05:30:00+00|[1, 2]|3 days|b";
    try (Connection direct = DriverManager.getConnection(h2);
        Statement statement = direct.createStatement()) {
      statement.execute(
          """
          CREATE TABLE t (n DECFLOAT, c CHAR(5), u UUID, d DATE, t TIME, ts TIMESTAMP(9), tz TIMESTAMP WITH TIME ZONE, a INTEGER ARRAY,
            i INTERVAL DAY, e ENUM('a', 'b')) AS VALUES (19.99, 'ab', '0f8fad5b-d9cb-469f-a165-70867728950e', '2024-03-10', '02:30:00',
            '2024-03-10 02:30:00.123456789', '2024-11-03 01:30:00-04', ARRAY[1, 2], INTERVAL '3' DAY, 'b')""");
      String sql =
          "SELECT * FROM t WHERE n = 19.99 AND c = 'ab' AND u = '0f8fad5b-d9cb-469f-a165-70867728950e' AND d = '2024-03-10'"
              + " AND ts > '2024-03-10 02:30' AND tz = '2024-11-03 05:30' AND e IN ('b', 'none')";
      inZone(
          zone,
          connection -> assertThat(CalciteFixture.rows(connection, sql)).isEqualTo(values),
          model(h2, "PUBLIC"));
    }
  }

  @ParameterizedTest
  @CsvSource({"nan, NaN", "tiny, 0.0000", "never, infinity", "square, dimensions"})
  void aValueThatNoTypeHoldsIsAnErrorThatNamesIt(String column, String value) throws SQLException {
    try (Connection connection = connect()) {
      assertThatThrownBy(() -> CalciteFixture.rows(connection, "SELECT " + column + " FROM odd"))
          .hasMessageContainingAll("odd", column, value);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTC", "Asia/Kolkata"})
  void aFunctionKeepsItsDigitsAndItsWallClock(String zone) throws SQLException {
    inZone(
        zone,
        connection -> {
          assertThat(
                  CalciteFixture.rows(
                      connection,
                      "SELECT rate(), tax(n), tax(2), same(TIMESTAMP '2024-01-01 10:00:00') FROM d.others WHERE tax(n) > 3.798"))
              .isEqualTo("0.19|3.7981|0.38|2024-01-01 10:00:00");
          assertThat(CalciteFixture.rows(connection, "SELECT half(n) FROM d.others"))
              .isEqualTo("9.995");
          try (Statement statement = connection.createStatement();
              ResultSet rows = statement.executeQuery("VALUES rate()")) {
            rows.next();
            assertThat(rows.getBigDecimal(1))
                .isEqualTo(rows.getObject(1))
                .isEqualTo(new BigDecimal("0.19"));
          }
        },
        model(url, "public").replace("defaultSchema: 'd'", "defaultSchema: 'f'"));
  }

  @Test
  void soItDoesInCalcite(@TempDir Path folder) throws SQLException {
    ArrowFiles.write(
        folder.resolve("t.arrow"),
        List.of(new Field("n", DataType.decimal(6, 2), true)),
        List.of(List.of(19.99), List.of(1)));
    String model =
        "jdbc:calcite:lex=JAVA;model=inline:{version: '1.0', defaultSchema: 'w', schemas: [{name: 'w', type: 'custom', factory: '%s', operand: {directory: '%s'}, functions: [{className: '%s', methodName: '*'}]}]}";
    try (Connection connection =
        DriverManager.getConnection(
            model.formatted(
                "io.winnow.adapter.WinnowSchemaFactory", folder, Prices.class.getName()))) {
      assertThat(
              CalciteFixture.rows(
                  connection, "SELECT rate(), tax(n) FROM t WHERE tax(n) > 3.79 AND tax(n) < 3.8"))
          .isEqualTo("0.19|3.7981");
      assertThat(CalciteFixture.rows(connection, "SELECT count(*) FROM t WHERE n * rate() > 0.1"))
          .isEqualTo("2");
    }
  }

  @Test
  @Timeout(60)
  void anyNumberOfResultsMayBeOpen() throws SQLException {
    try (Connection connection = connect()) {
      for (int i = 0; i < 12; i++) {
        assertThat(connection.createStatement().executeQuery("SELECT n FROM many").next()).isTrue();
      }
    }
    assertThat(
            CalciteFixture.rows(
                server.in("UTC"),
                "SELECT count(*) FROM pg_stat_activity WHERE state = 'idle in transaction'"))
        .isEqualTo("0");
  }

  @ParameterizedTest
  @Timeout(30)
  @ValueSource(strings = {"early", "late"})
  void aTimeOutEndsAWaitForTheDatabase(String column) throws SQLException {
    try (Connection connection = connect();
        Statement statement = connection.createStatement()) {
      statement.setQueryTimeout(1);
      assertThatThrownBy(
              () -> statement.executeQuery("SELECT count(" + column + ") FROM slow").next())
          .isInstanceOf(SQLTimeoutException.class);
      assertThat(CalciteFixture.rows(connection, "SELECT n FROM others")).isEqualTo("19.99");
    }
  }

  @Test
  void aLargeTablePassesThroughASmallHeap(@TempDir Path folder)
      throws IOException, InterruptedException {
    Path log = folder.resolve("log");
    Process child =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx64m",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                SmallHeap.class.getName(),
                model(url, "public"),
                model(
                    "jdbc:h2:mem:large;INIT=CREATE VIEW IF NOT EXISTS many AS SELECT x AS n, x || SPACE(400) AS s FROM SYSTEM_RANGE(1, 600000)",
                    "PUBLIC"))
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    try {
      assertThat(child.waitFor(2, TimeUnit.MINUTES)).as("it ends").isTrue();
    } finally {
      child.destroyForcibly();
    }
    assertThat(child.exitValue()).as(Files.readString(log)).isZero();
  }

  /** Reads the table of each model that the arguments name. */
  static final class SmallHeap {
    public static void main(String[] models) throws SQLException {
      for (String model : models) {
        try (Connection connection = DriverManager.getConnection(model)) {
          assertThat(CalciteFixture.rows(connection, "SELECT * FROM many LIMIT 1"))
              .startsWith("1|");
          assertThat(CalciteFixture.rows(connection, "SELECT count(s) FROM many"))
              .isEqualTo("600000");
        }
      }
    }
  }
}
