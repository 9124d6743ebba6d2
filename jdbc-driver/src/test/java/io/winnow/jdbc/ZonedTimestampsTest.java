package io.winnow.jdbc;

import static org.assertj.core.api.Assertions.assertThat;

import io.winnow.core.internal.type.DataType;
import io.winnow.core.internal.type.Kind;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Timestamp;
import java.sql.Types;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.TimeZone;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class ZonedTimestampsTest extends DriverFixture {
  private static final Instant NOON = Instant.parse("2024-03-10T12:00:00Z");

  @BeforeEach
  void writeHours() {
    write(
        "hours",
        DataType.ticks(Kind.TIMESTAMP_TZ, 6),
        IntStream.range(-24, 24).mapToObj(hour -> NOON.plusSeconds(3600L * hour)).toList());
  }

  @Test
  void postgresDialectReportsThemAsItsDriverDoes() throws SQLException {
    try (Connection postgres =
            DriverManager.getConnection("jdbc:winnow:" + folder + ";dialect=postgresql");
        PreparedStatement query = postgres.prepareStatement("SELECT v FROM hours WHERE v = ?")) {
      assertThat(query.getMetaData().getColumnType(1)).isEqualTo(Types.TIMESTAMP);
      assertThat(query.getParameterMetaData().getParameterType(1)).isEqualTo(Types.TIMESTAMP);
      assertThat(column(postgres.getMetaData().getColumns(null, null, "hours", null), "DATA_TYPE"))
          .containsExactly(String.valueOf(Types.TIMESTAMP));
      query.setTimestamp(1, Timestamp.from(NOON));
      ResultSet rows = query.executeQuery();
      assertThat(rows.next()).isTrue();
      assertThat(rows.getMetaData().getColumnClassName(1)).isEqualTo(Timestamp.class.getName());
      assertThat(rows.getObject(1)).isEqualTo(Timestamp.from(NOON));
      assertThat(rows.getObject(1, OffsetDateTime.class).toInstant()).isEqualTo(NOON);
    }
    assertThat(statement.executeQuery("SELECT v FROM hours").getMetaData().getColumnType(1))
        .isEqualTo(Types.TIMESTAMP_WITH_TIMEZONE);
  }

  @Test
  void aBoundInstantIsTheSameInEveryZoneOfTheJvm() throws SQLException {
    TimeZone original = TimeZone.getDefault();
    List<String> shifted = new ArrayList<>();
    try {
      for (String zone : List.of("UTC", "Asia/Kolkata", "America/New_York")) {
        TimeZone.setDefault(TimeZone.getTimeZone(zone));
        for (String test :
            List.of(
                "v = ?",
                "v = date_trunc('hour', ?)",
                "v - INTERVAL '1 hour' = ? - INTERVAL '1 hour'",
                "v = coalesce(?, now())",
                "v = least(?, now())",
                "v = CASE WHEN v IS NOT NULL THEN ? END",
                "v = CAST(? AS timestamptz)",
                "v = date_bin('1 hour', ?, TIMESTAMPTZ '2000-01-01')",
                "v IN (date_trunc('hour', ?), NULL)",
                "v BETWEEN date_trunc('hour', ?) AND v AND v < '2024-03-10 12:30Z'",
                "v - ? = INTERVAL '0 seconds'",
                "extract(epoch FROM v) = extract(epoch FROM ?)",
                "v = (SELECT ?)",
                "v IN (SELECT ?)",
                "v IN (SELECT p FROM (VALUES (?)) given(p))",
                "v = ANY (ARRAY[?])",
                "v IN (SELECT g FROM generate_series(?, now(), INTERVAL '1 year') g)")) {
          for (Object instant :
              List.of(Timestamp.from(NOON), NOON, NOON.atOffset(ZoneOffset.ofHours(3)))) {
            try (PreparedStatement query =
                connection.prepareStatement("SELECT v FROM hours WHERE " + test)) {
              query.setObject(1, instant);
              if (!column(query.executeQuery(), "v").equals(List.of("2024-03-10 12:00:00+00"))) {
                shifted.add(zone + ", " + instant.getClass().getSimpleName() + ": " + test);
              }
            }
          }
        }
      }
    } finally {
      TimeZone.setDefault(original);
    }
    assertThat(shifted).isEmpty();
  }
}
